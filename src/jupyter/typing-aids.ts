/** Completion and inspection. Jupyter counts a cursor in code points, and the parser in UTF-16. */
import type { NamedValue } from "../engine/calls";
import { VERBS } from "../engine/verbs";
import { helpText } from "../engine/verbs/help";
import { complete, highlight, hover } from "../language/assist";
import { quote } from "../language/quoting";
import { pathsBeside } from "../node/files/paths";

interface Cursor {
  readonly code: string;
  readonly cursor_pos: number;
}

function offsetOf({ code, cursor_pos }: Cursor): number {
  return [...code].slice(0, cursor_pos).join("").length;
}

export async function completionReply(cursor: Cursor, names: readonly string[]): Promise<object> {
  const { code } = cursor;
  const offset = offsetOf(cursor);
  const { start, end, suggestions, path } = complete(code, offset, names, VERBS);
  const typed = code.slice(start, offset);
  const paths = path === undefined ? [] : await pathsBeside(path, process.cwd());
  const matches = [
    ...suggestions
      .filter(({ label }) => label.startsWith(typed))
      .map(({ label, kind }) => ({ text: label, type: kind })),
    ...paths
      .filter((one) => one.path.startsWith(path ?? ""))
      .map((one) => ({ text: quote(one.path), type: "path" })),
  ];
  const [from, to] = [start, end].map((place) => [...code.slice(0, place)].length);
  return {
    matches: matches.map(({ text }) => text),
    cursor_start: from,
    cursor_end: to,
    metadata: {
      _jupyter_types_experimental: matches.map((one) => ({ ...one, start: from, end: to })),
    },
  };
}

export function inspectionReply(cursor: Cursor, values: readonly NamedValue[]): object {
  const offset = offsetOf(cursor);
  const token = highlight(cursor.code, VERBS).find(
    ({ start, end }) => start <= offset && offset <= end,
  );
  const named = values.find(({ name }) => name === token?.text);
  const text =
    token?.kind === "verb"
      ? helpText(VERBS, "cell", token.text)
      : named
        ? `${named.name}: ${named.shape}`
        : hover(cursor.code, offset, VERBS)?.markdown.replaceAll("`", "");
  return { found: text !== undefined, data: text ? { "text/plain": text } : {}, metadata: {} };
}
