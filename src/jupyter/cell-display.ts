import { setTimeout as pause } from "node:timers/promises";
import { progressText, type Output, type Progress } from "../engine/calls";
import { freshId } from "../node/unique";
import { REPORT_MIME } from "../stored/version";
import type { Exchange } from "./channels";
import { mimeBundle } from "./mime-bundle";

/** A picture is half a megabyte, so stages that follow each other sooner than this are skipped. */
const REFRESH_MS = 400;

type Item = Pick<Output, "text" | "report" | "png">;

/** What a running cell shows: its outputs so far, and under them a line of progress. */
export class CellDisplay {
  private readonly id = freshId();
  private readonly outputs: Item[] = [];
  private progress?: Item;
  private shown: Item[] = [];

  constructor(
    private readonly publish: Exchange["publish"],
    private readonly assets: string,
  ) {}

  readonly onOutput = (output: Output): void => {
    this.outputs[output.index] = output;
  };

  readonly onProgress = (progress: Progress): void => {
    const text = progressText(progress);
    if (text !== this.progress?.text) this.progress = { text };
  };

  /** Keeps the clients up to date until `work` ends, and leaves them the outputs alone. */
  async follow<Value>(work: Promise<Value>): Promise<Value> {
    const ended = Promise.allSettled([work]);
    while (!(await Promise.race([ended, pause(REFRESH_MS)]))) await this.refresh();
    this.progress = undefined;
    await this.refresh();
    return work;
  }

  private async refresh(): Promise<void> {
    const wanted = [...this.outputs, ...(this.progress ? [this.progress] : [])];
    // A display can be replaced but not removed, so the last line of progress goes with all else.
    if (wanted.length < this.shown.length) {
      this.publish("clear_output", { wait: wanted.length > 0 });
      this.shown = [];
    }
    for (const [place, item] of wanted.entries()) {
      if (item === this.shown[place]) continue;
      const data = { ...(await mimeBundle(item, this.assets)), [REPORT_MIME]: item.report };
      const transient = { display_id: `${this.id}-${place}` };
      const type = place < this.shown.length ? "update_display_data" : "display_data";
      this.publish(type, { data, metadata: {}, transient });
    }
    this.shown = wanted;
  }
}
