import type { TabForm } from "../../result/steps";
import type { Report } from "../../stored/report";

/** Each holds a report of up to a megabyte. The oldest make way. */
const MOST_RUNS = 30;

export interface PastRun {
  label: string;
  command: string;
  report: Report;
  /** It was interrupted, and holds only the best answer so far. */
  isCutShort: boolean;
  /** What the form held for it. */
  readonly form: TabForm;
  /** The run that was on show when this one was asked for. */
  readonly parent?: PastRun;
}

/** The runs of one tab. */
export class History {
  readonly runs: PastRun[] = [];
  shown?: PastRun;

  /** A later report with the same id, as when the bound follows, takes the earlier one's place. */
  note(report: Report, form: TabForm, name: string): PastRun {
    const { command } = report.kind === "study" ? report.study : report.summary;
    const isCutShort = report.kind !== "study" && Boolean(report.summary.clustering?.interrupted);
    const latest = {
      label: isCutShort ? `${name} (cancelled)` : name,
      command,
      report,
      isCutShort,
    };
    const known = this.runs.find((run) => run.report.id === report.id);
    if (known) return Object.assign(known, latest);
    const run = { ...latest, form, parent: this.shown };
    if (this.runs.push(run) > MOST_RUNS) this.runs.shift();
    return run;
  }

  /** The runs that led to the one on show, which is the last. A command that was run again counts once. */
  path(): PastRun[] {
    const path: PastRun[] = [];
    for (let run = this.shown; run; run = run.parent) {
      if (run.command !== path.at(-1)?.command) path.push(run);
    }
    return path.reverse();
  }
}
