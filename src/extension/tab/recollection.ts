import type { Memento, Uri } from "vscode";
import type { StripNames } from "../../render/protocol";
import type { TabForm } from "../../result/steps";
import type { Report } from "../../stored/report";

/** The named results that are kept for a file. The oldest make way. */
const MOST_NAMED = 20;

interface Kept {
  readonly form?: TabForm;
  readonly strips?: StripNames;
  readonly names?: readonly (readonly [result: string, names: readonly string[]])[];
}

/** The same command on changed data gives other groups, which must not take over the names. */
function keyOf(report: Report): string {
  if (report.kind === "study") return "";
  const { command, clustering } = report.summary;
  return JSON.stringify([command.slice(0, 500), clustering?.agreements, clustering?.clusters]);
}

/** What the workspace keeps of a file's tab for its next opening. */
export class Recollection {
  constructor(
    private readonly state: Memento,
    private readonly file: Uri,
  ) {}

  get kept(): Kept {
    return this.state.get(this.key, {});
  }

  keep(changes: Kept): void {
    void this.state.update(this.key, { ...this.kept, ...changes });
  }

  keepNames(report: Report, names: readonly string[]): void {
    const others = this.kept.names?.filter(([key]) => key !== keyOf(report)) ?? [];
    this.keep({ names: [...others, [keyOf(report), names] as const].slice(-MOST_NAMED) });
  }

  withNames(report: Report): Report {
    const groupNames = this.kept.names?.find(([key]) => key === keyOf(report))?.[1];
    return groupNames && report.kind !== "study"
      ? { ...report, summary: { ...report.summary, groupNames } }
      : report;
  }

  private get key(): string {
    return `tab ${this.file.toString()}`;
  }
}
