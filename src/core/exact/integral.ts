/** From a solution of the cluster LP to a clustering of its grid. */
import type { Grid, Portion } from "./grid";

/** Labels for the grid's rows and columns, and the weight of the pairs that share one. */
export interface Labelled {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly worth: number;
}

/**
 * Takes the largest shares whose rows are still free, and then lets the columns and the rows choose
 * in turn. Where the shares split no pair of rows, the result is worth as much as they are.
 */
export function integral(
  grid: Grid,
  shares: readonly Pick<Portion, "rows" | "amount">[],
  k = Infinity,
): Labelled {
  const labels = Math.min(k, grid.rows + 1);
  let rows: Int32Array = new Int32Array(grid.rows).fill(-1);
  let used = 0;
  for (const share of shares.toSorted((one, other) => other.amount - one.amount)) {
    if (used === labels || share.rows.length === 0) continue;
    if (share.rows.some((row) => rows[row] >= 0)) continue;
    for (const row of share.rows) rows[row] = used;
    used++;
  }
  rows = rows.map((label) => (label >= 0 ? label : Math.min(used++, labels - 1)));

  for (;;) {
    const columns = choices(grid, rows, labels, "columns");
    const next = choices(grid, columns.labels, labels, "rows");
    if (next.worth <= columns.worth) return { rows, columns: columns.labels, worth: columns.worth };
    rows = next.labels;
  }
}

/** Each member of one side takes the label under which the other side weighs most. */
function choices(
  { rows, columns, weights }: Grid,
  others: Int32Array,
  count: number,
  side: "rows" | "columns",
): { labels: Int32Array; worth: number } {
  const [members, stride, otherStride] = side === "rows" ? [rows, 1, rows] : [columns, rows, 1];
  const labels = new Int32Array(members);
  const sums = new Float64Array(count);
  let worth = 0;
  for (let member = 0; member < members; member++) {
    sums.fill(0);
    for (let other = 0; other < others.length; other++)
      sums[others[other]] += weights[member * stride + other * otherStride];
    // The last label is the spare one, so a member that gains nothing anywhere joins no cluster.
    let best = count - 1;
    for (let label = 0; label < count; label++) if (sums[label] > sums[best]) best = label;
    labels[member] = best;
    worth += sums[best];
  }
  return { labels, worth };
}
