/**
 * The cluster LP, by column generation: a variable for each cluster, and each row and column used
 * once. Its duals lead the search for prices, and its solution shows where to branch.
 */
import type { Highs } from "highs";
import { worthOf, type Cluster, type Portion } from "./grid";
import { LinearProgram, type Optimum } from "./linear-program";
import type { Meter } from "./meter";
import type { BranchProblem, PriceSearch } from "./price-search";

/** A solution of the LP, and the clusters that it chose from. */
export interface Relaxed {
  readonly shares: readonly Portion[];
  readonly clusters: readonly Cluster[];
}

/**
 * Raw duals leap about, so new prices keep a share of the last ones. These shares are tried in
 * turn, until a cluster is found that the duals undervalue.
 */
const SMOOTHING = [0.9, 0.7, 0.5, 0.25, 0];
const NEGLIGIBLE = 1e-8;

export class ClusterLp {
  private readonly problem: BranchProblem;
  private readonly program: LinearProgram;
  /** In the order of the program's variables, which under k begin with one that is no cluster. */
  private clusters: Cluster[] = [];
  private readonly known = new Set<string>();
  /** The clusters at the head of the list, which keep the program feasible. */
  private permanent = 0;
  private mostClusters: number;
  /** The weight that the program sees as 1. */
  private readonly typical: number;

  constructor(
    private readonly prices: PriceSearch,
    highs: Highs,
    meter: Meter,
  ) {
    const { rows, columns, weights } = (this.problem = prices.problem).grid;
    this.typical = Math.max(prices.size / weights.length, 1);
    this.mostClusters = 3 * (rows + columns) + 100;
    this.program = new LinearProgram(highs, meter);
  }

  /** Goes on until the branch is closed or the LP is solved. */
  solve(from: Relaxed): Relaxed {
    try {
      this.constrain();
      this.add([...from.shares, ...from.clusters, ...this.prices.likelyClusters()]);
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
    const worth = -this.prices.size / this.typical - 1;
    this.program.addVariables([{ worth, constraints: [vertices], coefficient: -1 }]);
    this.clusters.push({ rows: [], columns: [] });
    const everyColumn = Array.from({ length: grid.columns }, (_, column) => column);
    this.add(Array.from({ length: grid.rows }, (_, row) => ({ rows: [row], columns: [] })));
    this.add([{ rows: [], columns: everyColumn }]);
    this.permanent = this.clusters.length;
  }

  /** New clusters, of which one at least would raise the LP's value. None, if the work is done. */
  private improving(optimum: Optimum, shares: readonly Portion[]): Cluster[] {
    const { problem, prices, typical } = this;
    const duals = prices.centre.map((_, place) => typical * (optimum.duals[place] ?? 0));
    const value = typical * optimum.value;
    const allowed = this.allowedTotal(value);
    const used = shares.map(({ rows }) => rows);
    const isUndervalued = (cluster: Cluster): boolean =>
      !this.known.has(keyOf(cluster)) &&
      worthOf(problem.grid, cluster) >
        this.constraintsOf(cluster).reduce(
          (sum, place) => sum + duals[place],
          NEGLIGIBLE * typical,
        );
    const withColumns = (sets: readonly Cluster["rows"][]): Cluster[] =>
      sets.map((rows) => prices.withColumns(rows));
    let found: Cluster[] = [];
    for (const kept of SMOOTHING) {
      if (problem.ceiling() <= allowed) break;
      prices.centre = prices.centre.map((price, place) => kept * price + (1 - kept) * duals[place]);
      let gaining = withColumns(prices.climbs(allowed, used));
      // At the duals themselves, a known cluster can gain only by rounding.
      if (gaining.length === 0 || (kept === 0 && !gaining.some(isUndervalued)))
        gaining = withColumns(prices.search(allowed));
      found = found.concat(gaining);
      if (problem.ceiling() > allowed && found.some(isUndervalued)) return found;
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

  private constraintsOf({ rows, columns }: Cluster): number[] {
    const { grid, k } = this.problem;
    const limit = k === undefined ? [] : [grid.rows + grid.columns];
    return [...rows, ...columns.map((column) => grid.rows + column), ...limit];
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
