import { type Job, fault } from "../job";
import { distinct, range, shareOf } from "../counting";
import { HIGHEST_RATING } from "../values/kind";
import { type Vocabulary, anyNumber } from "../values/vocabulary";
import { isNamed, patternOf } from "./field-names";
import { type Body, type Frame, fieldOf } from "./frame";
import { areUnique, couldBeIds, isWholeNumber } from "./id-cells";
import { findKey } from "./pair-key";
import type { Table } from "./table";

const MOST_LONG_FIELDS = 4;
/** With this many lines of repeating ids, nobody would take a table for a grid. */
const LINES_FOR_CERTAINTY = 50;

export function chooseLayout(table: Table, frame: Frame, job: Job): "wide" | "long" {
  const asked = askedLayout(job);
  if (asked) return asked;
  if (frame.known) return "wide";
  if (namesLongFields(frame)) return "long";

  const start = firstField(frame);
  const fields = frame.width - start;
  const namesValue = isNamed("value", frame.header?.[start + 2] ?? "");
  const isSmall = frame.rows.length < LINES_FOR_CERTAINTY;
  if (fields < 2 || (table.structure === "grid" && isSmall) || namesItems(frame, start))
    return "wide";

  if ((fields > MOST_LONG_FIELDS && !namesValue) || !holdsPairs(frame, start)) {
    if (findKey(frame)) {
      job.notices.push(
        "Each line was read as one entry, since two fields name it. If this is a grid, add --layout wide.",
      );
      return "long";
    }
    const ids = frame.rows.map((cells) => cells[start]);
    const repeat = 2 * distinct(ids) <= ids.length && !frame.vocabulary.areSigns(ids);
    const isPlausible =
      fields <= MOST_LONG_FIELDS ||
      (fields <= 3 * MOST_LONG_FIELDS && !isSmall && holdsPairs(frame, start));
    if (repeat && isPlausible && couldBeIds(ids, frame.vocabulary)) {
      job.notices.push("This was read as a grid. If each line is one entry, add --layout long.");
    }
    return "wide";
  }
  const pairs = frame.rows.map((cells) => `${cells[start]}\n${cells[start + 1]}`);
  const isThin = isSmall || areUnique(frame.rows.map((cells) => cells[start]));
  if ((isThin && !namesValue) || 2 * distinct(pairs) < pairs.length) {
    job.notices.push(
      "Each line was read as one entry, since the first two fields repeat. " +
        "If this is a grid, add --layout wide.",
    );
  }
  return "long";
}

export function askedLayout(job: Job): "wide" | "long" | undefined {
  const { layout, row, column, value, drop, ids } = job.options;
  const hasFields = [row, column, value].some((field) => field !== undefined);
  const hasColumns = Boolean(drop?.length) || ids !== undefined;
  if (hasFields && (layout === "wide" || drop?.length)) {
    const other = layout === "wide" ? "--layout wide" : "--drop";
    throw fault(
      job,
      `--row, --column and --value are for a long table, and ${other} for a grid. Give one kind.`,
    );
  }
  return layout === "wide" || layout === "long"
    ? layout
    : hasFields
      ? "long"
      : hasColumns
        ? "wide"
        : undefined;
}

/** 1 if the table starts with the index that pandas and R write, and else 0. */
export function firstField({ header, rows, width }: Frame): number {
  if (!header || width < 3 || !isNamed("index", header[0])) return 0;
  const index = rows.map(([first]) => first);
  return Number(index.every(isWholeNumber) && areUnique(index));
}

/** The fields that have a role's usual names. */
export function namedFields(frame: Frame, role: "row" | "column" | "value"): number[] {
  return (frame.header ?? []).flatMap((name, field) => (isNamed(role, name) ? [field] : []));
}

function namesLongFields(frame: Frame): boolean {
  const [rows, columns, values] = (["row", "column", "value"] as const).map((role) =>
    namedFields(frame, role),
  );
  if (rows.length === 0 || columns.length === 0) return false;
  const [rowIds, columnIds] = [rows[0], columns[0]].map((field) =>
    frame.rows.map((cells) => cells[field]),
  );
  const fields = frame.width - firstField(frame);
  const areMeasured =
    shareOf(columnIds, (cell) => anyNumber(cell) % 1 > 0) > 0.5 && areUnique(rowIds);
  if (holdsOneScale(frame, rows[0], columns[0]) || (fields > 2 && areMeasured)) return false;
  if (fields === 2 || (values.length > 0 && fields <= MOST_LONG_FIELDS)) return true;
  // A grid's columns may happen to be called "book" or "species", but its rows do not repeat.
  const areIds = couldBeIds(columnIds, frame.vocabulary) && !frame.vocabulary.areSigns(columnIds);
  if (values.length > 0) return areIds || !areUnique(rowIds);
  return areIds && columns.length === 1 && !areUnique(rowIds);
}

/** A line for each customer, whose "product" is one more mark on the same scale as "value". */
function holdsOneScale(frame: Frame, row: number, column: number): boolean {
  const marks = range(firstField(frame), frame.width)
    .filter((field) => field !== row)
    .map((field) => fieldOf(frame, field))
    .filter((cells) => !frame.vocabulary.isText(cells));
  const ids = fieldOf(frame, column);
  return (
    marks.length >= 3 &&
    marks.every((cells) => cells.every((cell) => isMark(cell, frame.vocabulary))) &&
    areUnique(fieldOf(frame, row)) &&
    !frame.vocabulary.isText(ids) &&
    !(frame.isPartial && isSorted(ids))
  );
}

/** Such as q1, q2 and q3 above small marks. R's and pandas' own V1, V2 and 0, 1 say nothing. */
function namesItems({ header = [], rows, vocabulary }: Frame, start: number): boolean {
  const patterns = header.slice(start).map(patternOf);
  const areAlike =
    patterns.length > 2 && distinct(patterns) === 1 && !/^(v|x|col(umn)?_?)?0$/i.test(patterns[0]);
  return (
    areAlike && rows.every((cells) => cells.slice(start).every((cell) => isMark(cell, vocabulary)))
  );
}

function isMark(cell: string, vocabulary: Vocabulary): boolean {
  const kind = vocabulary.kindOf(cell);
  return kind === "number" ? Math.abs(anyNumber(cell)) <= HIGHEST_RATING : kind !== "text";
}

/** Whether equal ids stand together. */
function isSorted(ids: readonly string[]): boolean {
  return ids.filter((id, at) => id !== ids[at - 1]).length === distinct(ids);
}

/** Whether two fields from `start` hold repeating ids that are not just signs. */
export function holdsPairs({ rows, width, isPartial, vocabulary }: Body, start: number): boolean {
  if (width - start < 2) return false;
  const [first, second] = [start, start + 1].map((field) => rows.map((cells) => cells[field]));
  if (!couldBeIds(first, vocabulary) || !couldBeIds(second, vocabulary)) return false;

  // The start of a large sorted file may hold only the ids 0 and 1, or only one side's repeats.
  const leadsSort = (ids: readonly string[]): boolean =>
    isPartial && isSorted(ids) && !areUnique(ids);
  if (vocabulary.areSigns(first) && vocabulary.areSigns(second)) return false;
  if (leadsSort(first) || leadsSort(second)) return true;

  const secondIsText = vocabulary.isText([...new Set(second)]);
  if (vocabulary.areSigns(second) || (vocabulary.areSigns(first) && !secondIsText)) return false;
  if (secondIsText && (width - start === 2 || !areUnique(first))) return true;
  if (areUnique(first)) return false;
  return !areUnique(second) || 2 * distinct(first) <= first.length;
}
