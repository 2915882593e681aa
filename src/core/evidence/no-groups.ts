/**
 * The model of bounded values with no groups: value ≈ curve(row effect + column effect), for any
 * rising curve. Effects cannot add near a floor or a ceiling, and what an additive model leaves
 * there would pass for groups of generous and of harsh rows.
 */
import type { SignedMatrix } from "../model/matrix";
import { EFFECT_SHRINKAGE, fitEffects, type Effects } from "../model/residuals";

const ROUNDS = 6;
/** At most 64, for the search in `follow`. */
const MOST_KNOTS = 40;
const ENTRIES_PER_KNOT = 25;

/** A rising line through knots, which goes straight on beyond them. */
interface Curve {
  readonly xs: number[];
  readonly ys: number[];
}

/** Fits the curve and the effects in turn, and gives what is left of each value. */
export function curvedResiduals(known: SignedMatrix): SignedMatrix {
  const effects = fitEffects(known);
  const entries = known.weights.length;
  const [leans, slopes, residuals] = [0, 1, 2].map(() => new Float64Array(entries));
  const rowOf = new Int32Array(entries);
  for (let row = 0; row < known.rows; row++) {
    rowOf.fill(row, known.rowStart[row], known.rowStart[row + 1]);
  }
  const sides = [
    [effects.columns, known.columnIndex],
    [effects.rows, rowOf],
  ] as const;
  const addLeans = ({ rows, columns }: Effects): void => {
    for (let at = 0; at < entries; at++)
      leans[at] = rows[rowOf[at]] + columns[known.columnIndex[at]];
  };
  const follow = ({ xs, ys }: Curve): void => {
    for (let at = 0; at < entries; at++) {
      let knot = 1;
      for (let step = 32; step > 0; step >>= 1) {
        if (knot + step < xs.length && xs[knot + step - 1] < leans[at]) knot += step;
      }
      slopes[at] = (ys[knot] - ys[knot - 1]) / (xs[knot] - xs[knot - 1]);
      residuals[at] = known.weights[at] - ys[knot] - slopes[at] * (leans[at] - xs[knot]);
    }
  };
  addLeans(effects);
  for (let round = 0; round < ROUNDS; round++) {
    const curve = fitCurve(leans, known.weights, effects.level);
    follow(curve);
    for (const [side, memberOf] of sides) {
      improveEffects(side, memberOf, slopes, residuals);
      addLeans(effects);
      follow(curve);
    }
  }
  return { ...known, weights: residuals };
}

/** One step of Gauss and Newton's method, with each effect shrunk towards 0. */
function improveEffects(
  effects: Float64Array,
  memberOf: Int32Array,
  slopes: Float64Array,
  residuals: Float64Array,
): void {
  const pull = effects.map((effect) => -EFFECT_SHRINKAGE * effect);
  const stiffness = effects.map(() => EFFECT_SHRINKAGE);
  for (let entry = 0; entry < memberOf.length; entry++) {
    pull[memberOf[entry]] += slopes[entry] * residuals[entry];
    stiffness[memberOf[entry]] += slopes[entry] ** 2;
  }
  effects.forEach((_, member) => (effects[member] += pull[member] / stiffness[member]));
}

/** The mean value in each of a few equal ranges of lean, with any ranges that fall pooled. */
function fitCurve(leans: Float64Array, values: ArrayLike<number>, level: number): Curve {
  const knots = Math.min(Math.floor(leans.length / ENTRIES_PER_KNOT), MOST_KNOTS);
  const low = leans.reduce((least, lean) => Math.min(least, lean), Infinity);
  const width = (leans.reduce((most, lean) => Math.max(most, lean), -Infinity) - low) / knots;
  const straight = { xs: [0, 1], ys: [level, level + 1] };
  if (knots < 2 || !(width > 0)) return straight;
  const bins = Array.from({ length: knots }, () => ({ count: 0, lean: 0, value: 0 }));
  for (let entry = 0; entry < leans.length; entry++) {
    const bin = bins[Math.min(Math.floor((leans[entry] - low) / width), knots - 1)];
    bin.count++;
    bin.lean += leans[entry];
    bin.value += values[entry];
  }
  const pooled: typeof bins = [];
  for (const bin of bins.filter(({ count }) => count > 0)) {
    for (
      let last = pooled.at(-1);
      last && last.value / last.count > bin.value / bin.count;
      last = pooled.at(-1)
    ) {
      bin.count += last.count;
      bin.lean += last.lean;
      bin.value += last.value;
      pooled.pop();
    }
    pooled.push(bin);
  }
  if (pooled.length < 2) return straight;
  return {
    xs: pooled.map(({ lean, count }) => lean / count),
    ys: pooled.map(({ value, count }) => value / count),
  };
}
