import { type Job, fault } from "../job";
import { countText, quoted } from "../message-parts";
import { CellRow } from "./cell-table";
import { Footnotes, Spacing } from "./footnotes";
import type { Frame } from "./frame";
import { isComment, isMarkup } from "./preamble";
import { type Row, type SampleRow, type Shortcut, type Table, type Visit, cellsOf } from "./table";

/** A row with more filled cells than this is no note, and is not looked at further. */
const MOST_CELLS_IN_NOTE = 6;

/** Visits the rows below the header, skipping blanks, comments and footnotes, and refusing ragged ones. */
export async function scanBody(
  table: Table,
  frame: Frame,
  job: Job,
  visit: Visit,
  direct?: Omit<Shortcut, "isOpen" | "passed">,
): Promise<void> {
  const { margin, firstLine, width } = frame;
  const end = margin + width;
  const keepsBlanks = table.structure === "grid";
  const footnotes =
    table.structure === "free" ? new Footnotes(frame.rows, width, frame.vocabulary) : undefined;
  const spacing = new Spacing();
  // What looks like a note is one only if no data follows, so it waits here.
  let held: SampleRow[] = [];
  const release = (): void => {
    for (const { line, cells } of held) {
      const row = new CellRow(line - 1).next(cells);
      if (isData(row, frame, job)) visit(row);
    }
    held = [];
  };

  let hasBegun = false;
  const shortcut = direct && {
    ...direct,
    isOpen: () => hasBegun && margin === 0 && held.length === 0,
    passed: (first: number, last: number) => spacing.pass(first, last),
  };

  await table.scan((row) => {
    if (row.line < firstLine) return;
    hasBegun = true;
    const isRegular = row.length === end && margin === 0 && (keepsBlanks || !row.isEmpty(0));
    const filled = isRegular && !(footnotes && row.isEmpty(end - 1)) ? Infinity : countFilled(row);
    if (filled === 0 && !isRegular) return;
    const isApart = spacing.widensAt(row.line) || held.length > 0;
    if (
      footnotes &&
      filled <= MOST_CELLS_IN_NOTE &&
      (filled === 1 || !isRegular || held.length > 0)
    ) {
      const cells = cellsOf(row);
      if (!isRegular && isAside(cells) && !fits(row, frame)) return;
      if (row.line > firstLine && footnotes.couldBeOne(cells.slice(margin), isApart)) {
        return void held.push({ line: row.line, cells });
      }
    }
    if (held.length > 0) release();
    if (isRegular || isData(row, frame, job)) visit(row);
  }, shortcut);
  if (held.length > 0) {
    const text = quoted(held[0].cells.filter(Boolean).join(" "));
    job.notices.push(`Left out ${countText(held.length, job.unit)} below the table, from ${text}.`);
  }
}

/** It stops counting once the row is too full to be a note. */
function countFilled(row: Row): number {
  let filled = 0;
  for (let field = 0; field < row.length && filled <= MOST_CELLS_IN_NOTE; field++)
    filled += Number(!row.isEmpty(field));
  return filled;
}

/** The first filled field, and the one after the last. */
function extentOf(row: Row): [number, number] {
  let [first, last] = [0, row.length];
  while (first < last && row.isEmpty(first)) first++;
  while (last > first && row.isEmpty(last - 1)) last--;
  return [first, last];
}

function fits(row: Row, { margin, width }: Frame): boolean {
  const [first, last] = extentOf(row);
  return row.length >= margin + width && first >= margin && last <= margin + width;
}

function isAside(cells: readonly string[]): boolean {
  return isComment(cells) || isMarkup(cells) || cells.every((cell) => /^[\0\cZ]*$/.test(cell));
}

function isData(row: Row, frame: Frame, job: Job): boolean {
  if (fits(row, frame)) return true;
  const cells = cellsOf(row);
  if (isAside(cells)) return false;

  const { margin, width, header } = frame;
  const [first, last] = extentOf(row);
  const found = countText(
    row.length < margin + width ? row.length - margin : last - Math.min(first, margin),
    "field",
  );
  const model = header ? "the header has" : `the first ${job.unit} has`;
  const text = quoted(cells.slice(0, 20).join(" "));
  const advice =
    job.unit === "line"
      ? "Fix the line, or give --delimiter if it was split wrongly."
      : "Fix the row.";
  throw fault(job, `${text} has ${found}, but ${model} ${countText(width)}. ${advice}`, row.line);
}
