/** The meanings of the words among one file's values. Some depend on what else the file holds. */
import { type Job, fault } from "../job";
import { quoted } from "../message-parts";
import { numberBeside, stepsOf } from "./leanings";
import { unknownWords } from "./unknown-word";
import type { ValueTable } from "./value-table";
import { type Vocabulary, normalised } from "./vocabulary";

export interface Words {
  /** By code: a step of the scale, 0 for neither, or NaN for missing. */
  readonly steps: ReadonlyMap<number, number>;
  /** By code, for a scale of which only some steps have words, as in 1 - Disagree, 2, 3, 4 - Agree. */
  readonly numbers: ReadonlyMap<number, number>;
}

/** Throws, naming them all, if any word is unknown. `counts` says how many entries have each code. */
export function readWords(
  table: ValueTable,
  counts: Int32Array,
  vocabulary: Vocabulary,
  job: Job,
): Words {
  const parsed = table.numbers();
  const used = [...table.spellings].filter(
    ([code]) => counts[code] > 0 && Number.isNaN(parsed[code]),
  );
  const unknown = used
    .map(([, spelling]) => spelling)
    .filter(({ text }) => vocabulary.meaningOf(text) === undefined);
  const otherMark = unknown.find(({ text }) => vocabulary.kindOf(text) === "number");
  if (otherMark) {
    const advice = "Use one decimal mark throughout, and name it with --decimal.";
    throw fault(
      job,
      `${quoted(otherMark.text)} has another decimal mark than the rest. ${advice}`,
      otherMark.line,
    );
  }
  if (unknown.length > 0) throw unknownWords(unknown, job);

  const hasNumbers =
    used.length > 0 &&
    parsed.some(
      (number, code) =>
        counts[code] > 0 && !Number.isNaN(number) && !vocabulary.numbers.has(number),
    );
  const [leanings, steps, numbers] = [0, 1, 2].map(() => new Map<number, number>());
  for (const [code, { text }] of used) {
    const meaning = vocabulary.meaningOf(text) ?? NaN;
    const number = hasNumbers && !Number.isNaN(meaning) ? numberBeside(normalised(text)) : NaN;
    if (vocabulary.isListed(text)) steps.set(code, meaning);
    else if (!Number.isNaN(number)) numbers.set(code, number);
    else (meaning ? leanings : steps).set(code, meaning);
  }
  const stepOf = stepsOf([...leanings.values()]);
  for (const [code, leaning] of leanings) steps.set(code, stepOf.get(leaning) ?? NaN);

  // In a vote these two take no side. In a register, they are all that there is to say.
  const isRegister = !hasNumbers && ![...steps.values()].some(Boolean);
  for (const [code, { text }] of isRegister ? used : []) {
    const sign = REGISTER.get(normalised(text));
    if (sign && !vocabulary.isListed(text)) steps.set(code, sign);
  }
  return { steps, numbers };
}

const REGISTER = new Map([
  ["present", 1],
  ["absent", -1],
]);
