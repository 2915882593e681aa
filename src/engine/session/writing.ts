/** Values to files. */
import { InputError } from "../../core/errors";
import { throwIfStopped, type Monitor } from "../../core/monitor";
import { MATRIX_OUTPUTS, writeMatrix } from "../../formats/write";
import type { Assets } from "../../render/assets";
import { EXPORT_FORMATS, exportResult, type FigureRequest } from "../../render/export";
import type { Contents } from "../../node/files/atomic";
import type { Value } from "./context";

export interface Rendering extends FigureRequest {
  readonly assets: Assets;
  readonly monitor: Monitor;
}

export async function contentsOf(
  { result, subject, certificate }: Value,
  ending: string,
  { assets, monitor, framing, figure }: Rendering,
): Promise<{ contents: Contents; notices: readonly string[] }> {
  if (ending === "certificate" && certificate)
    return { contents: certificate.text, notices: [`To check it, run: ${certificate.command}`] };
  const table = MATRIX_OUTPUTS.find((output) => output === ending);
  if (table && result.kind === "matrix" && subject) {
    const { chunks, notices } = writeMatrix(subject.dataset, table);
    return { contents: watched(chunks, monitor), notices };
  }
  const format = [...EXPORT_FORMATS, "profiles" as const].find((one) => one === ending);
  if (!format) throw new InputError(`Only a matrix can be written as .${ending}. Use .csv.`);
  const notices: string[] = [];
  const request = { framing, figure, onNotice: (notice: string) => notices.push(notice) };
  return { contents: await exportResult(result, format, assets, request), notices };
}

function* watched(chunks: Iterable<string>, monitor: Monitor): Generator<string> {
  for (const chunk of chunks) {
    throwIfStopped(monitor);
    yield chunk;
  }
}
