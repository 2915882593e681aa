/** The search, in one branch of a proof, for prices at which no cluster gains. */
import { sumOf } from "../model/matrix";
import { Climber } from "./climb";
import { exhaust } from "./exhaust";
import { columnSum, type Cluster, type Portion } from "./grid";
import type { Meter } from "./meter";
import type { Prices, RankedGrid } from "./pricing";
import { Projection } from "./projection";

type Rows = readonly number[];

/** One branch of a proof, and what it shares with the rest. */
export interface BranchProblem {
  readonly grid: RankedGrid;
  /** How many identical columns each of the grid's stands for. They get equal prices. */
  readonly copies: readonly number[];
  readonly k?: number;
  /** Every cluster's worth is a multiple of this. */
  readonly parts: number;
  /** The worth of the best clustering so far, in any branch. */
  best(): number;
  /** Prices that add up to no more than this close the branch. It rises with `best`. */
  goal(): number;
  /** The lowest sum so far of prices at which no cluster gains. */
  ceiling(): number;
  /** That, or a bound from another argument if it is lower. */
  shown(): number;
  /** Hears of sets of rows from which a better clustering might be made. */
  onShares(shares: readonly Omit<Portion, "columns">[]): void;
  onPrices(prices: Prices, total: number): void;
}

/** A round's climbs end with this many clusters, or with any after this many starts. */
const ENOUGH = { clusters: 40, starts: 100 };
/** A prime, so that the starts come round in a mixed order. */
const STRIDE = 7919;
/** An exact search that needs more work than this first proves looser bounds, to have one to show. */
const BRIEF_SEARCH = 3e8;
/** Beyond this sum of sizes, the exact search's arithmetic would not be exact. */
const LARGEST_SUM = 2 ** 41;
/** Projection is given up after this many rounds that bring no new set and little progress. */
const PATIENCE = 3;
/** Progress is a fall in the highest gain to this share of what it was. */
const PROGRESS = 0.7;

export class PriceSearch {
  /** The prices before rounding: the rows', the columns', and a cluster's. */
  centre: Float64Array;
  /** The sum of the weights' sizes. */
  readonly size: number;
  private readonly projection: Projection;
  private readonly climber: Climber;
  private readonly starts: Rows[];
  private nextStart = 0;

  /** The first guess splits each entry inside the `shares` between its row and its column. */
  constructor(
    readonly problem: BranchProblem,
    shares: readonly Portion[],
    private readonly meter: Meter,
  ) {
    const { grid, k = 0 } = problem;
    const { rows, columns, weights } = grid;
    this.size = sumOf(weights.map(Math.abs));
    this.climber = new Climber(grid, meter);
    this.projection = new Projection(grid, k, meter);
    const everyRow = Array.from({ length: rows }, (_, row) => row);
    this.starts = everyRow.map((row) => [row]);
    for (let column = 0; column < columns; column++)
      this.starts.push(everyRow.filter((row) => weights[column * rows + row] > 0));
    this.centre = new Float64Array(rows + columns + 1);
    for (const share of shares) {
      for (const row of share.rows) {
        for (const column of share.columns) {
          const half = (share.amount * weights[column * rows + row]) / 2;
          this.centre[row] += half;
          this.centre[rows + column] += half;
        }
      }
    }
  }

  /** Tries to close the branch by projection alone. */
  project(known: readonly Rows[]): void {
    const { problem, projection } = this;
    projection.add(known);
    let [lowest, idle] = [Infinity, 0];
    while (idle < PATIENCE && problem.ceiling() > problem.goal()) {
      const goal = problem.goal();
      const margin = (goal - problem.best()) / 4;
      const enough = margin / problem.grid.rows / 2;
      const gain = projection.relax(this.centre, goal - margin, enough);
      const isSettled = gain <= enough;
      if (!isSettled) problem.onShares(projection.pushing());
      let sets = this.climbs(goal, known);
      if (isSettled && sets.length === 0) sets = this.search(goal);
      const isNew = projection.add(sets) > 0;
      if (problem.goal() > goal || (isSettled && isNew)) [lowest, idle] = [Infinity, 0];
      else if (isSettled) idle++;
      else {
        if (gain < PROGRESS * lowest) idle = 0;
        else if (!isNew || gain >= lowest) idle++;
        lowest = Math.min(lowest, gain);
      }
    }
  }

  /** The clusters that kept projection from closing the branch. They give the LP a good start. */
  likelyClusters(): Cluster[] {
    return this.projection.pushing().map(({ rows }) => this.withColumns(rows));
  }

  /** Sets of rows that gain near the centre, by climbing from each row, column and `further` set. */
  climbs(allowed: number, further: readonly Rows[]): Rows[] {
    const prices = this.wholePrices(allowed);
    const starts = [...this.starts, ...further];
    const found = new Map<string, Rows>();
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

  /** Sets of rows that gain near the centre, by exact search. Each search that ends proves a bound. */
  search(allowed: number): Rows[] {
    const { problem, meter } = this;
    const found: Rows[] = [];
    const prove = (total: number): void => this.prove(total, found);
    if (!meter.finishes(() => prove(allowed), Math.min(BRIEF_SEARCH, meter.left / 2))) {
      // Looser prices are quicker to prove. Once they are no longer much quicker, the tightest are due.
      let gap = problem.shown() - allowed;
      for (let lastWork = 0; found.length === 0 && gap > 0;) {
        const before = meter.used;
        gap = gap < 2 * problem.parts ? 0 : Math.floor(gap / 3);
        prove(allowed + gap);
        const work = meter.used - before;
        if (work > BRIEF_SEARCH && work < 3 * lastWork) gap = Math.min(gap, 1);
        lastWork = work;
      }
    }
    return found.slice(-10 * ENOUGH.clusters);
  }

  private prove(total: number, gaining: Rows[]): void {
    const { problem, meter } = this;
    const prices = this.wholePrices(total);
    exhaust(problem.grid, prices, (rows) => gaining.push(rows), meter);
    const sizes = [prices.rows, prices.columns].map((side) => sumOf(side.map(Math.abs)));
    if (this.size + sumOf(sizes) + (problem.k ?? 0) * prices.cluster <= LARGEST_SUM)
      problem.onPrices(prices, this.totalOf(prices));
  }

  /** The rows with every column that pays for itself at the centre. */
  withColumns(rows: Rows): Cluster {
    const { grid } = this.problem;
    const columns: number[] = [];
    for (let column = 0; column < grid.columns; column++)
      if (columnSum(grid, rows, column) > this.centre[grid.rows + column]) columns.push(column);
    this.meter.spend(2000 + 2 * grid.columns * (rows.length + 2));
    return { rows, columns };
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
}
