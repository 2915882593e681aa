import type { SignedMatrix } from "../../core/model/matrix";
import type { RawMatrix } from "../entries";
import type { Job } from "../job";
import { findGapCodes } from "../values/gap-codes";
import { HIGHEST_RATING } from "../values/kind";
import { countText, typed } from "../message-parts";
import type { Meanings, NumberSummary } from "../values/meanings";
import type { Rule } from "./rule";

/** A notice if some values seem to stand for "no answer". */
export function doubtsAboutCodes(meanings: Meanings, job: Job): string[] {
  const codes = findGapCodes(meanings).map(String);
  if (codes.length === 0) return [];
  const missing = [...(job.options.missing ?? []), ...codes];
  const [lie, mean] = codes.length > 1 ? ["lie", "they mean"] : ["lies", "it means"];
  return [
    `${codes.join(" and ")} ${lie} far from the other values. If ${mean} "no answer", add ${typed("missing", ...missing)}.`,
  ];
}

/** Notices for each way in which the sign rule may not be what the file means. Some question the values too. */
export function doubtsAboutRule(
  matrix: SignedMatrix,
  rule: Rule,
  raw: RawMatrix,
  meanings: Meanings,
  job: Job,
): { onValues: string[]; onSigns: string[] } {
  const { sign, absent, missing = [] } = job.options;
  const { numbers } = meanings;
  const asMissing = (value: number): string => typed("missing", ...missing, String(value));
  const [onValues, onSigns]: string[][] = [[], []];
  const test = sign === undefined ? rule.test : undefined;
  const zeros = countText(numbers.zeros, "zero");
  const areVotes = numbers.signLike >= 0.75 * numbers.count;

  if (
    numbers.zeros > 0 &&
    (test === "mean" || (test === "nonzero" && couldBeRatings(numbers) && raw.convention !== "10x"))
  ) {
    const reading = test === "mean" ? "as a value" : "as −, and all else as +";
    onValues.push(
      `0 was read ${reading} (${zeros}). If it means "not rated", add ${asMissing(0)}.`,
    );
  }
  if (test === "own" && numbers.zeros > 0) {
    // Where the tool that wrote the file has a name for 0, such as Pass, there is no doubt.
    if (!raw.valueNames)
      onSigns.push(`0 was read as missing (${zeros}). To count it as −, add --sign 0.`);
    if (areVotes) job.precautions.missing = [...missing, "0"];
  }
  if (test === "own" && numbers.low === -1 && numbers.high > 1 && numbers.few && !areVotes) {
    onValues.push(`Only −1 was read as −. If it means "not rated", add ${asMissing(-1)}.`);
  } else if (
    test === "own" &&
    !numbers.few &&
    (raw.convention === "gct" || 10 * numbers.negatives < numbers.count) &&
    !areVotes
  ) {
    onSigns.push(
      `The threshold is 0, since ${countText(numbers.negatives, "value is", "values are")} below it. For measurements, try --sign row-mean.`,
    );
  }
  if (
    test === "mean" &&
    raw.layout === "long" &&
    numbers.areWhole &&
    numbers.low === 1 &&
    numbers.high > HIGHEST_RATING
  ) {
    onValues.push(
      "If these are counts, and an unlisted pair is 0, add --sign nonzero --absent negative.",
    );
  }

  const has = (side: 1 | -1): boolean => matrix.weights.some((weight) => weight * side > 0);
  const hasGaps = matrix.weights.length < matrix.rows * matrix.columns;
  if (absent === undefined && matrix.background === 0 && hasGaps && !has(-1)) {
    const gap = raw.layout === "long" ? "an unlisted pair" : "an empty cell";
    onSigns.push(`Every entry is +. If ${gap} is −, add --absent negative.`);
  } else if ((numbers.negatives === 0 || sign !== undefined) && rule.test !== "signs" && !has(1)) {
    onSigns.push("Every entry is −. Another threshold, given with --sign, may divide them.");
  }
  return { onValues, onSigns };
}

function couldBeRatings({ few, high }: NumberSummary): boolean {
  return few !== undefined && high > 1 && high <= HIGHEST_RATING;
}
