/** For each kind of value: how far a group stands from the rest, and what all groups can share. */
import type { Dataset, ValueKind } from "../../core/model/dataset";
import type { ValueMatrix } from "../../core/model/values";
import { otherSide, type Side } from "../../core/model/sides";
import type { Gauge, Sums } from "./sums";

export interface Yardstick extends Gauge {
  /**
   * Above 0 if the group favours the feature, and below if it rejects it. 0 unless the difference
   * is more than `bar` standard errors.
   */
  effect(inside: Sums, rest: Sums, bar: number): number;
  /** How firmly some members are for a feature, or below 0 against it. Measurements have no such sides. */
  readonly stance?: (sums: Sums) => number;
}

/** So many imagined entries pull each small sample towards the ordinary. */
const PRIOR_ENTRIES = 3;
/** A group's marks must average this many standard deviations from the middle to take a side. */
const LEAST_STANCE = 0.3;

export function yardstickFor({ values, reading, valueNames }: Dataset, side: Side): Yardstick {
  const matrix = values();
  const none = new Float64Array(matrix[side]);
  const yardsticks: Record<ValueKind, () => Yardstick> = {
    votes: () => {
      const { lowest, variance } = spreadOf(matrix);
      // Bare 0 and 1 are no and yes. Beside a −1, or among words, 0 is a pass.
      const centre = lowest < 0 || valueNames?.length ? 0 : 0.5;
      return forVotes({ centre, levels: none, levelsAre: "offsets" }, variance);
    },
    ratings: () => {
      const { mean, variance } = spreadOf(matrix);
      const levels = matrix.unlisted === "missing" ? generosity(matrix, side) : none;
      return forRatings({ centre: mean, levels, levelsAre: "offsets" }, variance);
    },
    measurements: () => ({
      centre: 0,
      levels: none,
      levelsAre: "offsets",
      effect: measurementEffect,
    }),
    counts: () => forAmounts(totalsOf(matrix, side), countEffect),
    presence: () => forAmounts(totalsOf(matrix, side), presenceEffect),
  };
  return yardsticks[reading.valueKind]();
}

function forVotes(gauge: Gauge, variance: number): Yardstick {
  /** The majority that is left once the imagined entries have passed. */
  const stance = ({ positive, negative, entries }: Sums): number =>
    Math.sign(positive - negative) *
    Math.max(Math.max(positive, negative) / (entries + PRIOR_ENTRIES) - 0.5, 0);
  const effect = (inside: Sums, rest: Sums, bar: number): number => {
    const difference = markEffect(inside, rest, bar, variance);
    // A group that mostly passes or is against does not favour a statement, however others vote.
    const agreeing = difference > 0 ? inside.positive : inside.negative;
    return 2 * agreeing >= inside.entries ? difference : 0;
  };
  return { ...gauge, effect, stance };
}

function forRatings(gauge: Gauge, variance: number): Yardstick {
  const margin = LEAST_STANCE * Math.sqrt(variance);
  return {
    ...gauge,
    effect: (inside, rest, bar) => markEffect(inside, rest, bar, variance),
    stance: ({ adjusted, entries }) => {
      const lean = (adjusted - entries * gauge.centre) / (entries + 3 * PRIOR_ENTRIES);
      return Math.sign(lean) * Math.max(Math.abs(lean) - margin, 0);
    },
  };
}

function forAmounts(levels: Float64Array, effect: Yardstick["effect"]): Yardstick {
  const stance = ({ positive, entries }: Sums): number =>
    Math.max((positive + 0.5) / (entries + 1) - 0.5, 0);
  return { centre: 0, levels, levelsAre: "totals", effect, stance };
}

/**
 * On a scale of a few steps, three against two can be unanimous by luck. So the difference must
 * also stand out among all the ways to deal the same marks to the two sides.
 */
function markEffect(inside: Sums, rest: Sums, bar: number, usualVariance: number): number {
  const effect = leastDifference(inside, rest, bar, usualVariance);
  if (effect === 0) return 0;
  const entries = inside.entries + rest.entries;
  const dealt = (jointVariance(inside, rest) * entries * entries) / (entries - 1);
  const isRare = gap(inside, rest) ** 2 * inside.entries * rest.entries > bar * bar * dealt;
  return isRare ? effect : 0;
}

/** Features may each have their own unit, so the effect is in standard deviations of the feature. */
function measurementEffect(inside: Sums, rest: Sums, bar: number): number {
  const variance = jointVariance(inside, rest);
  return variance && leastDifference(inside, rest, bar, variance) / Math.sqrt(variance);
}

function jointVariance(inside: Sums, rest: Sums): number {
  const entries = inside.entries + rest.entries;
  const square = (inside.squares + rest.squares) / entries;
  const variance = square - ((inside.adjusted + rest.adjusted) / entries) ** 2;
  // What is less is rounding, in a feature whose values are all the same.
  return variance > 1e-12 * square ? variance : 0;
}

function gap(inside: Sums, rest: Sums): number {
  return inside.adjusted / inside.entries - rest.adjusted / rest.entries;
}

/** The difference of the means, less `bar` of Welch's standard errors. */
function leastDifference(inside: Sums, rest: Sums, bar: number, usualVariance: number): number {
  if (Math.min(inside.entries, rest.entries) < 2) return 0;
  const difference = gap(inside, rest);
  const error = Math.sqrt(squaredError(inside, usualVariance) + squaredError(rest, usualVariance));
  return Math.sign(difference) * Math.max(Math.abs(difference) - bar * error, 0);
}

/** A few entries that happen to be alike must not pass for certainty. */
function squaredError({ entries, adjusted, squares }: Sums, usualVariance: number): number {
  const scatter = Math.max(squares - (adjusted * adjusted) / entries, 0);
  return (scatter + PRIOR_ENTRIES * usualVariance) / (entries - 1 + PRIOR_ENTRIES) / entries;
}

/**
 * The root of the deviance from what the members' totals predict, less the bar. Counts come in
 * bursts, so the deviance is divided by Pearson's dispersion, in the group or in the rest.
 */
function countEffect(inside: Sums, rest: Sums, bar: number): number {
  const deviance = devianceOf(inside.values, inside.adjusted, rest.values, rest.adjusted);
  if (!(deviance > bar * bar)) return 0;
  const dispersion = Math.max(dispersionOf(inside), dispersionOf(rest), 1);
  return rateSign(inside, rest) * Math.max(Math.sqrt(deviance / dispersion) - bar, 0);
}

function dispersionOf({ entries, values, adjusted, squares }: Sums): number {
  return values && ((squares * adjusted) / values - values) / Math.max(entries - 1, 1);
}

/** Whether the feature takes up more of the group's total than of the rest's. */
function rateSign(inside: Sums, rest: Sums): number {
  return Math.sign(inside.values * rest.adjusted - rest.values * inside.adjusted);
}

/** The root of the deviance of the two-by-two table, less the bar. */
function presenceEffect(inside: Sums, rest: Sums, bar: number): number {
  const sign = Math.sign(inside.positive * rest.entries - rest.positive * inside.entries);
  // Members who have more of everything do not favour everything.
  if (sign * rateSign(inside, rest) <= 0) return 0;
  // Yates's correction, without which small counts look surer than they are.
  const [own, others] = [inside.positive - sign / 2, rest.positive + sign / 2];
  const deviance =
    devianceOf(own, inside.entries, others, rest.entries) +
    devianceOf(inside.entries - own, inside.entries, rest.entries - others, rest.entries);
  return sign * Math.max(Math.sqrt(deviance) - bar, 0);
}

/** G for two counts that should be in proportion to their exposures. */
function devianceOf(one: number, exposure: number, other: number, otherExposure: number): number {
  const rate = (one + other) / (exposure + otherExposure);
  const first = one && one * Math.log(one / (rate * exposure));
  return 2 * (first + (other && other * Math.log(other / (rate * otherExposure))));
}

function spreadOf({ values }: ValueMatrix): { lowest: number; mean: number; variance: number } {
  let [lowest, count, sum, squares] = [Infinity, 0, 0, 0];
  for (let entry = 0; entry < values.length; entry++) {
    const value = values[entry];
    if (Number.isNaN(value)) continue;
    if (value < lowest) lowest = value;
    count++;
    sum += value;
    squares += value * value;
  }
  const mean = sum / count;
  return { lowest, mean, variance: Math.max(squares / count - mean * mean, 0) };
}

function totalsOf(matrix: ValueMatrix, side: Side): Float64Array {
  const { rowStart, columnIndex, values } = matrix;
  const totals = new Float64Array(matrix[side]);
  for (let row = 0; row < matrix.rows; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      totals[side === "rows" ? row : columnIndex[entry]] += values[entry] || 0;
    }
  }
  return totals;
}

/**
 * By how much each member marks above what others give the same things. Unlike the effects that a
 * search removes, it is not shrunk: what is left of it would add up over a generous group.
 */
function generosity(matrix: ValueMatrix, side: Side): Float64Array {
  const { rows, rowStart, columnIndex, values } = matrix;
  const meansLess = (wanted: Side, others: Float64Array): Float64Array => {
    const [sums, counts] = [new Float64Array(matrix[wanted]), new Int32Array(matrix[wanted])];
    const isRows = wanted === "rows";
    for (let row = 0; row < rows; row++) {
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        const own = isRows ? row : columnIndex[entry];
        sums[own] += values[entry] - others[isRows ? columnIndex[entry] : row];
        counts[own]++;
      }
    }
    return sums.map((sum, at) => sum / (counts[at] || 1));
  };
  let offsets: Float64Array = new Float64Array(matrix[side]);
  for (let pass = 0; pass < 2; pass++) {
    offsets = meansLess(side, meansLess(otherSide(side), offsets));
  }
  return offsets;
}
