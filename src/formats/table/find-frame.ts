import { commonest, range } from "../counting";
import { type Job, fault } from "../job";
import { Vocabulary } from "../values/vocabulary";
import { countText, quoted } from "../message-parts";
import { recogniseExport } from "./exports/recognisers";
import { Footnotes } from "./footnotes";
import type { Frame } from "./frame";
import { countHeadersBelow, groupsFields, valueFieldsOf } from "./further-headers";
import { isHeader } from "./header";
import { stacked } from "./heading";
import { askedLayout } from "./layout";
import { isComment, withoutPreamble } from "./preamble";
import type { SampleRow, Table } from "./table";

/** For a table of values, which may be a known export, or have several rows of header. */
export function findMatrixFrame(table: Table, job: Job): Frame {
  const mayBeGrid =
    table.structure !== "grid" && job.options.header !== false && askedLayout(job) !== "long";
  return (mayBeGrid && frameOfExport(table, job)) || findFrame(table, job, mayBeGrid);
}

/** With `stacks`, rows above and below the header may be part of it. */
export function findFrame(table: Table, job: Job, stacks = false): Frame {
  const vocabulary = new Vocabulary(job.options);
  const isFree = table.structure === "free";
  const { titles, lines } = isFree
    ? withoutPreamble(table, vocabulary, job)
    : { titles: [], lines: table.sample };
  if (lines.length === 0) throw fault(job, "there is no table in it. Check that it was saved.");

  const [first, ...rest] = lines;
  const { margin, width, lacksCorner } = measure(lines, table, job);
  const cut = (cells: readonly string[]): string[] =>
    range(margin, margin + width).map((field) => cells[field] ?? "");
  const top = cut(lacksCorner ? first.cells.toSpliced(margin, 0, "") : first.cells);
  const below = rowsOfValues(rest, table, margin, width, vocabulary);
  const body = {
    rows: below.map(({ cells }) => cut(cells)),
    isPartial: table.isPartial,
    margin,
    madeFields: table.madeFields,
    width,
    vocabulary,
  };

  const noticesBefore = job.notices.length;
  const hasHeader =
    table.structure === "named" ||
    (job.options.header ?? (isFree && (lacksCorner || isHeader(top, body, job))));
  const isStacked = hasHeader && stacks && isFree && job.options.header === undefined;
  const groups = isStacked
    ? groupsAbove(titles, first, (cells) => groupsFields(cut(cells), body))
    : [];
  if (titles.length > groups.length) {
    const text = quoted(titles[0].cells.filter(Boolean).join(" "));
    job.notices.splice(
      noticesBefore,
      0,
      `Left out ${countText(titles.length - groups.length, job.unit)} above the table, from ${text}.`,
    );
  }
  if (!hasHeader) return { ...body, rows: [top, ...body.rows], firstLine: isFree ? first.line : 1 };

  const further = isStacked ? countHeadersBelow(top, body) : 0;
  const firstLine = (further > 0 ? below[further] : rest[0])?.line ?? first.line + 1;
  if (groups.length + further === 0) return { ...body, header: top, firstLine };
  const rows = [...groups.map(({ cells }) => cut(cells)), top, ...body.rows.slice(0, further)];
  return withStackedHeader(rows, { ...body, rows: body.rows.slice(further), firstLine }, job);
}

/** The titles that stand right above the header, and are as wide. */
function groupsAbove(
  titles: readonly SampleRow[],
  header: SampleRow,
  groups: (cells: readonly string[]) => boolean,
): readonly SampleRow[] {
  const isGroup = ({ line, cells }: SampleRow, at: number): boolean =>
    line === header.line - titles.length + at &&
    cells.length === header.cells.length &&
    groups(cells);
  return titles.slice(titles.findLastIndex((row, at) => !isGroup(row, at)) + 1);
}

function withStackedHeader(rows: readonly (readonly string[])[], frame: Frame, job: Job): Frame {
  const firstValue = valueFieldsOf(frame).find((field) => field > 0) ?? 1;
  const { names, annotations } = stacked(rows, firstValue);
  job.notices.push(
    `The header takes up ${countText(rows.length, job.unit)}. They name the columns, as in ${quoted(names[firstValue] ?? "")}, and describe them. For a header of one ${job.unit}, add --header yes.`,
  );
  return { ...frame, header: names, labels: { annotations } };
}

/** Without the comments among them, and the notes below them. */
function rowsOfValues(
  lines: readonly SampleRow[],
  table: Table,
  margin: number,
  width: number,
  vocabulary: Vocabulary,
): readonly SampleRow[] {
  const rows = lines.filter(({ cells }) => cells.length >= margin + width || !isComment(cells));
  if (table.isPartial || table.structure !== "free") return rows;
  const inner = rows.map(({ line, cells }) => ({ line, cells: cells.slice(margin) }));
  const footnotes = new Footnotes(
    inner.map(({ cells }) => cells),
    width,
    vocabulary,
  );
  return rows.slice(0, footnotes.leftOutOf(inner).length);
}

function frameOfExport(table: Table, job: Job): Frame | undefined {
  const { known, lines = [] } = recogniseExport(table.sample) ?? {};
  if (!known) return undefined;
  const { height, names, ...labels } = known.heading;
  const vocabulary = new Vocabulary(job.options);
  const width = names.findLastIndex(Boolean) + 1;
  const below = rowsOfValues(lines.slice(height), table, 0, width, vocabulary);
  const cut = (cells: readonly string[]): string[] =>
    range(0, width).map((field) => cells[field] ?? "");
  return {
    header: cut(names),
    labels,
    known,
    rows: below.map(({ cells }) => cut(cells)),
    isPartial: table.isPartial,
    margin: 0,
    madeFields: table.madeFields,
    width,
    firstLine: below[0]?.line ?? Infinity,
    vocabulary,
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
