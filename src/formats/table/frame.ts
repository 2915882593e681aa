import { type Job, fault } from "../job";
import { commonest, distinct, range } from "../tally";
import { Vocabulary } from "../values/vocabulary";
import { counted, quoted } from "../wording";
import { isHeader } from "./header";
import { isWholeNumber } from "./ids";
import { type Row, type SampleRow, type Table, type Visit, cellsOf } from "./table";

/** Where the table proper lies among titles, comments and empty margins. */
export interface Frame {
  /** One name for each field. */
  readonly header?: readonly string[];
  /** The sample's rows below the header, one cell for each field. */
  readonly rows: readonly (readonly string[])[];
  readonly isPartial: boolean;
  /** How many empty fields stand left of the table. */
  readonly margin: number;
  readonly width: number;
  /** The first line below the header. */
  readonly firstLine: number;
  readonly vocabulary: Vocabulary;
}

const MOST_TITLES = 50;
const ROWS_TO_JUDGE = 100;

const filled = (cells: readonly string[]): string[] => cells.filter((cell) => cell !== "");

/** A Markdown code fence, or the rule under a Markdown table's header. */
const isMarkup = (cells: readonly string[]): boolean =>
  cells[0].startsWith("```") || cells.every((cell) => /^(:?-{3,}:?|:-+:?|-+:)?$/.test(cell));

const isComment = (firstCell: string): boolean => /^(#|%|\/\/)/.test(firstCell);

export function fieldOf(frame: Pick<Frame, "rows">, field: number): string[] {
  return frame.rows.map((cells) => cells[field]);
}

export function findFrame(table: Table, job: Job): Frame {
  const vocabulary = new Vocabulary(job.options);
  const isFree = table.structure === "free";
  const sample = isFree ? table.sample.filter(({ cells }) => !isMarkup(cells)) : table.sample;
  if (sample.length === 0) throw fault(job, "there is no table in it. Check that it was saved.");
  const lines = isFree ? withoutPreamble(sample, table, vocabulary, job) : sample;

  const [first, ...rest] = lines;
  const { margin, width, lacksCorner } = measure(lines, table, job);
  const cut = (cells: readonly string[]): string[] =>
    range(margin, margin + width).map((field) => cells[field] ?? "");
  const top = cut(lacksCorner ? first.cells.toSpliced(margin, 0, "") : first.cells);
  const below = rest
    .filter(({ cells }) => cells.length >= margin + width || !isComment(cells[0]))
    .map(({ cells }) => cut(cells));
  const body = { rows: below, isPartial: table.isPartial, margin, width, vocabulary };

  const hasHeader =
    table.structure === "named" ||
    (job.options.header ?? (isFree && (lacksCorner || isHeader(top, body, job))));
  if (!hasHeader) return { ...body, rows: [top, ...below], firstLine: first.line };
  return { ...body, header: top, firstLine: rest[0]?.line ?? first.line + 1 };
}

/** The first row sets the width. R leaves out its corner, and some programs end rows with a gap. */
function measure(
  lines: readonly SampleRow[],
  table: Table,
  job: Job,
): { margin: number; width: number; lacksCorner: boolean } {
  const [first, ...rest] = lines.map(({ cells }) => cells);
  if (table.structure !== "free") return { margin: 0, width: first.length, lacksCorner: false };

  const isUnused = (field: number): boolean => lines.every(({ cells }) => !cells[field]);
  const usual = commonest(rest.map((cells) => cells.length));
  const namedEnd = first.findLastIndex((cell) => cell !== "") + 1;
  const lacksCorner =
    job.options.header !== false &&
    usual === first.length + 1 &&
    first[0] !== "" &&
    rest.some((cells) => cells.length === usual && cells[namedEnd]);
  let margin = 0;
  let end = first.length + Number(lacksCorner);
  while (isUnused(margin)) margin++;
  while (isUnused(end - 1)) end--;
  return { margin, width: end - margin, lacksCorner };
}

function withoutPreamble(
  sample: readonly SampleRow[],
  table: Table,
  vocabulary: Vocabulary,
  job: Job,
): readonly SampleRow[] {
  const uncommented = sample.filter(({ cells }) => !isComment(cells[0]));
  const typical = (uncommented.length > 0 ? uncommented : sample).slice(-ROWS_TO_JUDGE);
  const length = commonest(typical.map(({ cells }) => cells.length)) ?? 0;
  const late = typical.slice(typical.length >> 1).map(({ cells }) => cells);
  const valueFields = range(0, length).filter(
    (field) => vocabulary.textLead(late.map((cells) => cells[field] ?? "")) < 0,
  );
  const used = range(0, length).filter((field) => late.some((cells) => cells[field])).length;
  const isWordy = ({ cells }: SampleRow): boolean =>
    vocabulary.isText(valueFields.map((field) => cells[field + cells.length - length] ?? ""));
  const fits = ({ cells }: SampleRow): boolean => [0, 1].includes(length - cells.length);

  // A comment may be the header, as in "#OTU ID", and an id may start with "#".
  const comments = sample.findIndex(
    (row) =>
      !isComment(row.cells[0]) ||
      (row.cells.length === length &&
        /^(#|%|\/\/)[^\s#%]/.test(row.cells[0]) &&
        filled(row.cells).length > 1 &&
        valueFields.length > 0 &&
        !isWordy(row)),
  );
  if (comments < 0) throw fault(job, "there are only comments in it. Check that it was saved.");
  const lines = sample.slice(comments);

  const gap = lines.findIndex((row, at) => at < MOST_TITLES && lines[at + 1]?.line > row.line + 1);
  const isNote = ({ cells }: SampleRow, at: number): boolean => {
    const words = filled(cells);
    const isShort = words.length === 1 || (words.length === 2 && at <= gap);
    return (
      isShort &&
      words.length < used &&
      vocabulary.kindOf(words[0]) === "text" &&
      (cells[0] !== "" || words.length < used - 1)
    );
  };
  const data = lines.findIndex((row, at) => fits(row) && !isWordy(row) && !isNote(row, at));
  const above = lines.slice(0, data < 0 || data > MOST_TITLES ? 0 : data);

  const names = (row: SampleRow): number => distinct(filled(row.cells));
  const header = above
    .filter((row) => row.cells.length >= used - 1 && isWordy(row) && 2 * names(row) >= used - 1)
    .sort(
      (one, other) =>
        Number(fits(other)) - Number(fits(one)) ||
        names(other) - names(one) ||
        other.line - one.line,
    )
    .at(0);
  const areTitles = above.every(
    (row, at) => at <= gap || isNote(row, at) || isSizeLine(row, length),
  );
  const start = header ? lines.indexOf(header) : areTitles ? above.length : 0;
  const skipped = start === 0 && startsWithSizes(lines, vocabulary) ? 1 : start;
  if (skipped > 0) {
    const text = quoted(filled(lines[0].cells).join(" "));
    job.notices.push(`Left out ${counted(skipped, job.unit)} above the table, from ${text}.`);
  }

  const last = sample[comments - 1];
  const commented = last && !header && skipped === 0 && asHeader(last, table, length);
  return commented && isWordy(commented) && job.options.header !== false
    ? [commented, ...lines]
    : lines.slice(skipped);
}

/** The last comment, as NumPy and QIIME write a header. Prose has spaces, so those do not count. */
function asHeader({ line, cells }: SampleRow, table: Table, length: number): SampleRow | undefined {
  if (table.delimiter === " " || cells.length !== length) return undefined;
  return { line, cells: cells.with(0, cells[0].replace(/^[#%/]+\s*/, "")) };
}

/** "5 7" above a grid of 5 × 7. */
function isSizeLine({ cells }: SampleRow, length: number): boolean {
  const columns = Number(cells[1]);
  return cells.length === 2 && cells.every(isWholeNumber) && [0, 1].includes(length - columns);
}

/** Signed networks are published with the numbers of rows, columns and entries on top. */
function startsWithSizes([first, ...rest]: readonly SampleRow[], vocabulary: Vocabulary): boolean {
  if (first.cells.length !== 3 || rest.length < 4 || !first.cells.every(isWholeNumber))
    return false;
  const [rows, columns, entries] = first.cells.map(Number);
  const isWithin = ({ cells }: SampleRow): boolean =>
    Number(cells[0]) <= rows && Number(cells[1]) <= columns;
  return (
    entries >= rest.length &&
    rest.every(isWithin) &&
    vocabulary.areSigns(rest.map(({ cells }) => cells[2] ?? ""))
  );
}

/** Visits the rows below the header, skipping blanks and comments, and refusing ragged ones. */
export function scanBody(table: Table, frame: Frame, job: Job, visit: Visit): Promise<void> {
  const { margin, firstLine } = frame;
  const end = margin + frame.width;
  const keepsBlanks = table.structure === "grid";
  return table.scan((row) => {
    if (row.line < firstLine) return;
    const isRegular = row.length === end && margin === 0 && (keepsBlanks || !row.isEmpty(0));
    if (isRegular || isData(row, frame, job)) visit(row);
  });
}

function isData(row: Row, { margin, width, header }: Frame, job: Job): boolean {
  const end = margin + width;
  let [first, last] = [0, row.length];
  while (first < last && row.isEmpty(first)) first++;
  while (last > first && row.isEmpty(last - 1)) last--;
  if (first === last) return false;
  if (row.length >= end && first >= margin && last <= end) return true;

  const cells = cellsOf(row);
  if (isComment(cells[0]) || isMarkup(cells) || cells.every((cell) => /^[\0\cZ]*$/.test(cell)))
    return false;
  const found = counted(
    row.length < end ? row.length - margin : last - Math.min(first, margin),
    "field",
  );
  const model = header ? "the header has" : `the first ${job.unit} has`;
  const text = quoted(cells.slice(0, 20).join(" "));
  const advice = `Fix the ${job.unit}, or give --delimiter if it was split wrongly.`;
  throw fault(job, `${text} has ${found}, but ${model} ${counted(width)}. ${advice}`, row.line);
}
