/** `.ipynb` files. Whatever is not a Bicluster cell's output passes through untouched. */
import * as v from "valibot";
import { InputError } from "../core/errors";
import { UNWATCHED } from "../core/monitor";
import { REPORT_MIME } from "../stored/version";
import type { Located } from "../node/files/paths";
import { openFile, parseJson, readBytes } from "../node/files/sources";
import type { Output } from "../engine/calls";
import { freshId } from "../node/unique";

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
const EXACT = freshId();

export function readNotebookBytes(place: Located): Promise<Buffer> {
  return readBytes(openFile(place, { monitor: UNWATCHED, opened: [] }));
}

export function parseNotebook(name: string, bytes: Buffer): Notebook {
  const notebook = parseJson(name, Buffer.from(withNumbersKept(bytes.toString())));
  // The parsed object itself is kept, since a validated copy would reorder its keys.
  if (v.is(NOTEBOOK, notebook)) return notebook;
  throw new InputError(`${name} is not a notebook in the .ipynb format, version 4.`);
}

/** Strings are stepped over escape by escape: one pattern for a whole string overflows the stack. */
function withNumbersKept(json: string): string {
  const quoteOrNumber = /"|-?\d+(?:\.\d+)?(?:e[-+]?\d+)?/gi;
  const quoteOrEscape = /"|\\./g;
  const pieces: string[] = [];
  let copied = 0;
  for (let match; (match = quoteOrNumber.exec(json));) {
    const [token] = match;
    if (token === '"') {
      quoteOrEscape.lastIndex = quoteOrNumber.lastIndex;
      let mark = quoteOrEscape.exec(json);
      while (mark && mark[0] !== '"') mark = quoteOrEscape.exec(json);
      if (!mark) break;
      quoteOrNumber.lastIndex = quoteOrEscape.lastIndex;
    } else if (String(Number(token)) !== token) {
      pieces.push(json.slice(copied, match.index), `"${EXACT}${token}"`);
      copied = quoteOrNumber.lastIndex;
    }
  }
  return pieces.join("") + json.slice(copied);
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
