import type { InputError } from "../core/errors";
import { type Job, fault } from "./job";
import { CannotTell } from "./question";
import { quoted, quotedList, typed } from "./message-parts";

/** The place of the part of a file that `--sheet` names, or else `usual`, with a notice of the others. */
export function chooseSheet(
  names: readonly string[],
  kind: "sheet" | "array" | "layer" | "genome" | "object" | "file",
  job: Job,
  usual = 0,
): number {
  const wanted = job.options.sheet;
  if (wanted === undefined) {
    const others = names.toSpliced(usual, 1);
    if (others.length > 0) {
      job.notices.push(
        `The first ${kind}${usual > 0 ? " that holds a table" : ""}, ${quoted(names[usual])}, was read. ` +
          `For another (${quotedList(others)}), add an option such as ${typed("sheet", others[0])}.`,
      );
    }
    return usual;
  }
  if (names.includes(wanted)) return names.indexOf(wanted);
  const plain = (name: string): string => name.trim().normalize().toLowerCase();
  const named = names.findIndex((name) => plain(name) === plain(wanted));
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
      : "That sheet is not a matrix. Which one is?",
    [...sheets.map((sheet) => ({ label: `Sheet ${quoted(sheet)}`, options: { sheet } })), ...own],
  );
}
