/** Voteview's cast codes: 1 to 3 are kinds of yea, 4 to 6 of nay, 7 and 8 present, 9 not voting, 0 not a member. */

/** By cast code. */
export const CAST_CODE_VALUES = [NaN, 1, 1, 1, -1, -1, -1, 0, 0, NaN];
/** By value, from −1. */
export const CAST_CODE_NAMES = ["Nay", "Present", "Yea"];

const FEWEST_OF_EACH = 4;

/**
 * Whether numbers that nothing names are cast codes. No rating or count has many ones and sixes, and
 * next to nothing between them. `numbers` and `counts` go by value code.
 */
export function lookLikeCastCodes(numbers: Float64Array, counts: Int32Array): boolean {
  const times = new Array<number>(CAST_CODE_VALUES.length).fill(0);
  for (let code = 0; code < numbers.length; code++) {
    if (counts[code] === 0 || Number.isNaN(numbers[code])) continue;
    if (!(numbers[code] in times)) return false;
    times[numbers[code]] += counts[code];
  }
  const [yeas, nays] = [times[1], times[6]];
  const between = times[2] + times[3] + times[4] + times[5];
  const fewer = Math.min(yeas, nays);
  if (20 * fewer < yeas + nays) return false;
  // With 9, for not voting, it is no scale from 1 to 6 on which people took sides.
  return times[9] > 0
    ? 2 * fewer >= FEWEST_OF_EACH && 2 * between <= fewer
    : fewer >= FEWEST_OF_EACH && 4 * between <= fewer;
}
