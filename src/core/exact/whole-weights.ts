/**
 * A matrix's weights as whole numbers. Their sizes are rounded down, so no clustering has more
 * disagreements in these than in the true ones, and a bound that is proved here holds there.
 */
import { findEntry, netWeights, totals, type Expected, type SignedMatrix } from "../model/matrix";
import type { WholeScale } from "./proof";

export interface WholeWeights {
  readonly scale: WholeScale;
  /** Nothing was rounded away, so an optimum can be proved with no tolerance. */
  readonly isExact: boolean;
  /** In parts. */
  at(row: number, column: number): number;
}

/** The sizes of all weights add up to about 2³⁷ parts at most, which keeps every sum below 2⁵³. */
const BITS = 37;
const MOST_PARTS_BITS = 16;
/** No proof adds up the unlisted pairs of a larger matrix. */
const MOST_PAIRS_SUMMED = 2 ** 20;

/** `found` is the disagreements of a clustering in hand. No better one goes against a heavier entry. */
export function wholeWeights(matrix: SignedMatrix, found: number): WholeWeights {
  const { rows, columns, weights, background, expected } = matrix;
  const heaviest = Math.min(2 * found, Number.MAX_VALUE) || 1;
  const net = netWeights(matrix);
  let [size, listedNegative] = [found, 0];
  for (let entry = 0; entry < net.length; entry++) {
    size += Math.min(Math.abs(net[entry]), heaviest);
    listedNegative -= Math.min(net[entry], 0);
  }
  if (rows * columns <= MOST_PAIRS_SUMMED) {
    const unlisted = rows * columns - weights.length;
    const each = expected ? totals(matrix).negativeWeight - listedNegative : -background * unlisted;
    size += Math.min(Math.max(each, 0), unlisted * heaviest);
  }

  // Whole counts make modularity's weights whole multiples of 1 / total.
  const isCounted = expected && Number.isSafeInteger(expected.total) && places(weights, 0) === 0;
  const times = isCounted ? expected.total : 1;
  const room = Math.floor(
    BITS - Math.log2(Math.min(size, Number.MAX_VALUE) || 1) - Math.log2(times),
  );
  // Each price is rounded up to a whole part, and all of that must stay well within one unit.
  const most = room - Math.min(Math.ceil(Math.log2(rows + columns)) + 4, MOST_PARTS_BITS - 2);
  const needed = !expected
    ? places(weights, most)
    : isCounted
      ? places([expected.resolution], most)
      : Infinity;
  const isExact = needed <= most;
  const exponent = isExact ? needed : room;
  const parts = 2 ** Math.min(room - exponent, MOST_PARTS_BITS);
  const cap = Math.min(Math.ceil(shifted(heaviest, exponent) * times), 2 ** BITS);
  const scale = { times, exponent, cap, parts };

  const less = expected && lessExpected(matrix, expected, scale);
  const at = (row: number, column: number): number => {
    const entry = findEntry(matrix, row, column);
    const listed = entry < 0 ? background : weights[entry];
    const whole = less ? less(listed, row, column) : Math.trunc(shifted(listed, exponent));
    return parts * Math.max(Math.min(whole, cap), -cap) + 0;
  };
  return { scale, isExact, at };
}

/** An amount in the scale's units, as a weight. */
export function fromUnits({ times, exponent }: WholeScale, units: number): number {
  return shifted(units / times, -exponent);
}

export function toUnits({ times, exponent }: WholeScale, weight: number): number {
  return shifted(weight, exponent) * times;
}

/** In two steps, since 2^exponent itself may lie beyond the doubles. */
function shifted(value: number, exponent: number): number {
  const half = exponent >> 1;
  return value * 2 ** half * 2 ** (exponent - half);
}

/** How many binary places the values have after the point, or Infinity if that is over `most`. */
function places(values: ArrayLike<number>, most: number): number {
  let count = 0;
  for (let index = 0; index < values.length; index++)
    while (!Number.isInteger(shifted(values[index], count))) if (++count > most) return Infinity;
  return count;
}

/** Modularity's weights, from sums that are made again here without rounding. */
function lessExpected(
  { rows, columns, rowStart, columnIndex, weights }: SignedMatrix,
  { resolution }: Expected,
  { times, exponent }: WholeScale,
): (value: number, row: number, column: number) => number {
  const point = Math.max(places(weights, Infinity), places([resolution], Infinity));
  const fixed = (value: number): bigint => {
    const own = places([value], Infinity);
    return BigInt(shifted(value, own)) << BigInt(point - own);
  };
  const rowSums = new Array<bigint>(rows).fill(0n);
  const columnSums = new Array<bigint>(columns).fill(0n);
  for (let row = 0; row < rows; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const value = fixed(weights[entry]);
      rowSums[row] += value;
      columnSums[columnIndex[entry]] += value;
    }
  }
  const total = rowSums.reduce((sum, one) => sum + one, 0n) << BigInt(point);
  const above = BigInt(times) << BigInt(Math.max(exponent, 0));
  const below = total << BigInt(point + Math.max(-exponent, 0));
  const gamma = fixed(resolution);
  return (value, row, column) =>
    Number(((fixed(value) * total - gamma * rowSums[row] * columnSums[column]) * above) / below);
}
