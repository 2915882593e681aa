/**
 * The exact search for gaining clusters, size by size. docs/certificate.md proves the two rules by
 * which it skips nearly all sets of rows. Every number here is whole, and below 2⁵³.
 */
import type { Meter } from "./meter";
import type { Prices, RankedGrid } from "./pricing";

/** A slope of 1. */
const STEEPEST = 1024;

/** What is still open once some rows are chosen. */
interface Level {
  readonly free: Int32Array;
  freeCount: number;
  /** The columns that may yet pay, and each one's weight over the chosen rows, less its price. */
  readonly live: Int32Array;
  readonly sums: Float64Array;
  liveCount: number;
}

/**
 * Raises the prices until no cluster gains, and reports each set of rows that did. Raising a price
 * cannot make another cluster gain, so one pass is enough.
 */
export function exhaust(
  grid: RankedGrid,
  prices: Prices,
  onGaining: (rows: number[]) => void,
  meter: Meter,
): void {
  const search = new Exhaustion(grid, prices, onGaining, meter);
  for (let size = 0; size <= grid.rows; size++) search.ofSize(size);
}

class Exhaustion {
  private readonly chosen: number[] = [];
  private readonly levels: Level[];
  private readonly isFree: Uint8Array;
  /** For each row, what it adds to the bound, with its price taken off once the rows are ranked. */
  private readonly score: Float64Array;
  /** For each row, the most by which it can raise any set's gain. */
  private readonly help: Float64Array;

  constructor(
    private readonly grid: RankedGrid,
    private readonly prices: Prices,
    private readonly onGaining: (rows: number[]) => void,
    private readonly meter: Meter,
  ) {
    const { rows, columns } = grid;
    this.levels = Array.from({ length: rows + 1 }, () => ({
      free: new Int32Array(rows),
      freeCount: 0,
      live: new Int32Array(columns),
      sums: new Float64Array(columns),
      liveCount: 0,
    }));
    this.isFree = new Uint8Array(rows);
    this.score = new Float64Array(rows);
    this.help = new Float64Array(rows);
  }

  ofSize(size: number): void {
    const [top] = this.levels;
    top.freeCount = this.grid.rows;
    top.liveCount = this.grid.columns;
    for (let row = 0; row < top.freeCount; row++) top.free[row] = row;
    for (let column = 0; column < top.liveCount; column++) {
      top.live[column] = column;
      top.sums[column] = -this.prices.columns[column];
    }
    this.visit(top, size);
  }

  /** Every way to choose `wanted` more of the free rows. */
  private visit(level: Level, wanted: number): void {
    if (wanted === 0) return this.settle(level);
    const { chosen, score, help } = this;
    const { free } = level;
    while (level.freeCount >= wanted) {
      let bound = this.chords(level, wanted) - STEEPEST * this.paid();
      for (const row of chosen) if (help[row] <= 0) return;
      const count = this.rank(level);
      if (count < wanted) return;
      for (let index = 0; index < wanted; index++) bound += score[free[index]];
      if (bound <= 0) return;

      // A row is hopeless if the bound falls to 0 with it in place of the worst of the best.
      let last = count - 1;
      while (bound - score[free[wanted - 1]] + score[free[last]] <= 0) last--;
      // Deciding the weightiest row first narrows the chords most.
      let pick = 0;
      for (let index = 1; index <= last; index++)
        if (help[free[index]] > help[free[pick]]) pick = index;
      const row = free[pick];
      const isNeeded =
        pick < wanted && (last < wanted || bound - score[row] + score[free[wanted]] <= 0);
      free[pick] = free[last];
      level.freeCount = last;

      chosen.push(row);
      this.visit(this.below(level, row), wanted - 1);
      chosen.pop();
      if (isNeeded) return;
    }
  }

  /**
   * Puts a straight line above each column's term, between the least and the most that `wanted`
   * free rows can bring it. Fills `score` and `help`, drops the columns that cannot pay, and returns
   * the lines' constant part.
   */
  private chords(level: Level, wanted: number): number {
    const { isFree, score, help } = this;
    const { rows, lowest, start, heavyRow, excess } = this.grid;
    const { free, freeCount, live, sums, liveCount } = level;
    for (let row = 0; row < rows; row++) isFree[row] = score[row] = help[row] = 0;
    for (let index = 0; index < freeCount; index++) isFree[free[index]] = 1;
    let constant = 0;
    let helpOfAll = 0;
    let kept = 0;
    let work = 200 + 4 * rows + 20 * freeCount;
    for (let index = 0; index < liveCount; index++) {
      const column = live[index];
      const first = start[column];
      const end = start[column + 1];
      const base = sums[index] + wanted * lowest[column];
      let high = base;
      let heavy = 0;
      for (let place = first; place < end; place++) {
        const flag = isFree[heavyRow[place]];
        if (heavy < wanted) high += flag * excess[place];
        heavy += flag;
      }
      work += 10 + 2 * (end - first);
      if (high <= 0) continue;
      live[kept] = column;
      sums[kept++] = sums[index];

      let low = base;
      for (let place = end - 1, left = wanted - (freeCount - heavy); left > 0; place--) {
        const flag = isFree[heavyRow[place]];
        low += flag * excess[place];
        left -= flag;
      }
      const slope = low >= 0 ? STEEPEST : Math.round((STEEPEST * high) / (high - low));
      constant += slope * base + Math.max(-slope * low, (STEEPEST - slope) * high);
      // Only a column that is sure to pay counts a row's negative weight against it.
      const least = low > 0 ? lowest[column] : Math.max(lowest[column], 0);
      const shift = lowest[column] - least;
      helpOfAll += least;
      for (let place = first; place < end; place++) {
        const row = heavyRow[place];
        score[row] += slope * excess[place];
        help[row] += Math.max(excess[place] + shift, 0);
      }
      work += 20 + 4 * (end - first);
    }
    level.liveCount = kept;
    for (let row = 0; row < rows; row++) help[row] += helpOfAll - this.prices.rows[row];
    this.meter.spend(work);
    return constant;
  }

  /** Drops the free rows that cannot help, and orders the rest by score, best first. */
  private rank({ free, freeCount }: Level): number {
    const { score, help, prices } = this;
    let count = 0;
    for (let index = 0; index < freeCount; index++) {
      const row = free[index];
      if (help[row] <= 0) continue;
      score[row] -= STEEPEST * prices.rows[row];
      let place = count++;
      for (; place > 0 && score[free[place - 1]] < score[row]; place--)
        free[place] = free[place - 1];
      free[place] = row;
    }
    return count;
  }

  /** The level at which `row`, the last chosen, has joined. */
  private below({ free, freeCount, live, sums, liveCount }: Level, row: number): Level {
    const { rows, weights, rivals } = this.grid;
    const next = this.levels[this.chosen.length];
    next.freeCount = 0;
    for (let index = 0; index < freeCount; index++)
      if (!rivals[row].includes(free[index])) next.free[next.freeCount++] = free[index];
    next.liveCount = liveCount;
    for (let index = 0; index < liveCount; index++) {
      next.live[index] = live[index];
      next.sums[index] = sums[index] + weights[live[index] * rows + row];
    }
    return next;
  }

  private settle({ sums, liveCount }: Level): void {
    const { chosen, prices } = this;
    let gain = -this.paid();
    for (let index = 0; index < liveCount; index++) gain += Math.max(sums[index], 0);
    if (gain <= 0) return;
    if (chosen.length === 0) prices.cluster += gain;
    for (const row of chosen) prices.rows[row] += Math.ceil(gain / chosen.length);
    this.onGaining(chosen.toSorted((one, other) => one - other));
  }

  private paid(): number {
    let sum = this.prices.cluster;
    for (const row of this.chosen) sum += this.prices.rows[row];
    return sum;
  }
}
