/** Commands are made for a cell or a POSIX shell. A Windows terminal gets them quoted its own way. */
import type { Verbs } from "../language/verb";

/** Letters and marks that neither PowerShell nor cmd gives a meaning. */
const BARE = /^[\p{L}\p{N}_+=:./\\-]+$/u;

/**
 * Double quotes are the only ones that cmd knows. Within them, PowerShell's own marks are escaped,
 * so the word is exact in PowerShell. In cmd the escapes stay in the word, but nothing runs.
 */
function quoteForWindows(text: string): string {
  if (BARE.test(text)) return text;
  return `"${text.replace(/[`$%“”„]/g, "`$&").replaceAll('"', '""')}"`;
}

/** Requotes the words that follow a verb or an option, in a text that may suggest commands. */
export function forWindows(text: string, verbs: Verbs): string {
  const names = verbs.map(({ name }) => name).join("|");
  // An option that is joined to its value with = is one word.
  const lead = String.raw`(?=['"]?--[a-z-]+=--)|(?:--[a-z-]+|\b(?:${names})) (?!--[a-z])`;
  // What `quote` writes: single quotes with any ' let in, double quotes, or a bare word.
  const word = String.raw`'[^']*'(?:"'"'[^']*')*|"[^"$\x60\\!]*"|[\p{L}\p{N}_@%+=:,./-]+(?<![,.:])`;
  // Text quoted from a file is passed over whole, lest it be taken for the start of a command.
  const fromFile = String.raw`"(?:[^"\\\n]|\\.){0,400}"`;
  return text.replace(
    new RegExp(`(${lead})(${word})|${fromFile}`, "gu"),
    (whole, before?: string, quoted = "") =>
      before === undefined
        ? whole
        : before + quoteForWindows(quoted.replace(/'([^']*)'|"([^"]*)"/g, "$1$2")),
  );
}
