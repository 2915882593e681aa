import type { Job } from "../job";
import { commonest, distinct, range } from "../counting";
import type { Vocabulary } from "../values/vocabulary";
import { isNamed } from "./field-names";
import { isWholeNumber } from "./id-cells";
import type { SampleRow, Table } from "./table";

const MOST_TITLES = 50;
const ROWS_TO_JUDGE = 100;

/** What the rows of data look like, judged by the sample's last ones. */
interface Typical {
  readonly length: number;
  /** How many fields hold anything. */
  readonly used: number;
  /** The fields that hold numbers or signs. */
  readonly valueFields: readonly number[];
  readonly vocabulary: Vocabulary;
}

export function isComment(cells: readonly string[]): boolean {
  return /^(#|%|\/\/)/.test(cells[0]);
}

/** A Markdown code fence, or the rule under a Markdown table's header. */
export function isMarkup(cells: readonly string[]): boolean {
  return cells[0].startsWith("```") || cells.every((cell) => /^(:?-{3,}:?|:-+:?|-+:)?$/.test(cell));
}

/** The sample from the table's own first row on, and the titles above that. Comments are in neither. */
export function withoutPreamble(
  table: Table,
  vocabulary: Vocabulary,
  job: Job,
): { titles: SampleRow[]; lines: SampleRow[] } {
  const sample = table.sample.filter(({ cells }) => !isMarkup(cells));
  const typical = typicalOf(sample, vocabulary);
  const comments = sample.findIndex((row) => !isComment(row.cells) || hasHashTagId(row, typical));
  if (comments < 0) return { titles: [], lines: [] };
  const lines = sample.slice(comments);

  const { titles, hasHeader } = countTitles(lines, typical);
  if (titles > 0) return { titles: lines.slice(0, titles), lines: lines.slice(titles) };
  // NumPy and QIIME write the header as a comment. Prose has spaces, so those cannot divide one.
  if (hasHeader || comments === 0 || table.delimiter === " " || job.options.header === false)
    return { titles: [], lines };
  const { line, cells } = sample[comments - 1];
  const header = { line, cells: cells.with(0, cells[0].replace(/^[#%/]+\s*/, "")) };
  const fits = cells.length === typical.length;
  const isHeader = fits && (job.options.header || isWordy(header, typical));
  return { titles: [], lines: isHeader ? [header, ...lines] : lines };
}

function typicalOf(sample: readonly SampleRow[], vocabulary: Vocabulary): Typical {
  const all = sample.map(({ cells }) => cells);
  const uncommented = all.filter((cells) => !isComment(cells));
  const rows = (uncommented.length > 1 ? uncommented : all).slice(-ROWS_TO_JUDGE);
  const length = commonest(rows.map((cells) => cells.length)) ?? 0;
  const late = rows.slice(rows.length >> 1);
  const fields = range(0, length).map((field) => late.map((cells) => cells[field] ?? ""));
  return {
    length,
    used: fields.filter((cells) => cells.some(Boolean)).length,
    valueFields: range(0, length).filter((field) => vocabulary.textLead(fields[field]) < 0),
    vocabulary,
  };
}

function filled({ cells }: SampleRow): string[] {
  return cells.filter(Boolean);
}

/** Whether it has a row's length, or one less, as R's headers do. */
function fits({ cells }: SampleRow, { length }: Typical): boolean {
  return cells.length === length || cells.length === length - 1;
}

/** Whether it has words where the rows of data have values. */
function isWordy({ cells }: SampleRow, { length, valueFields, vocabulary }: Typical): boolean {
  const shift = cells.length === length - 1 && cells[0] !== "" && valueFields[0] > 0 ? 1 : 0;
  return vocabulary.isText(valueFields.map((field) => cells[field - shift] ?? ""));
}

function hasHashTagId(row: SampleRow, typical: Typical): boolean {
  const isTag = /^(#|%|\/\/)[^\s#%]/.test(row.cells[0]);
  const hasValues = typical.valueFields.length > 0 && filled(row).length > 1;
  return isTag && row.cells.length === typical.length && hasValues && !isWordy(row, typical);
}

/** How many lines stand above the header, or above the data if there is no header of words. */
function countTitles(
  lines: readonly SampleRow[],
  typical: Typical,
): { titles: number; hasHeader: boolean } {
  if (startsWithSizes(lines, typical.vocabulary)) return { titles: 1, hasHeader: false };
  const top = lines.slice(0, MOST_TITLES);
  const lastBeforeBlank = top.findIndex((row, at) => lines[at + 1]?.line > row.line + 1);
  const isNote = (row: SampleRow, at: number): boolean => {
    const words = filled(row);
    const isShort = words.length === 1 || (words.length === 2 && at <= lastBeforeBlank);
    const room = row.cells[0] === "" ? typical.used - 1 : typical.used;
    return isShort && words.length < room && typical.vocabulary.kindOf(words[0]) === "text";
  };
  const data = top.findIndex(
    (row, at) => fits(row, typical) && !isWordy(row, typical) && !isNote(row, at),
  );
  const above = top.slice(0, Math.max(data, 0));

  // The header is the first line that names every field, or else the one with the most names.
  const names = (row: SampleRow): number => distinct(filled(row));
  const namesAll = (row: SampleRow): boolean =>
    fits(row, typical) &&
    names(row) >= typical.used - Number(row.cells[0] === "" || row.cells.length < typical.length);
  const candidates = above.filter(
    (row) => isWordy(row, typical) && 2 * names(row) >= typical.used - 1,
  );
  // A title may have as many words as there are fields, but then a blank line sets it apart.
  const namesBothIds = (["row", "column"] as const).every((role) =>
    lines[0].cells.some((cell) => isNamed(role, cell)),
  );
  const standsApart =
    lastBeforeBlank === 0 &&
    lines[2]?.line === lines[1].line + 1 &&
    !(namesBothIds && fits(lines[0], typical));
  const fitting = candidates.filter((row) => fits(row, typical));
  const header =
    candidates.slice(Number(standsApart && candidates[0] === lines[0])).find(namesAll) ??
    candidates.find(namesAll) ??
    (fitting.length > 0 ? fitting : candidates)
      .toSorted((one, other) => names(one) - names(other))
      .at(-1);
  if (header) return { titles: lines.indexOf(header), hasHeader: true };
  const areTitles = above.every(
    (row, at) => at <= lastBeforeBlank || isNote(row, at) || isGridSize(row, typical),
  );
  return { titles: areTitles ? above.length : 0, hasHeader: false };
}

/** "5 7" above a grid of 5 × 7, with or without a column of ids. */
function isGridSize({ cells }: SampleRow, { length }: Typical): boolean {
  const spare = length - Number(cells[1]);
  return cells.length === 2 && cells.every(isWholeNumber) && (spare === 0 || spare === 1);
}

/** Signed networks are published with the numbers of rows, columns and entries on top. */
function startsWithSizes([first, ...rest]: readonly SampleRow[], vocabulary: Vocabulary): boolean {
  if (first.cells.length !== 3 || rest.length < 4 || !first.cells.every(isWholeNumber))
    return false;
  const [rows, columns, entries] = first.cells.map(Number);
  const isWithin = ({ cells }: SampleRow): boolean =>
    Number(cells[0]) <= rows && Number(cells[1]) <= columns;
  const [ids, signs] = [0, 2].map((field) => rest.map(({ cells }) => cells[field] ?? ""));
  return (
    entries >= rest.length &&
    rest.every(isWithin) &&
    vocabulary.areSigns(signs) &&
    !vocabulary.areSigns(ids)
  );
}
