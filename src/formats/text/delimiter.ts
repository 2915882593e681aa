import { type Job, fault } from "../job";
import type { SampleRow } from "../table/table";
import { commonest, shareOf } from "../counting";
import { looksLikeNumber, Vocabulary } from "../values/vocabulary";
import { quoted } from "../message-parts";
import type { Dialect } from "./scanner";

/** In the order in which they win a tie. */
const NAMED = new Map([
  ["tab", "\t"],
  ["::", "::"],
  ["comma", ","],
  ["semicolon", ";"],
  ["bar", "|"],
  ["space", " "],
]);
const ALIASES = new Map([
  ["\\t", "\t"],
  ["pipe", "|"],
  ["spaces", " "],
  ["whitespace", " "],
]);

export function dialectOf(delimiter: string): Dialect {
  return { delimiter, hasQuotes: delimiter !== "::" };
}

export function describeDialect({ delimiter }: Dialect): string {
  const name = [...NAMED].find(([, known]) => known === delimiter)?.[0] ?? "";
  return /^\w/.test(name) ? `${name}-separated text` : `text separated by ${quoted(delimiter)}`;
}

export function chosenDelimiter(option: string, job: Job): string {
  const delimiter = NAMED.get(option.toLowerCase()) ?? ALIASES.get(option.toLowerCase()) ?? option;
  // Spaces around a field are never part of it.
  const bare = delimiter.replace(/^ +| +$/g, "") || delimiter.slice(0, 1);
  if (/^[^"\r\n]+$/.test(bare)) return bare;
  const names = "comma, tab, semicolon, bar or space";
  throw fault(job, `--delimiter cannot be ${quoted(option)}. Give the characters, or ${names}.`);
}

interface Trial {
  readonly delimiter: string;
  readonly rows: readonly (readonly string[])[];
  /** The share of lines that have the commonest number of fields, if that is 2 or more. */
  readonly evenness: number;
  /** Evenness, with a bonus for fields that are values: a wrong delimiter cuts through numbers. */
  readonly score: number;
}

/** `split` gives the first rows as a delimiter divides them. `text` is the start of the file. */
export function detectDelimiter(
  text: string,
  split: (delimiter: string) => readonly SampleRow[],
  job: Job,
): string {
  const vocabulary = new Vocabulary(job.options);
  const tryOut = (delimiter: string): Trial => {
    const all = split(delimiter).map(({ cells }) => cells);
    const uncommented = all.filter((cells) => !/^(#|%|```)/.test(cells[0]));
    const lines = uncommented.length > 0 ? uncommented : all;
    const width = commonest(lines.map((cells) => cells.length).filter((length) => length > 1));
    const rows = lines.filter((cells) => cells.length === width);
    const lacksCorner = width !== undefined && width > 2 && lines[0].length === width - 1;
    const evenness = (rows.length + Number(lacksCorner)) / (lines.length || 1);
    const values = shareOf(rows.flat(), (cell) => vocabulary.kindOf(cell) !== "text");
    return { delimiter, rows: lines, evenness, score: evenness * (1 + values) };
  };

  const [best] = [...NAMED.values()]
    .filter((delimiter) => delimiter !== " " && text.includes(delimiter))
    .map(tryOut)
    .sort((one, other) => other.score - one.score);
  if (!text.includes(" ")) return best?.delimiter ?? ",";
  const blanks = tryOut(" ");
  if (!best || best.evenness === 0) return blanks.evenness > 0 ? " " : ",";
  if (blanks.evenness < best.evenness) return best.delimiter;

  // Names hold spaces, so spaces win only where their rival is rare, or can be explained away.
  if (best.evenness < 0.5 && blanks.score > 1.5 * best.score) return " ";
  if (best.delimiter === "\t") return blanks.evenness > best.evenness + 0.25 ? " " : "\t";
  const wasQuoted = (cell: string): boolean => cell.includes(" ") || text.includes(`"${cell}"`);
  const isExplained = (cell: string): boolean =>
    !cell.includes(best.delimiter) || looksLikeNumber(cell) || wasQuoted(cell);
  return blanks.rows.flat().every(isExplained) ? " " : best.delimiter;
}
