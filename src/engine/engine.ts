import type { FilePreview } from "../core/model/file-preview";
import type { InputStream } from "../node/threads/link";
import type { Answer, Query } from "../result/queries";
import type { Report } from "../stored/report";
import { EngineError, NO_LONGER_HELD, refusal } from "./failure";
import { parseCell } from "../language/parse";
import type { Command } from "../language/syntax";
import type { InputOf, NamedValue, News, Output, Preview, Progress, RunSettings } from "./calls";
import { VERBS } from "./verbs";
import { WorkerLink } from "./worker-link";

export interface RunOptions extends RunSettings {
  /** False leaves out each output's PNG, which only a notebook needs. */
  readonly previews?: boolean;
  /** At most about ten times a second. */
  readonly onProgress?: (progress: Progress) => void;
  /** A clustering comes when its search ends, with its bound, and, if large, with its PNG. */
  readonly onOutput?: (output: Output) => void;
}

/** If an interrupt has gone unheeded for this long, the next one ends the worker. */
const PATIENCE_MS = 2000;

/**
 * One notebook's, tab's or terminal's session. The matrices and results live in a worker, which is
 * started when first needed and again after it dies, so the host's own thread never reads or solves.
 */
export class Engine {
  private link?: WorkerLink;
  private defined: readonly NamedValue[] = [];
  private readonly awaited = new Set<Promise<unknown>>();

  /** `assets` is the folder of the built files. With `stdin`, the source `-` can be read. */
  constructor(
    private readonly assets: string,
    private readonly stdin?: InputStream,
  ) {}

  /** The values that cells have named. */
  get values(): readonly NamedValue[] {
    return this.link?.alive ? this.defined : [];
  }

  get names(): readonly string[] {
    return this.values.map(({ name }) => name);
  }

  /**
   * Runs a cell's text, or a terminal's parsed command, after any run that is under way. A cell
   * with a mistake in it does not start, and one that fails or is interrupted goes no further.
   */
  async run(cell: string | Command, options: RunOptions = {}): Promise<{ interrupted: boolean }> {
    const isCell = typeof cell === "string";
    const { commands, problems } = isCell
      ? parseCell(cell, VERBS)
      : { commands: [cell], problems: [] };
    const [problem] = problems;
    if (problem) throw new EngineError({ kind: "input", message: problem.message, span: problem });

    const { folder, threads, effort, previews = true, onProgress, onOutput } = options;
    const listen = (news: News): void => {
      if (news.type === "progress") onProgress?.({ phase: news.phase, fraction: news.fraction });
      if (news.type === "output") onOutput?.(news.output);
      if (news.type === "names") this.defined = news.values;
    };
    const place = isCell ? "cell" : "terminal";
    const settings = { folder, threads, effort };
    return this.worker().call("run", { commands, place, settings, previews }, listen);
  }

  /** Opens a result JSON, to query and save like any other. Undefined for any other file. */
  open(path: string): Promise<Report | undefined> {
    return this.worker().call("open", { path });
  }

  /** Shows again a result that is held, as one with a name is, or one just opened. */
  preview(reportId: string, withPng = false): Promise<Preview> {
    return this.worker().call("preview", { reportId, withPng });
  }

  /** Fails if the result is no longer held: those with a name are, and the latest few others. */
  async query(reportId: string, query: Query): Promise<Answer> {
    if (this.link?.alive) return this.link.call("query", { reportId, query });
    throw refusal(NO_LONGER_HELD);
  }

  async holds(reportId: string | undefined): Promise<boolean> {
    return Boolean(this.link?.alive && (await this.link.call("holds", { reportId })));
  }

  previewFile(request: InputOf<"previewFile">): Promise<FilePreview> {
    return this.worker().call("previewFile", request);
  }

  /** Names the groups of a result, if it is held, for the files that are written from it. */
  async rename(reportId: string, names: readonly string[]): Promise<void> {
    if (this.link?.alive) await this.link.call("rename", { reportId, names });
  }

  /** Makes `dispose` wait for work that the user has asked for, such as a file that is to be saved. */
  outlast<Value>(work: Promise<Value>): Promise<Value> {
    this.awaited.add(work);
    return work.finally(() => this.awaited.delete(work));
  }

  /** Writes a file, from the full result if it is held, or else the report. Gives any notices. */
  save(request: InputOf<"save">): Promise<readonly string[]> {
    return this.worker().call("save", request);
  }

  /** Stops what is running or waiting. A search then gives its best answer so far, marked as such. */
  interrupt(): void {
    if (!this.link || this.link.stopCalls() < PATIENCE_MS) return;
    const message = "Stopped by force. Run again the cells that define names.";
    void this.link.end({ kind: "cancelled", message });
  }

  /** Ends every thread, and frees all memory. A later call starts afresh, so this also restarts. */
  async dispose(): Promise<void> {
    if (this.awaited.size > 0) {
      this.link?.stopCalls("run");
      await Promise.allSettled(this.awaited);
    }
    await this.link?.end({ kind: "cancelled", message: "Cancelled." });
  }

  private worker(): WorkerLink {
    if (!this.link?.alive) {
      this.link = new WorkerLink(this.assets, this.stdin);
      this.defined = [];
    }
    return this.link;
  }
}
