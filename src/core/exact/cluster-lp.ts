/**
 * The cluster LP, by column generation: a variable for each cluster, and each row and column used
 * once. Its duals, made whole, are prices at which no cluster gains.
 */
import type { Highs } from "highs";
import { sumOf } from "../model/matrix";
import { Climber } from "./climb";
import { exhaust } from "./exhaust";
import { columnSum, worthOf, type Cluster, type Share } from "./grid";
import { LinearProgram, type Optimum } from "./linear-program";
import type { Meter } from "./meter";
import type { Prices, RankedGrid } from "./pricing";

/** One branch of a proof, and what it shares with the rest. */
export interface ClusterProblem {
  readonly grid: RankedGrid;
  /** How many identical columns each of the grid's stands for. They get equal prices. */
  readonly copies: readonly number[];
  readonly k?: number;
  /** Every cluster's worth is a multiple of this. */
  readonly parts: number;
  /** Prices that add up to no more than this close the branch. It rises with the best answer. */
  goal(): number;
  /** The lowest sum so far of prices at which no cluster gains. */
  ceiling(): number;
  onShares(shares: readonly Share[]): void;
  onPrices(prices: Prices, total: number): void;
}

/** A solution of the LP, and the clusters that it chose from. */
export interface Relaxed {
  readonly shares: readonly Share[];
  readonly clusters: readonly Cluster[];
}

/**
 * Raw duals leap about, so new prices keep a share of the last ones. These shares are tried in
 * turn, until a cluster is found that the duals undervalue.
 */
const SMOOTHING = [0.8, 0.6, 0.4, 0.2, 0];
/** A round's climbs end with this many clusters, or with any after this many starts. */
const ENOUGH = { clusters: 40, starts: 100 };
/** A prime, so that the starts come round in a mixed order. */
const STRIDE = 7919;
/** An exact search that needs more work than this first proves looser bounds, to have one to show. */
const BRIEF_SEARCH = 3e8;
/** Beyond this sum of sizes, the exact search's arithmetic would not be exact. */
const LARGEST_SUM = 2 ** 41;
const NEGLIGIBLE = 1e-8;

export class ClusterLp {
  private readonly program: LinearProgram;
  private readonly climber: Climber;
  /** In the order of the program's variables, which under k begin with one that is no cluster. */
  private clusters: Cluster[] = [];
  private readonly known = new Set<string>();
  /** The clusters at the head of the list, which keep the program feasible. */
  private permanent = 0;
  private mostClusters: number;
  /** The sum of the weights' sizes, and the weight that the program sees as 1. */
  private readonly size: number;
  private readonly typical: number;
  /** The last prices before rounding: the rows', the columns', and a cluster's. */
  private centre: Float64Array;
  private readonly starts: (readonly number[])[];
  private nextStart = 0;

  constructor(
    private readonly problem: ClusterProblem,
    highs: Highs,
    private readonly meter: Meter,
  ) {
    const { rows, columns, weights } = problem.grid;
    this.size = sumOf(weights.map(Math.abs));
    this.typical = Math.max(this.size / weights.length, 1);
    this.mostClusters = 3 * (rows + columns) + 100;
    this.centre = new Float64Array(rows + columns + 1);
    this.climber = new Climber(problem.grid, meter);
    this.program = new LinearProgram(highs, meter);
    const everyRow = Array.from({ length: rows }, (_, row) => row);
    this.starts = everyRow.map((row) => [row]);
    for (let column = 0; column < columns; column++)
      this.starts.push(everyRow.filter((row) => weights[column * rows + row] > 0));
  }

  /** Goes on until the branch is closed or the LP is solved. Prices are first sought near `from`. */
  solve(from: Relaxed): Relaxed {
    try {
      this.constrain();
      this.add([...from.shares, ...from.clusters]);
      this.centreOn(from.shares);
      for (;;) {
        const optimum = this.program.solve();
        const shares = this.clusters.flatMap((cluster, index) => {
          const amount = optimum.amounts[index];
          return amount > NEGLIGIBLE ? [{ ...cluster, amount }] : [];
        });
        this.problem.onShares(shares);
        const found = this.improving(optimum, shares);
        if (found.length === 0) return { shares, clusters: this.clusters };
        if (this.clusters.length > this.mostClusters) this.forgetWorst(optimum);
        this.add(found);
      }
    } finally {
      this.program.dispose();
    }
  }

  /** Under k, every row and column must be in a cluster, and a cluster may have one side only. */
  private constrain(): void {
    const { grid, k } = this.problem;
    const vertices = grid.rows + grid.columns;
    this.program.addConstraints(new Array<number>(vertices).fill(1), k !== undefined);
    if (k === undefined) return;
    this.program.addConstraints([k]);
    // A branch may need more than k clusters. They are for sale, at more than they could be worth.
    const worth = -this.size / this.typical - 1;
    this.program.addVariables([{ worth, constraints: [vertices], coefficient: -1 }]);
    this.clusters.push({ rows: [], columns: [] });
    const everyColumn = Array.from({ length: grid.columns }, (_, column) => column);
    this.add(Array.from({ length: grid.rows }, (_, row) => ({ rows: [row], columns: [] })));
    this.add([{ rows: [], columns: everyColumn }]);
    this.permanent = this.clusters.length;
  }

  /** New clusters, of which one at least would raise the LP's value. None, if the work is done. */
  private improving(optimum: Optimum, shares: readonly Share[]): Cluster[] {
    const { problem, typical } = this;
    const duals = this.centre.map((_, place) => typical * (optimum.duals[place] ?? 0));
    const allowed = this.allowedTotal(typical * optimum.value);
    let found: Cluster[] = [];
    const isUndervalued = (cluster: Cluster): boolean =>
      !this.known.has(keyOf(cluster)) &&
      worthOf(problem.grid, cluster) >
        this.constraintsOf(cluster).reduce(
          (sum, place) => sum + duals[place],
          NEGLIGIBLE * typical,
        );
    for (const kept of SMOOTHING) {
      if (problem.ceiling() <= allowed) break;
      this.centre = this.centre.map((price, place) => kept * price + (1 - kept) * duals[place]);
      const prices = this.wholePrices(allowed);
      const clustersOf = (sets: (readonly number[])[]): Cluster[] =>
        sets.map((rows) => this.withColumns(rows, prices));
      let gaining = clustersOf(this.climbs(prices, shares));
      // At the duals themselves, a known cluster can gain only by rounding.
      if (gaining.length === 0 || (kept === 0 && !gaining.some(isUndervalued)))
        gaining = clustersOf(this.search(allowed));
      found = found.concat(gaining);
      if (gaining.some(isUndervalued)) return found;
    }
    return [];
  }

  /**
   * The highest sum of prices that proves as much as the LP's value can, or nearly so where the
   * branch must be split anyway. Room makes everything quicker.
   */
  private allowedTotal(value: number): number {
    const { parts } = this.problem;
    const goal = this.problem.goal();
    if (value <= goal) return goal;
    return parts * (Math.floor((value + (value - goal) / 16) / parts + 1e-4) + 1) - 1;
  }

  /** The centre, rounded up, with the rows' and a cluster's prices raised as far as is allowed. */
  private wholePrices(allowed: number): Prices {
    const { grid, copies, k } = this.problem;
    const up = (price: number): number => Math.ceil(price - 1e-3);
    const centre = k === undefined ? this.centre.map((price) => Math.max(price, 0)) : this.centre;
    const prices = {
      rows: centre.slice(0, grid.rows).map(up),
      columns: centre
        .slice(grid.rows, -1)
        .map((price, column) => copies[column] * up(price / copies[column])),
      cluster: Math.max(up(centre[centre.length - 1]), 0),
    };
    const room = Math.max(allowed - this.totalOf(prices), 0);
    const rise = Math.floor(room / (grid.rows + (k ?? 0)));
    const rows = prices.rows.map((price) => price + rise);
    return { ...prices, rows, cluster: k === undefined ? 0 : prices.cluster + rise };
  }

  private totalOf({ rows, columns, cluster }: Prices): number {
    return sumOf(rows) + sumOf(columns) + (this.problem.k ?? 0) * cluster;
  }

  /** Gaining sets of rows, by climbing from each row, each column's + rows and each used cluster. */
  private climbs(prices: Prices, shares: readonly Share[]): (readonly number[])[] {
    const starts = [...this.starts, ...shares.map(({ rows }) => rows)];
    const found = new Map<string, readonly number[]>();
    const refund = sumOf(prices.columns.map((price) => Math.max(-price, 0)));
    if (refund > prices.cluster) found.set("", []);
    for (let tried = 0; tried < starts.length; tried++) {
      if (found.size >= (tried < ENOUGH.starts ? ENOUGH.clusters : 1)) break;
      this.nextStart = (this.nextStart + STRIDE) % starts.length;
      const top = this.climber.climb(starts[this.nextStart], prices);
      if (top) found.set(top.join(), top);
    }
    return [...found.values()];
  }

  /** Gaining sets of rows, by exact search. Each search that ends proves a bound. */
  private search(allowed: number): number[][] {
    const { problem, meter } = this;
    const found: number[][] = [];
    const prove = (total: number): void => {
      const prices = this.wholePrices(total);
      exhaust(problem.grid, prices, (rows) => found.push(rows), meter);
      const sizes = [prices.rows, prices.columns].map((side) => sumOf(side.map(Math.abs)));
      if (this.size + sumOf(sizes) + (problem.k ?? 0) * prices.cluster <= LARGEST_SUM)
        problem.onPrices(prices, this.totalOf(prices));
    };
    if (meter.finishes(() => prove(allowed), Math.min(BRIEF_SEARCH, meter.left / 2))) return found;
    // Looser prices are quicker to prove. Once they are no longer much quicker, the tightest are due.
    let gap = problem.ceiling() - allowed;
    for (let lastWork = 0; found.length === 0 && gap > 0;) {
      const before = meter.used;
      gap = gap < 2 * problem.parts ? 0 : Math.floor(gap / 3);
      prove(allowed + gap);
      const work = meter.used - before;
      if (work > BRIEF_SEARCH && work < 3 * lastWork) gap = Math.min(gap, 1);
      lastWork = work;
    }
    // The last ones found were the hardest to find, and have the most to teach.
    return found.slice(-10 * ENOUGH.clusters);
  }

  private withColumns(rows: readonly number[], prices: Prices): Cluster {
    const { grid } = this.problem;
    const columns: number[] = [];
    for (let column = 0; column < grid.columns; column++)
      if (columnSum(grid, rows, column) > prices.columns[column]) columns.push(column);
    this.meter.spend(2000 + 2 * grid.columns * (rows.length + 2));
    return { rows, columns };
  }

  private constraintsOf({ rows, columns }: Cluster): number[] {
    const { grid, k } = this.problem;
    const limit = k === undefined ? [] : [grid.rows + grid.columns];
    return [...rows, ...columns.map((column) => grid.rows + column), ...limit];
  }

  /** A first guess at the prices: each entry inside a cluster is split between its row and column. */
  private centreOn(shares: readonly Share[]): void {
    const { grid } = this.problem;
    for (const { rows, columns, amount } of shares) {
      for (const row of rows) {
        for (const column of columns) {
          const half = (amount * grid.weights[column * grid.rows + row]) / 2;
          this.centre[row] += half;
          this.centre[grid.rows + column] += half;
        }
      }
    }
  }

  private add(clusters: readonly Cluster[]): void {
    const fresh = clusters.filter((cluster) => {
      const key = keyOf(cluster);
      return !this.known.has(key) && this.known.add(key);
    });
    this.program.addVariables(
      fresh.map((cluster) => ({
        worth: worthOf(this.problem.grid, cluster) / this.typical,
        constraints: this.constraintsOf(cluster),
      })),
    );
    this.clusters = this.clusters.concat(fresh);
  }

  /** Every cluster slows each step of the simplex. The limit grows, so that this cannot go round. */
  private forgetWorst({ gains }: Optimum): void {
    const cutoff = Math.min(gains.toSorted()[gains.length >> 1], -NEGLIGIBLE);
    const isKept = (place: number): boolean => place < this.permanent || gains[place] >= cutoff;
    const places = [...gains.keys()].filter((place) => !isKept(place));
    this.program.removeVariables(places);
    for (const place of places) this.known.delete(keyOf(this.clusters[place]));
    this.clusters = this.clusters.filter((_, place) => isKept(place));
    this.mostClusters *= 1.02;
  }
}

function keyOf({ rows, columns }: Cluster): string {
  return `${rows.join()};${columns.join()}`;
}
