/** Finding a long table's two fields of ids by their contents, wherever they stand. */
import { distinct, range } from "../counting";
import { anyNumber } from "../values/vocabulary";
import { isNamed, namesIds } from "./field-names";
import { type Frame, fieldOf } from "./frame";
import { areUnique, couldBeIds, countUp } from "./id-cells";

/** Two fields whose ids each repeat, though no pair of them does, and the field of their values. */
export interface PairKey {
  readonly row: number;
  readonly column: number;
  readonly value: number;
}

const MOST_FIELDS = 24;
const FEWEST_LINES = { withNamedValues: 4, without: 6 };
/** Beside a field that is named as values are, this many other fields of numbers may vary. */
const MOST_OTHER_VALUES = 3;
/** Unix time passed this in 1973, and counts seldom reach it. */
const EARLIEST_TIMESTAMP = 1e8;
const DATE = /^(\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})/;

export function holdsTimes(frame: Frame, field: number): boolean {
  const isTime = (cell: string): boolean =>
    DATE.test(cell) || anyNumber(cell) >= EARLIEST_TIMESTAMP;
  return isNamed("time", frame.header?.[field] ?? "") || fieldOf(frame, field).every(isTime);
}

/** Undefined if no two fields name each line, or if the other fields hold a grid's worth of values. */
export function findKey(frame: Frame): PairKey | undefined {
  const { header = [], rows, width, vocabulary } = frame;
  const fewest =
    FEWEST_LINES[header.some((name) => isNamed("value", name)) ? "withNamedValues" : "without"];
  if (width < 3 || width > MOST_FIELDS || rows.length < fewest) return undefined;
  const fields = range(0, width).map((field) => {
    const [name = "", cells] = [header[field], fieldOf(frame, field)];
    const isText = vocabulary.isText(cells);
    const hasRole =
      isNamed("row", name) || isNamed("column", name) || (name !== "" && namesIds(name));
    const isTime = !hasRole && holdsTimes(frame, field);
    const isValue = isNamed("value", name);
    const kinds = distinct(cells);
    const canBeId =
      !isValue &&
      !isTime &&
      (isText || hasRole || (field < 2 && !vocabulary.areSigns(cells))) &&
      kinds > 1 &&
      kinds < cells.length &&
      !cells.includes("") &&
      couldBeIds(cells, vocabulary);
    const canBeValue =
      isValue || (!isText && !isTime && !hasRole && !countUp(cells) && cells.some(Boolean));
    return { field, name, cells, isText, hasRole, isValue, kinds, canBeId, canBeValue };
  });

  const joined = (one: Field, other: Field): string[] =>
    one.cells.map((cell, at) => `${cell}\n${other.cells[at]}`);
  type Field = (typeof fields)[number];
  const ids = fields.filter(({ canBeId }) => canBeId);
  const [pair] = ids
    .flatMap((one, at) => ids.slice(at + 1).map((other) => [one, other] as const))
    .filter(([one, other]) => distinct(joined(one, other)) >= 0.98 * rows.length)
    .sort((one, other) => rankOf(other) - rankOf(one));
  if (!pair) return undefined;

  // A field that one id settles, such as a member's age, describes that id.
  const varies = (one: Field): boolean => pair.every((id) => distinct(joined(id, one)) > id.kinds);
  const values = fields.filter((one) => one.canBeValue && (one.isValue || varies(one)));
  const named = values.find(({ isValue }) => isValue);
  const hasOwnIds = fields[0].isText && areUnique(fields[0].cells) && !holdsTimes(frame, 0);
  const mostValues =
    named && !hasOwnIds && pair.every((id) => id.isText || id.hasRole) ? 1 + MOST_OTHER_VALUES : 1;
  // The columns of a grid of unknown words draw on the same few.
  const shareWords =
    pair[0].isText &&
    !pair[0].hasRole &&
    distinct([...pair[0].cells, ...pair[1].cells]) < pair[0].kinds + pair[1].kinds;
  if (values.length === 0 || values.length > mostValues || (shareWords && !named)) return undefined;
  const isReversed = isNamed("row", pair[1].name) && !isNamed("row", pair[0].name);
  const [row, column] = isReversed ? pair.toReversed() : pair;
  return { row: row.field, column: column.field, value: (named ?? values[0]).field };
}

/** Usual names come first, and then the pair that leaves the fewest cells empty. */
function rankOf([one, other]: readonly { hasRole: boolean; kinds: number }[]): number {
  return Number(one.hasRole) + Number(other.hasRole) + 1 / (one.kinds * other.kinds);
}
