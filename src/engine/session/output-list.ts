/** The outputs of one run, as the session sends them to whoever shows them. */
import type { Place } from "../../language/verb";
import type { Assets } from "../../render/assets";
import { exportResult, previewPng } from "../../render/export";
import { noticesOf, summaryText } from "../../render/text";
import type { Result } from "../../result/result";
import type { Shelved } from "../../stored/store";
import type { Output } from "../calls";
import type { Caller } from "./session";

/** Each `show…` replaces the newest output, until `settle` leaves that one as it is. */
export class OutputList {
  private index = 0;
  /** The last result that was drawn. A later stage of it need not be packed again. */
  private drawn?: Shelved;

  constructor(
    private readonly place: Place,
    private readonly caller: Caller,
    private readonly assets: Assets,
  ) {}

  settle(): void {
    this.index++;
  }

  /** Adds an output that is only words. */
  say(text: string, notices: readonly string[] = []): void {
    this.send({ text, notices });
    this.settle();
  }

  async showJson(result: Result): Promise<void> {
    const text = new TextDecoder().decode(await exportResult(result, "json", this.assets));
    // In a cell, notices would follow the JSON and spoil it. It holds them anyway.
    this.send({ text, notices: this.place === "terminal" ? noticesOf(result) : [] });
  }

  /** A terminal gets the words. A cell gets the report with them, and then perhaps the PNG. */
  async showResult(result: Result, reportId: string, withPng: boolean): Promise<void> {
    const words = { text: summaryText(result), notices: noticesOf(result) };
    if (this.place === "terminal") return this.send(words);

    // A large matrix takes a while to draw, and whoever interrupts should not wait for the words.
    const { monitor } = this.caller;
    let isOnShow = this.drawn?.report.id === reportId;
    const heedInterrupt = (): void => {
      if (isOnShow || !monitor.stopped()) return;
      this.send(words);
      isOnShow = true;
    };
    heedInterrupt();
    monitor.progress("Drawing");
    const { storeStage } = await import("../../stored/store");
    this.drawn = storeStage(result, reportId, this.drawn, heedInterrupt);

    const { report } = this.drawn;
    if (!withPng || monitor.stopped()) return this.send({ ...words, report });
    const isPngSlow = report.kind !== "study" && report.packed.overview !== undefined;
    if (isPngSlow) this.send({ ...words, report });
    this.send({ ...words, report, png: await previewPng(result, this.assets) });
  }

  private send(output: Omit<Output, "index">): void {
    const parts = [output.text.trimEnd(), ...(this.place === "cell" ? output.notices : [])];
    const text = parts.filter(Boolean).join("\n\n");
    this.caller.send({ type: "output", output: { ...output, text, index: this.index } });
  }
}
