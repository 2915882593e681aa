/** The quick search for a gaining cluster: add or drop the best row until none helps. */
import type { Meter } from "./meter";
import type { Prices, RankedGrid } from "./pricing";

export class Climber {
  /** For each column, its weight over the members, less its price. */
  private readonly sums: Float64Array;
  /** For each row, what flipping it would add to the gain. */
  private readonly change: Float64Array;
  /** 1 for a row that a flip would add, and −1 for a member. */
  private readonly way: Float64Array;
  private members: number[] = [];

  constructor(
    private readonly grid: RankedGrid,
    private readonly meter: Meter,
  ) {
    this.sums = new Float64Array(grid.columns);
    this.change = new Float64Array(grid.rows);
    this.way = new Float64Array(grid.rows);
  }

  /** The rows at the top, in ascending order, if their cluster gains. */
  climb(from: readonly number[], prices: Prices): number[] | undefined {
    const { sums, grid } = this;
    this.members = [];
    this.way.fill(1);
    for (let column = 0; column < grid.columns; column++) sums[column] = -prices.columns[column];
    for (const row of from) if (!this.isBarred(row)) this.flip(row);
    this.meter.spend(500 + 2 * from.length * grid.columns);
    for (;;) {
      const gain = this.weighFlips(prices);
      const row = this.bestFlip();
      if (row < 0) return gain > 0 ? this.members.sort((one, other) => one - other) : undefined;
      this.flip(row);
    }
  }

  private isBarred(row: number): boolean {
    for (const rival of this.grid.rivals[row]) if (this.way[rival] < 0) return true;
    return false;
  }

  private flip(row: number): void {
    const { sums, way, members } = this;
    const { rows, columns, weights } = this.grid;
    for (let column = 0; column < columns; column++)
      sums[column] += way[row] * weights[column * rows + row];
    if (way[row] > 0) members.push(row);
    else members.splice(members.indexOf(row), 1);
    way[row] = -way[row];
  }

  /** The last member stays: the empty set is the same for every start, and is priced apart. */
  private bestFlip(): number {
    const { change, way, members } = this;
    let [best, most] = [-1, 0];
    for (let row = 0; row < change.length; row++) {
      if (change[row] <= most || (way[row] < 0 && members.length === 1) || this.isBarred(row))
        continue;
      best = row;
      most = change[row];
    }
    return best;
  }

  /** Fills `change`, and returns the members' gain. */
  private weighFlips(prices: Prices): number {
    const { sums, change, way, members } = this;
    const { rows, columns, weights, lowest, start, heavyRow, excess } = this.grid;
    let gain = -prices.cluster;
    let work = 4 * rows + 12 * columns;
    for (let row = 0; row < rows; row++) change[row] = -way[row] * prices.rows[row];
    for (const row of members) gain -= prices.rows[row];
    for (let column = 0; column < columns; column++) {
      const sum = sums[column];
      const first = column * rows;
      const reach = sum + lowest[column];
      if (sum > 0 || reach > 0) {
        const paying = Math.max(sum, 0);
        gain += paying;
        for (let row = 0; row < rows; row++)
          change[row] += Math.max(sum + way[row] * weights[first + row], 0) - paying;
        work += 2 * rows;
        continue;
      }
      // The column does not pay. Only a heavy row's coming, or a light one's going, can change that.
      for (
        let place = start[column];
        place < start[column + 1] && reach + excess[place] > 0;
        place++
      ) {
        if (way[heavyRow[place]] > 0) change[heavyRow[place]] += reach + excess[place];
        work += 3;
      }
      if (sum > lowest[column])
        for (const row of members) change[row] += Math.max(sum - weights[first + row], 0);
    }
    this.meter.spend(work);
    return gain;
  }
}
