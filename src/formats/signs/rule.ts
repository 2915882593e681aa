import type { RawMatrix } from "../entries";
import type { Job } from "../job";
import type { ReaderOptions } from "../reader-options";
import type { Meanings } from "../values/meanings";

/**
 * How values become signs. Beside the choices of `--sign`: "signs" where words or lists have given
 * them all, "listed" where to be listed is +, and "own" where a number keeps its own sign.
 */
export type Test = NonNullable<ReaderOptions["sign"]> | "signs" | "listed" | "own";

export interface Rule {
  readonly test: Test;
  readonly background: 0 | -1;
}

/** The user's rule, or else the first that fits the values. */
export function chooseRule(raw: RawMatrix, meanings: Meanings, job: Job): Rule {
  const usual = usualTest(raw, meanings, job);
  const { sign = usual, absent } = job.options;
  const isAbsenceNegative = absent
    ? absent === "negative"
    : usual === "listed" || (raw.convention === "10x" && usual !== "own");
  return { test: sign, background: isAbsenceNegative ? -1 : 0 };
}

function usualTest(raw: RawMatrix, { numbers, signs, hidesNumbers }: Meanings, job: Job): Test {
  if (numbers.count === 0) return "signs";
  if (signs.count >= numbers.count || numbers.negatives > 0) return "own";
  if (signs.count > 0 && numbers.signLike === numbers.count) return "own";
  const isOneValue = numbers.low === numbers.high && numbers.low > 0 && signs.count === 0;
  // A list whose other values the user has called missing was not a bare list of pairs.
  if (raw.layout === "long" && isOneValue && !hidesNumbers) return "listed";
  if (raw.convention === "gct") return job.options.transpose ? "column-mean" : "row-mean";
  const isMostlyAbsence = raw.layout === "wide" && 4 * numbers.zeros >= numbers.count;
  const isBinary = numbers.signLike === numbers.count;
  return isBinary || isMostlyAbsence || raw.convention === "10x" ? "nonzero" : "mean";
}
