import { type Job, placeOf } from "../job";
import { CannotTell, type OfferedAnswer } from "../question";
import { countText, quoted, typed } from "../message-parts";
import type { Spelling } from "./value-table";

interface Circumstances {
  /** What is wrong with the word. */
  readonly trouble?: string;
  /** It may be the only mark, such as "x", in a grid that is otherwise empty. */
  readonly marksPresence?: boolean;
}

const MOST_NAMED = 30;

/** Names every value that has no meaning yet, and asks what the first one means. */
export function unknownWords(
  [{ text, line, column }, ...others]: readonly Spelling[],
  job: Job,
  { trouble = "is neither a number nor a sign", marksPresence }: Circumstances = {},
): CannotTell {
  const adding = (
    list: "missing" | "positive" | "negative" | "drop",
    items = [text],
  ): OfferedAnswer["options"] => ({
    [list]: [...(job.options[list] ?? []), ...items],
  });
  const word = quoted(text);
  const choices: OfferedAnswer[] = [
    { label: `${word} is +`, options: adding("positive") },
    { label: `${word} is −`, options: adding("negative") },
    { label: `${word} is missing`, options: adding("missing") },
  ];
  const it = others.length > 0 ? "them" : "it";
  let advice = `Correct ${it}, or list ${it} in --missing, --positive or --negative`;
  if (marksPresence) {
    const options = { ...adding("positive"), absent: "negative" as const };
    choices.unshift({ label: `${word} is +, and an empty cell is −`, options });
    advice = `If ${others.length > 0 ? word : "it"} is + and an empty cell is −, add ${typed("positive", text)} --absent negative`;
  }
  if (others.length > 0 && others.length <= MOST_NAMED) {
    const all = [text, ...others.map((other) => other.text)];
    choices.push({
      label: `All ${all.length} unknown words are missing`,
      options: adding("missing", all),
    });
  }
  if (column !== undefined) {
    choices.push({
      label: `Column ${quoted(column)} describes the rows`,
      options: adding("drop", [column]),
    });
  }
  const where = column === undefined ? "" : ` in column ${quoted(column)}`;
  return new CannotTell(
    `${placeOf(job, line)}: ${word}${where} ${trouble}.${listed(others, job)} ${advice}.`,
    `What does ${word} mean?`,
    choices,
  );
}

function listed(others: readonly Spelling[], { unit }: Job): string {
  if (others.length === 0) return "";
  const named = others
    .slice(0, MOST_NAMED)
    .map(({ text, line }) => `${quoted(text)} (${unit} ${line})`);
  const more =
    others.length > MOST_NAMED ? ` and ${countText(others.length - MOST_NAMED)} more` : "";
  return ` Nor ${others.length > 1 ? "are" : "is"} ${named.join(", ")}${more}.`;
}
