import type { Job } from "../job";
import { distinct, shareOf } from "../counting";
import { quotedList } from "../message-parts";
import { isNamed, namesIds, patternOf } from "./field-names";
import { type Frame, fieldOf } from "./frame";
import { areUnique, couldBeIds, countUp, isWholeNumber, rise, standApart } from "./id-cells";
import type { Table } from "./table";

/** Longer text is somebody's comment. */
const LONGEST_NAME = 40;

/** The field that names a grid's rows, if one does. Where that is a guess, a notice says so. */
export function findIdField(table: Table, frame: Frame, job: Job): number | undefined {
  const { ids } = job.options;
  if (ids !== undefined || table.structure === "grid" || frame.width < 2)
    return ids ? 0 : undefined;
  if (table.indexFields) return 0;
  if (frame.known?.idField !== undefined) return frame.known.idField;
  const { header = [], vocabulary } = frame;
  const cells = fieldOf(frame, 0);
  const areVotes = vocabulary.areSigns(cells) && !areUnique(cells);
  if (header[0] === "" || (header[0] && namesIds(header[0]) && !areVotes)) return 0;
  // A few words over and over are a class, such as a party, and are set aside as text.
  const isText = vocabulary.isText(cells);
  if (isText && 10 * distinct(cells) > cells.length) return 0;

  const elsewhere = header.findIndex((name, field) => {
    const isLikely =
      name === "" || isNamed("id", name) || (field === frame.width - 1 && isNamed("row", name));
    if (!isLikely) return false;
    const others = fieldOf(frame, field);
    return areUnique(others) && couldBeIds(others, vocabulary) && !vocabulary.areSigns(others);
  });
  if (elsewhere >= 0) return elsewhere;

  const areIds = !isText && looksLikeIds(cells, frame);
  if (!areIds && endsWithNames(frame)) return frame.width - 1;
  const isInDoubt =
    isText ||
    areIds ||
    (areUnique(cells) && cells.every(isWholeNumber) && !vocabulary.areSigns(cells));
  if (isInDoubt) {
    job.notices.push(
      `The first column (${quotedList(cells.slice(0, 3))}, …) was ${areIds ? "" : "not "}read as ids; ` +
        `--ids ${areIds ? "no" : "yes"} overrules that.`,
    );
  }
  return areIds ? 0 : undefined;
}

/** For a first column that has no telling name, and is not mostly text. */
function looksLikeIds(cells: readonly string[], frame: Frame): boolean {
  const { vocabulary, rows, width, header } = frame;
  // A long list of genes names a few twice.
  if (distinct(cells) < (cells.length > 20 ? 0.9 : 1) * cells.length) return false;
  const values = rows
    .flatMap((row) => row.slice(1))
    .filter((cell) => vocabulary.kindOf(cell) !== "text");
  // Ids may be any words, even "NA" and "no", but among votes those are votes too.
  if (cells.every((cell) => vocabulary.kindOf(cell) !== "number"))
    return !vocabulary.areSigns(cells) || !vocabulary.areSigns(values);
  if (vocabulary.areSigns(cells)) return false;
  const others = cells.filter((cell) => !isWholeNumber(cell));
  // One letter alone may be a slip among values. X and Y are chromosomes.
  const isName = (cell: string): boolean =>
    (cell.length > 1 || others.length > 1) && vocabulary.kindOf(cell) === "text";
  if (others.length > 0) return others.every(isName);

  const areSurelyIds =
    standApart(cells, values) ||
    (cells.length > 3 && shareOf(values, (cell) => /[.,]\d*[1-9]/.test(cell)) > 0.5);
  if (!areUnique(cells)) return areSurelyIds;
  const valuesRepeat = 2 * distinct(fieldOf(frame, width - 1)) < cells.length;
  return (
    areSurelyIds ||
    cells.some((cell) => /^0\d/.test(cell)) ||
    (cells.length > 2 && countUp(cells)) ||
    (cells.length > 7 && rise(cells)) ||
    (cells.length > 20 && valuesRepeat) ||
    vocabulary.areSigns(values) ||
    (cells.length > 3 && isNamedApart(header ?? []))
  );
}

function endsWithNames(frame: Frame): boolean {
  const names = fieldOf(frame, frame.width - 1);
  const isName = (cell: string): boolean =>
    cell.length <= LONGEST_NAME && frame.vocabulary.kindOf(cell) === "text";
  return frame.header !== undefined && names.length > 2 && areUnique(names) && names.every(isName);
}

/** Such as "quadrat" before "sp1", "sp2" and "sp3". */
function isNamedApart(header: readonly string[]): boolean {
  const [first, ...rest] = header.map(patternOf);
  return rest.length > 2 && distinct(rest) === 1 && rest[0].includes("0") && !first.includes("0");
}
