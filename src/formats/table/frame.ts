import { type Job, fault } from "../job";
import { commonest, range } from "../counting";
import { Vocabulary } from "../values/vocabulary";
import { counted, quoted } from "../wording";
import type { KnownExport } from "./exports/known-export";
import { isHeader } from "./header";
import type { Heading } from "./heading";
import { isComment, isMarkup, withoutPreamble } from "./preamble";
import { type Row, type SampleRow, type Table, type Visit, cellsOf } from "./table";

/** Where the table proper lies among titles, comments and empty margins. */
export interface Frame {
  /** One name for each field. */
  readonly header?: readonly string[];
  /** What further rows of the header say of each field. */
  readonly labels?: Pick<Heading, "titles" | "annotations">;
  readonly known?: KnownExport;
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

export function fieldOf(frame: Pick<Frame, "rows">, field: number): string[] {
  return frame.rows.map((cells) => cells[field]);
}

export function findFrame(table: Table, job: Job): Frame {
  const vocabulary = new Vocabulary(job.options);
  const isFree = table.structure === "free";
  const lines = isFree ? withoutPreamble(table, vocabulary, job) : table.sample;
  if (lines.length === 0) throw fault(job, "there is no table in it. Check that it was saved.");

  const [first, ...rest] = lines;
  const { margin, width, lacksCorner } = measure(lines, table, job);
  const cut = (cells: readonly string[]): string[] =>
    range(margin, margin + width).map((field) => cells[field] ?? "");
  const top = cut(lacksCorner ? first.cells.toSpliced(margin, 0, "") : first.cells);
  const below = rest
    .filter(({ cells }) => cells.length >= margin + width || !isComment(cells))
    .map(({ cells }) => cut(cells));
  const body = { rows: below, isPartial: table.isPartial, margin, width, vocabulary };

  const hasHeader =
    table.structure === "named" ||
    (job.options.header ?? (isFree && (lacksCorner || isHeader(top, body, job))));
  if (!hasHeader) return { ...body, rows: [top, ...below], firstLine: isFree ? first.line : 1 };
  return { ...body, header: top, firstLine: rest[0]?.line ?? first.line + 1 };
}

/** The frame of a known export. `lines` start with its header. */
export function frameOfExport(
  known: KnownExport,
  lines: readonly SampleRow[],
  table: Table,
  job: Job,
): Frame {
  const { height, names, ...labels } = known.heading;
  const below = lines.slice(height);
  const width = names.findLastIndex(Boolean) + 1;
  const cut = (cells: readonly string[]): string[] =>
    range(0, width).map((field) => cells[field] ?? "");
  return {
    header: cut(names),
    labels,
    known,
    rows: below.map(({ cells }) => cut(cells)),
    isPartial: table.isPartial,
    margin: 0,
    width,
    firstLine: below[0]?.line ?? Infinity,
    vocabulary: new Vocabulary(job.options),
  };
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
  if (isComment(cells) || isMarkup(cells) || cells.every((cell) => /^[\0\cZ]*$/.test(cell)))
    return false;
  const found = counted(
    row.length < end ? row.length - margin : last - Math.min(first, margin),
    "field",
  );
  const model = header ? "the header has" : `the first ${job.unit} has`;
  const text = quoted(cells.slice(0, 20).join(" "));
  const advice =
    job.unit === "line"
      ? "Fix the line, or give --delimiter if it was split wrongly."
      : "Fix the row.";
  throw fault(job, `${text} has ${found}, but ${model} ${counted(width)}. ${advice}`, row.line);
}
