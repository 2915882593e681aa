import type { ValueKind } from "../../core/model/dataset";
import type { ValueMatrix } from "../../core/model/values";
import type { RawMatrix } from "../entries";
import { type Job, fault } from "../job";
import { valuesByCode } from "../values/as-read";
import { unlistedOf, valueKindOf } from "../values/kind";
import type { ValueTable } from "../values/value-table";
import { quoted, typed } from "../message-parts";
import { describeWords } from "./describe";
import type { Meanings } from "../values/meanings";
import { type Rule, chooseRule } from "./rule";

/** All that is settled about a file's value codes. It holds for any part of the file as well. */
export interface Interpretation {
  readonly kind: ValueKind;
  readonly rule: Rule;
  /** By code: what is compared with the threshold, or NaN where there is no sign. */
  readonly levels: Float64Array;
  /** By code: 1 where a word or a list has given the sign, whatever the threshold. */
  readonly isFinal: Uint8Array;
  /** By code: the value as read. It differs from the level for a word such as "pass". */
  readonly values: Float64Array;
  readonly text: (code: number) => string;
  readonly unlisted: ValueMatrix["unlisted"];
  /** The matrix's own. It is −1 for a large grid of zeros, whatever the rule says of empty cells. */
  readonly background: 0 | -1;
  /** Which words are + and which −, as the start of the rule's description. */
  readonly words: string;
}

/** From this size on, the zeros of a grid that is nearly all zeros become its background. */
const LARGE_GRID = 4_000_000;
/** Sums of the squares of weights must stay finite. */
export const LARGEST_VALUE = 1e140;

/** `listed` is the number of entries, once repeats are gone. */
export function interpret(
  raw: RawMatrix,
  listed: number,
  meanings: Meanings,
  job: Job,
): Interpretation {
  const { numbers, signs, levels, isSign } = meanings;
  if (numbers.count + signs.count === 0) {
    throw fault(job, "every value is missing. Check --missing, --value and --delimiter.");
  }
  const rule = chooseRule(raw, meanings, job);
  refuseInfinities(rule, meanings, raw.values, job);

  const pairs = raw.rows.ids.length * raw.columns.ids.length;
  const isComplete = listed === pairs;
  const isSparseGrid =
    rule.test === "nonzero" && pairs >= LARGE_GRID && isComplete && numbers.zeros >= 0.9 * pairs;
  const background = isSparseGrid ? -1 : rule.background;
  const kind = valueKindOf(raw, meanings, job.options);
  // Words are on the scale of the numbers only where the user asks for a threshold.
  const areSignsFinal = job.options.sign === undefined || rule.test === "nonzero";
  return {
    kind,
    rule,
    levels,
    isFinal: areSignsFinal ? isSign : new Uint8Array(levels.length),
    values: valuesByCode(meanings, kind === "presence"),
    text: raw.values.text.bind(raw.values),
    unlisted: background < 0 ? "zero" : unlistedOf(kind, isComplete, meanings, job.options),
    background,
    words: describeWords(meanings, areSignsFinal, job.options.weighted),
  };
}

function refuseInfinities(
  { test }: Rule,
  { levels, counts, numbers }: Meanings,
  values: ValueTable,
  job: Job,
): void {
  const needsSize = job.options.weighted || String(test).endsWith("mean");
  const largest = Math.max(
    -numbers.low,
    numbers.high,
    typeof test === "number" ? Math.abs(test) : 0,
  );
  if (!needsSize || largest < LARGEST_VALUE) return;
  if (largest < Infinity)
    throw fault(
      job,
      `a value of ${largest} is too large to add up. Scale the values down, or list it in --missing.`,
    );
  const code = levels.findIndex((level, at) => Math.abs(level) === Infinity && counts[at] > 0);
  const text = values.text(code);
  const use = job.options.weighted ? "a weight" : "part of a mean";
  const option = typed("missing", ...(job.options.missing ?? []), text);
  const message = `${quoted(text)} is infinite, and cannot be ${use}. Correct it, or add ${option}.`;
  throw fault(job, message, values.spellings.get(code)?.line);
}
