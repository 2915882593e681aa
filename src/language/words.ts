/**
 * Lines to words. Quotes work as in a POSIX shell, but a backslash is an ordinary
 * character, so that Windows paths need no escapes.
 */
import type { Parsed, Word } from "./syntax";

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const ONLY_A_NAME = new RegExp(`^${NAME}$`, "u");

/** Matches `NAME =` at the start of a line. Its groups are the indent and the name. */
export const NAMING = new RegExp(String.raw`^(\s*)(${NAME})\s*=\s*`, "u");

export function isName(text: string): boolean {
  return ONLY_A_NAME.test(text);
}

/** Splits text that stands at `offset` in its cell. A comment or an open quote goes to `parsed`. */
export function splitWords(line: string, offset: number, parsed: Parsed): Word[] {
  const words: Word[] = [];
  for (const match of line.matchAll(/#.*|(?:[^\s'"]+|'[^']*'?|"[^"]*"?)+/gs)) {
    const span = { start: offset + match.index, end: offset + match.index + match[0].length };
    if (match[0].startsWith("#")) {
      parsed.tokens.push({ ...span, kind: "comment", text: match[0] });
      continue;
    }
    const text = match[0].replace(/(['"])(.*?)(\1|$)/gs, (_, mark, inside: string, closing) => {
      const other = mark === "'" ? "double" : "single";
      const message = `This ${mark} is not closed. If it is part of the word, put the word in ${other} quotes.`;
      if (!closing) parsed.problems.push({ ...span, message });
      return inside;
    });
    words.push({ ...span, text });
  }
  return words;
}
