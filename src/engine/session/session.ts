/** The worker's side of an `Engine`: it holds the values, and answers each call. */
import type { FilePreview } from "../../core/model/file-preview";
import type { Source } from "../../formats/source";
import type { Monitor } from "../../core/monitor";
import type { Assets } from "../../render/assets";
import { previewPng } from "../../render/export";
import { summaryText } from "../../render/text";
import type { Answer } from "../../result/queries";
import type { Report } from "../../stored/report";
import { writableTarget, writeAtomically } from "../../node/files/atomic";
import { DataFiles, type Holding } from "../../node/files/data-files";
import { chosenPath, locate, type Located } from "../../node/files/paths";
import { openFile, openPath, parseJson, readAsset, readBytes } from "../../node/files/sources";
import { parseCell } from "../../language/parse";
import type { InputOf, News, Preview } from "../calls";
import { NO_LONGER_HELD, refusal } from "../failure";
import { freshId } from "../../node/unique";
import { VERBS } from "../verbs";
import type { Value } from "./context";
import { withGroupNames } from "./group-names";
import { HeldValues } from "./held-values";
import { declaredInputs } from "./inputs";
import { contentsOf, type Rendering } from "./writing";

/** The line to whoever made a call. */
export interface Caller {
  readonly stop: Int32Array;
  readonly monitor: Monitor;
  send(news: News): void;
}

export interface Target extends Pick<Rendering, "framing" | "figure"> {
  readonly place: Located;
  readonly ending: string;
  /** The files behind what is to be written, beyond those of its matrix. */
  readonly inputs: readonly string[];
}

export class Session {
  readonly values = new HeldValues();
  readonly dataFiles = new DataFiles();
  readonly assets: Assets = (name) => readAsset(this.builtFolder, name);

  constructor(readonly builtFolder: string) {}

  async open({ path }: InputOf<"open">, { monitor }: Caller): Promise<Report | undefined> {
    const place = chosenPath(path);
    const bytes = await readBytes(openFile(place, { monitor, opened: [] }));
    if (!/"format"\s*:\s*"bicluster"/.test(bytes.toString("latin1"))) return undefined;
    const { report, value } = await restore(parseJson(place.name, bytes));
    const id = freshId();
    this.values.hold(id, value);
    this.dataFiles.noteRead([path]);
    return { ...report, id };
  }

  async preview({ reportId, withPng }: InputOf<"preview">): Promise<Preview> {
    const { result } = this.held(reportId);
    const { storeResult } = await import("../../stored/store");
    return {
      text: summaryText(result),
      report: storeResult(result, reportId),
      png: withPng ? await previewPng(result, this.assets) : undefined,
    };
  }

  async query({ reportId, query }: InputOf<"query">): Promise<Answer> {
    const { result } = this.held(reportId);
    const { answer } = await import("../../result/answer");
    return answer(result, query);
  }

  async previewFile(request: InputOf<"previewFile">, { monitor }: Caller): Promise<FilePreview> {
    const { command, folder, neighbours, reportId } = request;
    const { fittingNeighbours, previewTable } = await import("../../formats/preview");
    const reader = { monitor, opened: [] };
    const source = openPath(locate(command.operand?.text ?? "", folder), reader);
    // The options that name files have no bearing on the first rows.
    const options = {
      ...command.options,
      rowInfo: undefined,
      columnInfo: undefined,
      earlier: undefined,
    };
    const dataset = this.values.find(reportId)?.subject?.dataset;
    const open = (file: string): Source => openFile(locate(file, folder), reader);
    return {
      table: "chunks" in source ? await previewTable(source, options, monitor) : undefined,
      neighbours: dataset ? await fittingNeighbours(dataset, neighbours, open, monitor) : [],
    };
  }

  rename({ reportId, names }: InputOf<"rename">): void {
    this.values.revise(reportId, (value) => withGroupNames(value, names));
  }

  async save(request: InputOf<"save">, caller: Caller): Promise<readonly string[]> {
    const { format, path, framing, figure, folder } = request;
    const { report, value } = await restore(request.report);
    const { command } = report.kind === "study" ? report.study : report.summary;
    const inputs = parseCell(command, VERBS).commands.flatMap((one) => declaredInputs(one, folder));
    const target = { place: chosenPath(path), ending: format, inputs, framing, figure };
    const names = report.kind === "study" ? undefined : report.summary.groupNames;
    return this.write(withGroupNames(this.values.find(report.id) ?? value, names), target, caller);
  }

  /** Throws now what writing would throw later, as far as that can be known. */
  checkTarget(place: Located, holding: Holding, inputs: readonly string[]): void {
    this.dataFiles.requireReplaceable(place, holding, inputs);
    writableTarget(place);
  }

  /** Gives what the user should know about the file. */
  async write(value: Value, target: Target, caller: Caller): Promise<readonly string[]> {
    const { place, ending, framing, figure } = target;
    const { monitor } = caller;
    const holding = value.result.kind === "matrix" ? "matrix" : "result";
    this.checkTarget(place, holding, [...target.inputs, ...(value.subject?.files ?? [])]);
    monitor.progress("Writing");
    const rendering = { assets: this.assets, monitor, framing, figure };
    const { contents, notices } = await contentsOf(value, ending, rendering);
    await writeAtomically(place, contents, (path) => caller.send({ type: "draft", path }));
    this.dataFiles.noteWritten(place.path, holding);
    return notices;
  }

  private held(reportId: string): Value {
    const value = this.values.find(reportId);
    if (!value) throw refusal(NO_LONGER_HELD);
    return value;
  }
}

async function restore(stored: unknown): Promise<{ report: Report; value: Value }> {
  const { parseReport, restoreResult } = await import("../../stored/restore");
  return { report: parseReport(stored), value: { result: restoreResult(stored) } };
}
