import type { Job } from "../job";
import { distinct } from "../tally";
import { quotedList } from "../wording";
import { namesIds } from "./field-names";
import { type Frame, fieldOf } from "./frame";
import { standApart } from "./header";
import { areUnique, countUp, isWholeNumber } from "./ids";
import type { Table } from "./table";

/** Whether a grid's first field names its rows. Where that is a guess, a notice says so. */
export function hasRowIds(table: Table, frame: Frame, job: Job): boolean {
  if (job.options.ids !== undefined) return job.options.ids;
  if (table.structure === "grid" || frame.width < 2) return false;
  const { header, vocabulary, rows } = frame;
  const cells = fieldOf(frame, 0);
  const guess = (answer: boolean, reading: string): boolean => {
    const shown = quotedList(cells.slice(0, 3));
    job.notices.push(
      `The first column (${shown}, …) was read as ${reading}; --ids ${answer ? "no" : "yes"} overrules that.`,
    );
    return answer;
  };

  if (header && namesIds(header[0])) return true;
  // A few words over and over are a class, such as a party, and are set aside as text.
  if (vocabulary.isText(cells))
    return 10 * distinct(cells) > cells.length || guess(false, "a class");
  if (!cells.every(isWholeNumber) || !areUnique(cells) || vocabulary.areSigns(cells)) {
    // Ids may be any words, even "NA" and "no".
    const isMixed = cells.some((cell) => vocabulary.kindOf(cell) === "text") && areUnique(cells);
    return (
      isMixed && cells.every((cell) => vocabulary.kindOf(cell) !== "number") && guess(true, "ids")
    );
  }

  const values = rows
    .flatMap((row) => row.slice(1))
    .filter((cell) => vocabulary.kindOf(cell) !== "text");
  const rises = cells.every((cell, at) => at === 0 || Number(cell) > Number(cells[at - 1]));
  const areIds =
    cells.some((cell) => /^0\d/.test(cell)) ||
    (cells.length > 2 && countUp(cells)) ||
    (cells.length > 7 && rises) ||
    vocabulary.areSigns(values) ||
    standApart(cells, values) ||
    (cells.length > 20 && 2 * distinct(fieldOf(frame, frame.width - 1)) < cells.length);
  return guess(areIds, areIds ? "ids" : "values");
}
