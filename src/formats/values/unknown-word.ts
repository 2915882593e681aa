import { type Job, placeOf } from "../job";
import { CannotTell, type Choice } from "../question";
import { quoted, typed } from "../wording";
import type { Spelling } from "./value-table";

interface Circumstances {
  /** What is wrong with the word. */
  readonly trouble?: string;
  /** It may be the only mark, such as "x", in a grid that is otherwise empty. */
  readonly marksPresence?: boolean;
}

/** Asks what a value means. */
export function unknownWord(
  { text, line, column }: Spelling,
  job: Job,
  { trouble = "is neither a number nor a sign", marksPresence }: Circumstances = {},
): CannotTell {
  const adding = (
    list: "missing" | "positive" | "negative" | "drop",
    item = text,
  ): Choice["options"] => ({
    [list]: [...(job.options[list] ?? []), item],
  });
  const word = quoted(text);
  const choices: Choice[] = [
    { label: `${word} is +`, options: adding("positive") },
    { label: `${word} is −`, options: adding("negative") },
    { label: `${word} is missing`, options: adding("missing") },
  ];
  let advice = "Correct it, or list it in --missing, --positive or --negative";
  if (marksPresence) {
    const options = { ...adding("positive"), absent: "negative" as const };
    choices.unshift({ label: `${word} is +, and an empty cell is −`, options });
    advice = `If it is + and an empty cell is −, add ${typed("positive", text)} --absent negative`;
  }
  if (column !== undefined) {
    choices.push({
      label: `Column ${quoted(column)} describes the rows`,
      options: adding("drop", column),
    });
  }
  const where = column === undefined ? "" : ` in column ${quoted(column)}`;
  return new CannotTell(
    `${placeOf(job, line)}: ${word}${where} ${trouble}. ${advice}.`,
    `What does ${word} mean?`,
    choices,
  );
}
