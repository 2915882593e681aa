/** A small table written out for the cluster LP, with its shorter side as the rows. */
import type { SignedMatrix } from "../model/matrix";
import type { WholeWeights } from "./whole-weights";

/** Whole weights, column after column. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  readonly weights: Float64Array;
}

/** Ascending rows and columns of a grid. */
export interface Cluster {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/** A cluster, and how much of it a solution of the LP takes. */
export interface Portion extends Cluster {
  readonly amount: number;
}

export interface Folded {
  readonly grid: Grid;
  /** The side of the matrix that the grid's rows are. */
  readonly side: "rows" | "columns";
  /** For each column of the grid, the identical lines of the matrix that it is the sum of. */
  readonly twins: readonly (readonly number[])[];
}

/** Identical columns go together in some optimum, so they are merged. */
export function folded(matrix: SignedMatrix, { at }: WholeWeights): Folded {
  const side = matrix.rows <= matrix.columns ? "rows" : "columns";
  const rows = matrix[side];
  const distinct = new Map<string, { line: Float64Array; twins: number[] }>();
  for (let column = 0; column < Math.max(matrix.rows, matrix.columns); column++) {
    const line = new Float64Array(rows);
    for (let row = 0; row < rows; row++)
      line[row] = side === "rows" ? at(row, column) : at(column, row);
    const key = line.join();
    const known = distinct.get(key) ?? { line, twins: [] };
    distinct.set(key, known);
    known.twins.push(column);
  }
  const weights = new Float64Array(rows * distinct.size);
  const twins = [...distinct.values()].map(({ line, twins }, column) => {
    for (let row = 0; row < rows; row++) weights[column * rows + row] = twins.length * line[row];
    return twins;
  });
  return { grid: { rows, columns: twins.length, weights }, side, twins };
}

/** The grid with each group of rows added up into one. */
export function withRowsJoined(grid: Grid, groups: readonly (readonly number[])[]): Grid {
  const weights = new Float64Array(groups.length * grid.columns);
  for (let column = 0, place = 0; column < grid.columns; column++)
    for (const group of groups) weights[place++] = columnSum(grid, group, column);
  return { rows: groups.length, columns: grid.columns, weights };
}

export function columnSum(grid: Grid, rows: readonly number[], column: number): number {
  let sum = 0;
  for (const row of rows) sum += grid.weights[column * grid.rows + row];
  return sum;
}

export function worthOf(grid: Grid, { rows, columns }: Cluster): number {
  return columns.reduce((sum, column) => sum + columnSum(grid, rows, column), 0);
}
