/**
 * Looks for prices with a given sum at which none of some sets of rows gains, by projecting onto one
 * set's constraint after another (the relaxation method of Agmon and Motzkin). Where such prices
 * exist it is far quicker than an LP, above all if clusters are large.
 */
import { sumOf } from "../model/matrix";
import { columnSum, type Grid, type Portion } from "./grid";
import type { Meter } from "./meter";

interface RowSet {
  readonly rows: readonly number[];
  /** Each column's weight over the rows. */
  readonly sums: Float64Array;
  /** How far it has pushed the prices of late. */
  pushed: number;
}

const SWEEPS = 40;
/** Each step overshoots, which gets into a narrow region sooner. */
const STRETCH = 1.7;

export class Projection {
  private readonly sets = new Map<string, RowSet>();
  /** How readily each price moves: the rows', the columns', and a cluster's. */
  private readonly ease: Float64Array;
  private readonly totalEase: number;
  private readonly paying: Int32Array;

  constructor(
    private readonly grid: Grid,
    private readonly k: number,
    private readonly meter: Meter,
  ) {
    const { rows, columns, weights } = grid;
    // A price is of the order of its member's + weight, and moves in proportion.
    const ease = (this.ease = new Float64Array(rows + columns + 1).fill(1));
    for (let column = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++) {
        const weight = Math.max(weights[column * rows + row], 0);
        ease[row] += weight;
        ease[rows + column] += weight;
      }
    }
    const members = sumOf(ease) - 1;
    ease[rows + columns] = k === 0 ? 0 : members / (k * k);
    this.totalEase = k === 0 ? members : 2 * members;
    this.paying = new Int32Array(columns);
    this.add([[], ...Array.from({ length: rows }, (_, row) => [row])]);
  }

  /** Returns how many were new. */
  add(sets: readonly (readonly number[])[]): number {
    const { grid } = this;
    const before = this.sets.size;
    for (const rows of sets) {
      const key = rows.join();
      if (this.sets.has(key)) continue;
      const sums = new Float64Array(grid.columns);
      for (let column = 0; column < grid.columns; column++)
        sums[column] = columnSum(grid, rows, column);
      this.sets.set(key, { rows, sums, pushed: 0 });
      this.meter.spend(2000 + 2 * grid.columns * rows.length);
    }
    return this.sets.size - before;
  }

  /**
   * Moves `prices`, keeping their sum at `total`, until no set gains more than `enough` or the
   * sweeps run out. Returns the highest gain in the last sweep.
   */
  relax(prices: Float64Array, total: number, enough: number): number {
    const last = prices.length - 1;
    this.shift(prices, (total - sumOf(prices) - (this.k - 1) * prices[last]) / this.totalEase);
    for (const set of this.sets.values()) set.pushed = 0;
    let highest = Infinity;
    for (let sweep = 0; sweep < SWEEPS && highest > enough; sweep++) {
      highest = 0;
      for (const set of this.sets.values()) highest = Math.max(highest, this.project(prices, set));
      if (prices[last] < 0) {
        // Half of the step is lost again when all prices fall.
        const step = (-2 * prices[last]) / this.ease[last];
        prices[last] += step * this.ease[last];
        this.shift(prices, (-step * this.k * this.ease[last]) / this.totalEase);
      }
      this.meter.spend(this.sets.size * (20 + 2 * prices.length));
    }
    return highest;
  }

  /** The sets that pushed in the last run. Where no prices exist, these are near the LP's solution. */
  pushing(): Omit<Portion, "columns">[] {
    const sets = [...this.sets.values()].filter(({ pushed }) => pushed > 0);
    return sets.map(({ rows, pushed }) => ({ rows, amount: pushed }));
  }

  private project(prices: Float64Array, set: RowSet): number {
    const { ease, paying, k } = this;
    const { rows, sums } = set;
    const first = this.grid.rows;
    const last = prices.length - 1;
    let gain = -prices[last];
    let count = 0;
    for (let place = 0; place < rows.length; place++) gain -= prices[rows[place]];
    for (let column = 0; column < sums.length; column++) {
      const surplus = sums[column] - prices[first + column];
      if (surplus <= 0) continue;
      gain += surplus;
      paying[count++] = first + column;
    }
    if (gain <= 0) return 0;

    // The members' prices rise, and then all fall by as much in sum.
    let members = 0;
    for (let place = 0; place < rows.length; place++) members += ease[rows[place]];
    for (let place = 0; place < count; place++) members += ease[paying[place]];
    const rise = members + k * ease[last];
    const effect = members + ease[last] - (rise * rise) / this.totalEase;
    if (effect < 1e-9 * members) return gain;
    const step = (STRETCH * gain) / effect;
    for (let place = 0; place < rows.length; place++)
      prices[rows[place]] += step * ease[rows[place]];
    for (let place = 0; place < count; place++) prices[paying[place]] += step * ease[paying[place]];
    prices[last] += step * ease[last];
    this.shift(prices, (-step * rise) / this.totalEase);
    set.pushed += step;
    return gain;
  }

  /** Raises the sum of the prices by `step` times `totalEase`. */
  private shift(prices: Float64Array, step: number): void {
    const { ease } = this;
    const last = prices.length - 1;
    for (let place = 0; place < last; place++) prices[place] += step * ease[place];
    prices[last] += step * this.k * ease[last];
  }
}
