import type { SignedMatrix } from "../../core/model/matrix";
import type { RawMatrix } from "../entries";
import type { Job } from "../job";
import { HIGHEST_RATING } from "../values/kind";
import { counted, typed } from "../wording";
import type { Meanings, Summary } from "./meanings";
import type { Rule } from "./rule";

/** Numbers that surveys and instruments use for "no answer". */
const GAP_CODE = /^(-9|-?9{2,}|-?9+[78]|-?8{2,}|-?7{2,})$/;

/** A notice if some value seems to stand for "no answer". */
export function doubtsAboutCodes(meanings: Meanings, { options }: Job): string[] {
  const code = findGapCode(meanings);
  if (code === undefined) return [];
  const option = typed("missing", ...(options.missing ?? []), String(code));
  return [`${code} lies far from the other values. If it means "no answer", add ${option}.`];
}

/** Notices for each way in which the sign rule may not be what the file means. */
export function doubtsAboutRule(
  matrix: SignedMatrix,
  rule: Rule,
  raw: RawMatrix,
  meanings: Meanings,
  job: Job,
): string[] {
  const { sign, absent, missing = [] } = job.options;
  const { numbers } = meanings;
  const asMissing = (value: number): string => typed("missing", ...missing, String(value));
  const doubts: string[] = [];
  const test = sign === undefined ? rule.test : undefined;
  const zeros = counted(numbers.zeros, "zero");
  const areVotes = numbers.signLike >= 0.75 * numbers.count;

  if (
    numbers.zeros > 0 &&
    (test === "mean" || (test === "nonzero" && couldBeRatings(numbers) && raw.convention !== "10x"))
  ) {
    const reading = test === "mean" ? "as a value" : "as −, and all else as +";
    doubts.push(`0 was read ${reading} (${zeros}). If it means "not rated", add ${asMissing(0)}.`);
  }
  if (test === "own" && numbers.zeros > 0) {
    doubts.push(`0 was read as missing (${zeros}). To count it as −, add --sign 0.`);
    if (areVotes) job.precautions.missing = [...missing, "0"];
  }
  if (test === "own" && numbers.low === -1 && numbers.high > 1 && numbers.few && !areVotes) {
    doubts.push(`Only −1 was read as −. If it means "not rated", add ${asMissing(-1)}.`);
  } else if (
    test === "own" &&
    !numbers.few &&
    (raw.convention === "gct" || 10 * numbers.negatives < numbers.count) &&
    !areVotes
  ) {
    doubts.push(
      `The threshold is 0, since ${counted(numbers.negatives, "value is", "values are")} below it. For measurements, try --sign row-mean.`,
    );
  }
  if (
    test === "mean" &&
    raw.layout === "long" &&
    numbers.areWhole &&
    numbers.low === 1 &&
    numbers.high > HIGHEST_RATING
  ) {
    doubts.push(
      "If these are counts, and an unlisted pair is 0, add --sign nonzero --absent negative.",
    );
  }

  const has = (side: 1 | -1): boolean => matrix.weights.some((weight) => weight * side > 0);
  const hasGaps = matrix.weights.length < matrix.rows * matrix.columns;
  if (absent === undefined && matrix.background === 0 && hasGaps && !has(-1)) {
    const gap = raw.layout === "long" ? "an unlisted pair" : "an empty cell";
    doubts.push(`Every entry is +. If ${gap} is −, add --absent negative.`);
  } else if ((numbers.negatives === 0 || sign !== undefined) && rule.test !== "signs" && !has(1)) {
    doubts.push("Every entry is −. Another threshold, given with --sign, may divide them.");
  }
  return doubts;
}

function couldBeRatings({ few, high }: Summary): boolean {
  return few !== undefined && high > 1 && high <= HIGHEST_RATING;
}

/** The highest or lowest value, if it looks like a code and stands well apart from the rest. */
function findGapCode({ levels, isSign, counts, numbers }: Meanings): number | undefined {
  const codes = [numbers.high, numbers.low].filter((extreme) => GAP_CODE.test(String(extreme)));
  if (codes.length === 0) return undefined;
  let reach = 0;
  for (let code = 0; code < levels.length; code++) {
    const size = Math.abs(levels[code]);
    if (size > reach && counts[code] > 0 && !isSign[code] && !codes.includes(levels[code]))
      reach = size;
  }
  return codes.find((extreme) => Math.abs(extreme) > 1.5 * reach && reach > 0);
}
