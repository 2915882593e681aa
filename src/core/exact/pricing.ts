/**
 * What the searches for gaining clusters work on. A cluster gains if it is worth more than its
 * members' prices. A set of rows takes every column that pays for itself, so only rows are searched.
 */
import { minOf } from "../extremes";
import type { Grid } from "./grid";

/** Whole numbers. */
export interface Prices {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
  /** What each cluster pays on top, under a limit on their number. */
  cluster: number;
}

/** A grid in which each column also lists the rows that weigh more than its lowest, heaviest first. */
export interface RankedGrid extends Grid {
  /** For each row, the rows that may not share a cluster with it. */
  readonly rivals: readonly (readonly number[])[];
  readonly lowest: Float64Array;
  /** Column j's list stands from `start[j]` up to `start[j + 1]`. */
  readonly start: Int32Array;
  readonly heavyRow: Int32Array;
  /** By how much the row weighs more. */
  readonly excess: Float64Array;
}

export function ranked(grid: Grid, rivals: RankedGrid["rivals"]): RankedGrid {
  const { rows, columns, weights } = grid;
  const lowest = new Float64Array(columns);
  const start = new Int32Array(columns + 1);
  const heavyRow = new Int32Array(weights.length);
  const excess = new Float64Array(weights.length);
  const everyRow = Array.from({ length: rows }, (_, row) => row);
  for (let column = 0, place = 0; column < columns; column++) {
    const line = weights.subarray(column * rows, (column + 1) * rows);
    const least = (lowest[column] = minOf(line));
    const heavy = everyRow.filter((row) => line[row] > least);
    for (const row of heavy.sort((one, other) => line[other] - line[one])) {
      heavyRow[place] = row;
      excess[place++] = line[row] - least;
    }
    start[column + 1] = place;
  }
  return { rows, columns, weights, rivals, lowest, start, heavyRow, excess };
}
