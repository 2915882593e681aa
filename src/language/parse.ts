/** A cell's text, or a terminal's arguments, as commands. */
import { parseCommand } from "./parse-command";
import type { Parsed, Word } from "./syntax";
import { findVerb, type Place, type Verbs } from "./verb";
import { NAMING, splitWords } from "./words";

/** A word and then a space, but no number: "run 1 -1" and "score⇥a⇥b" are rows of a table. */
const LEADING_WORD = /^\s*(?:bicluster +)?(\w+)(?:\s*$| +(?![-+]?[\d.]+(?:\s|$)))/;
/** What gives away a command whose verb is misspelt: an option, or one file after it. */
const MISSPELT = / --[a-z]|^\s*\w+ +\S+\.[a-z]\w*\s*$/;

export function parseArguments(
  args: readonly string[],
  verbs: Verbs,
  place: Place = "terminal",
): Parsed {
  const parsed: Parsed = { commands: [], tokens: [], problems: [] };
  const words = args.map((text) => ({ text, start: 0, end: 0 }));
  parseCommand(words, { verbs, place }, parsed);
  return parsed;
}

export function parseCell(text: string, verbs: Verbs): Parsed {
  const parsed: Parsed = { commands: [], tokens: [], problems: [] };
  const lines = [...text.matchAll(/[^\r\n]+/g)]
    .map(({ 0: line, index }) => ({ text: line, start: index, end: index + line.length }))
    .filter((line) => line.text.trim() !== "");
  if (
    isOnlyData(
      lines.filter((line) => !isComment(line)),
      verbs,
    )
  ) {
    parsed.commands.push({ ...paste(text, lines), verb: "cluster", options: {} });
    return parsed;
  }
  for (let next = 0; next < lines.length;) next = parseStatement(text, lines, next, parsed, verbs);
  parsed.tokens.sort((first, second) => first.start - second.start);
  return parsed;
}

/** Parses the statement that starts at `lines[at]`, and says where the next one starts. */
function parseStatement(
  cell: string,
  lines: Word[],
  at: number,
  parsed: Parsed,
  verbs: Verbs,
): number {
  const line = lines[at];
  const [naming = "", indent = "", text] = NAMING.exec(line.text) ?? [];
  const start = line.start + indent.length;
  const name = text ? { text, start, end: start + text.length } : undefined;
  if (name) parsed.tokens.push({ ...name, kind: "name" });

  const rest = { ...line, text: line.text.slice(naming.length), start: line.start + naming.length };
  const isLiteral = name !== undefined && startsLiteral(rest);
  const words = isLiteral ? [] : splitWords(rest.text, rest.start, parsed);
  if (words[0]?.text === "bicluster" && words[1]) words.shift();
  if (words[0]) parseCommand(words, { verbs, place: "cell" }, parsed, name);
  if (words[0] || !name) return at + 1;

  let end = at + (isLiteral ? 1 : 2);
  while (end < lines.length && !isStatement(lines[end], verbs)) end++;
  const table = [...(isLiteral ? [rest] : []), ...lines.slice(at + 1, end)];
  // Comments at the table's foot belong to the command below it.
  for (; table.length > 0 && isComment(table[table.length - 1]); end--) table.pop();
  if (table.length === 0) {
    const message = `Put a command after "${name.text} =", or paste a table under it.`;
    parsed.problems.push({ start, end: line.end, message });
    return at + 1;
  }
  parsed.commands.push({ ...paste(cell, table), name: name.text, verb: "load", options: {} });
  return Math.min(end, lines.length);
}

function paste(cell: string, lines: Word[]): { pasted: string; start: number; end: number } {
  const literal = lines.find((line) => !isComment(line));
  const { start } = literal && startsLiteral(literal) ? literal : lines[0];
  const { end } = lines[lines.length - 1];
  return { pasted: cell.slice(start, end), start, end };
}

function isOnlyData(lines: Word[], verbs: Verbs): boolean {
  if (lines.length === 0) return false;
  if (lines.some((line) => isStatement(line, verbs)) || MISSPELT.test(lines[0].text)) return false;
  return lines.length > 1 || startsLiteral(lines[0]) || !/\p{L}/u.test(lines[0].text);
}

function isStatement({ text }: Word, verbs: Verbs): boolean {
  const naming = NAMING.exec(text)?.[0];
  if (naming === undefined) return findVerb(verbs, LEADING_WORD.exec(text)?.[1]) !== undefined;
  // Excel's "sep=;" and a row whose id holds "=" belong to a table.
  const rest = text.slice(naming.length);
  return text !== "sep=\t" && (/^([[{#]|$)/.test(rest) || /^\p{L}+( [^\t]*)?$/u.test(rest));
}

function startsLiteral({ text }: Word): boolean {
  return /^\s*[[{]/.test(text);
}

function isComment({ text }: Word): boolean {
  return /^\s*#/.test(text);
}
