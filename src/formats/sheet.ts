import { type Job, fault } from "./job";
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
