/** `.ipynb` files. Whatever is not a Bicluster cell's output passes through untouched. */
import * as v from "valibot";
import { InputError } from "../core/errors";
import { UNWATCHED } from "../core/monitor";
import { REPORT_MIME } from "../stored/version";
import type { Located } from "../node/files/paths";
import { openFile, parseJson, readBytes } from "../node/files/sources";
import type { Output } from "./protocol";
import { uniqueId } from "./unique";

const LANGUAGE = "bicluster";

const NOTEBOOK = v.looseObject({
  nbformat: v.literal(4),
  metadata: v.looseObject({
    kernelspec: v.optional(v.looseObject({ language: v.optional(v.string()) })),
    language_info: v.optional(v.looseObject({ name: v.optional(v.string()) })),
  }),
  cells: v.array(
    v.looseObject({
      cell_type: v.string(),
      source: v.union([v.string(), v.array(v.string())]),
      metadata: v.optional(
        v.looseObject({
          vscode: v.optional(v.looseObject({ languageId: v.optional(v.string()) })),
        }),
      ),
    }),
  ),
});

export type Notebook = v.InferOutput<typeof NOTEBOOK>;
export type Cell = Notebook["cells"][number];

/** Stands before a number that a double would alter, such as 1.0 or 2⁶⁴, while it is held as text. */
const EXACT = uniqueId();
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d+(?:\.\d+)?(?:e[-+]?\d+)?/gi;

export function readNotebookBytes(place: Located): Promise<Buffer> {
  return readBytes(openFile(place, { monitor: UNWATCHED, opened: [] }));
}

export function parseNotebook(name: string, bytes: Buffer): Notebook {
  const exact = bytes.toString().replace(STRING_OR_NUMBER, (token) => {
    return token.startsWith('"') || String(Number(token)) === token ? token : `"${EXACT}${token}"`;
  });
  const notebook = parseJson(name, Buffer.from(exact));
  // The parsed object itself is kept, since a validated copy would reorder its keys.
  if (v.is(NOTEBOOK, notebook)) return notebook;
  throw new InputError(`${name} is not a notebook in the .ipynb format, version 4.`);
}

export function notebookText(notebook: Notebook): string {
  const text = JSON.stringify(notebook, null, 1);
  return `${text.replace(new RegExp(`"${EXACT}([^"]+)"`, "g"), "$1")}\n`;
}

/** VS Code notes a cell's language only where it differs from the notebook's. */
export function isOurs({ cell_type, metadata }: Cell, notebook: Notebook): boolean {
  const { language_info, kernelspec } = notebook.metadata;
  const language = metadata?.vscode?.languageId ?? language_info?.name ?? kernelspec?.language;
  return cell_type === "code" && language === LANGUAGE;
}

export function textOf({ source }: Cell): string {
  return typeof source === "string" ? source : source.join("");
}

export function displayOf({ text, report, png }: Output): object {
  const data = {
    ...(report && { [REPORT_MIME]: report }),
    ...(png && { "image/png": Buffer.from(png).toString("base64") }),
    "text/plain": text.split(/(?<=\n)/),
  };
  return { data, metadata: {}, output_type: "display_data" };
}

export function errorOf(message: string): object {
  return { ename: "Error", evalue: message, output_type: "error", traceback: [message] };
}
