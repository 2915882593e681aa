/** Groups of rows, each described by its sum of residuals in every column. */
import type { SignedMatrix } from "./matrix";

/** A group's mean in a column is its sum over this many more entries than it has there. */
export const PROFILE_SHRINKAGE = 10;

/**
 * Calls `visit` for each group, with its rows, the columns where it has entries, and its sums and
 * counts by column. The cost is that of the entries, however many groups there are.
 */
export function forEachGroup(
  { columns, rowStart, columnIndex, weights }: SignedMatrix,
  groupOf: Int32Array,
  visit: (group: GroupSums) => void,
): void {
  const rowsOf: number[][] = [];
  groupOf.forEach((group, row) => (rowsOf[group] ??= []).push(row));
  const sums = new Float64Array(columns);
  const counts = new Int32Array(columns);
  rowsOf.forEach((rows, group) => {
    const seen: number[] = [];
    for (const row of rows) {
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        const column = columnIndex[entry];
        if (counts[column]++ === 0) seen.push(column);
        sums[column] += weights[entry];
      }
    }
    visit({ group, rows, seen, sums, counts });
    for (const column of seen) sums[column] = counts[column] = 0;
  });
}

export interface GroupSums {
  readonly group: number;
  readonly rows: readonly number[];
  readonly seen: readonly number[];
  readonly sums: Float64Array;
  readonly counts: Int32Array;
}

/** Σ sum² / (count + 10), over the groups and the columns: what the objective `profile` maximises. */
export function profileFit(residuals: SignedMatrix, groupOf: Int32Array): number {
  let fit = 0;
  forEachGroup(residuals, groupOf, ({ seen, sums, counts }) => {
    for (const column of seen) fit += sums[column] ** 2 / (counts[column] + PROFILE_SHRINKAGE);
  });
  return fit;
}
