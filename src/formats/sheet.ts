import type { InputError } from "../core/errors";
import { type Job, fault } from "./job";
import { CannotTell } from "./question";
import { quoted, quotedList, typed } from "./wording";

/** The place of the sheet or array that `--sheet` names, or else of the first. */
export function chooseSheet(names: readonly string[], kind: "sheet" | "array", job: Job): number {
  const wanted = job.options.sheet;
  if (wanted === undefined) {
    if (names.length > 1) {
      job.notices.push(
        `The first ${kind}, ${quoted(names[0])}, was read. For another (${quotedList(names.slice(1))}), ` +
          `add an option such as ${typed("sheet", names[1])}.`,
      );
    }
    return 0;
  }
  const named = names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
  if (named >= 0) return named;
  if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= names.length) return Number(wanted) - 1;
  throw fault(
    job,
    `there is no ${kind} ${quoted(wanted)}. Give --sheet one of ${quotedList(names)}.`,
  );
}

/** A first sheet that cannot be read may be only a cover, so the error offers the others. */
export function offeringSheets(error: InputError, sheets: readonly string[]): CannotTell {
  const own = error instanceof CannotTell ? error.choices : [];
  return new CannotTell(
    `${error.message} If the matrix is on another sheet (${quotedList(sheets)}), name it with --sheet.`,
    error instanceof CannotTell
      ? `${error.question} Or is another sheet meant?`
      : "The first sheet is not a matrix. Which one is?",
    [...sheets.map((sheet) => ({ label: `Sheet ${quoted(sheet)}`, options: { sheet } })), ...own],
  );
}
