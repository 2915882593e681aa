/** The pairs that a matrix does not list: changing what they stand for, and writing them out. */
import { throwIfStopped, type Monitor } from "../monitor";
import type { Random } from "../random";
import { expectedAt, isWeighted, netWeights, type SignedMatrix } from "./matrix";

/** Whether the pairs that are not listed weigh anything. */
export function hasUnlistedWeight({ background, expected }: SignedMatrix): boolean {
  return background !== 0 || expected !== undefined;
}

/** The same matrix, listing exactly the pairs that differ from `background`. */
export function overBackground(matrix: SignedMatrix, background: 0 | -1): SignedMatrix {
  if (background === matrix.background) return matrix;
  const { rows, columns } = matrix;
  const entries = rows * columns - countOf(matrix, background);
  const rowStart = new Int32Array(rows + 1);
  const columnIndex = new Int32Array(entries);
  const weights = isWeighted(matrix) ? new Float64Array(entries) : new Int8Array(entries);
  let listed = 0;
  for (let row = 0; row < rows; row++) {
    let entry = matrix.rowStart[row];
    for (let column = 0; column < columns; column++) {
      const isListed = entry < matrix.rowStart[row + 1] && matrix.columnIndex[entry] === column;
      const weight = isListed ? matrix.weights[entry++] : matrix.background;
      if (weight === background) continue;
      columnIndex[listed] = column;
      weights[listed++] = weight;
    }
    rowStart[row + 1] = listed;
  }
  return { rows, columns, rowStart, columnIndex, weights, background };
}

/** How many pairs, listed or not, have exactly this weight. */
export function countOf(
  { rows, columns, weights, background }: SignedMatrix,
  weight: number,
): number {
  let count = weight === background ? rows * columns - weights.length : 0;
  for (let entry = 0; entry < weights.length; entry++) count += Number(weights[entry] === weight);
  return count;
}

/** Of each `spacing` pairs in a row, one at random stands for them all. */
export interface Thinning {
  readonly spacing: number;
  readonly random: Random;
}

/** The same matrix with the weights of its unlisted pairs listed: all, unless they are thinned. */
export function writtenOut(
  matrix: SignedMatrix,
  monitor: Pick<Monitor, "stopped">,
  thinning?: Thinning,
): SignedMatrix {
  if (!hasUnlistedWeight(matrix)) return matrix;
  const { rows, columns, expected } = matrix;
  const listed = netWeights(matrix);
  const spacing = thinning?.spacing ?? 1;
  const room = matrix.weights.length + rows * Math.ceil(columns / spacing);
  const rowStart = new Int32Array(rows + 1);
  const columnIndex = new Int32Array(room);
  const weights = new Float64Array(room);
  let count = 0;
  const list = (column: number, weight: number): void => {
    columnIndex[count] = column;
    weights[count++] = weight;
  };
  for (let row = 0; row < rows; row++) {
    throwIfStopped(monitor);
    let entry = matrix.rowStart[row];
    const end = matrix.rowStart[row + 1];
    for (let first = 0; first < columns; first += spacing) {
      const column = first + (thinning?.random.below(spacing) ?? 0);
      for (; entry < end && matrix.columnIndex[entry] < column; entry++)
        list(matrix.columnIndex[entry], listed[entry]);
      const isListed = entry < end && matrix.columnIndex[entry] === column;
      if (isListed || column >= columns) continue;
      list(column, -spacing * (expected ? expectedAt(expected, row, column) : 1));
    }
    for (; entry < end; entry++) list(matrix.columnIndex[entry], listed[entry]);
    rowStart[row + 1] = count;
  }
  return {
    rows,
    columns,
    rowStart,
    columnIndex: columnIndex.subarray(0, count),
    weights: weights.subarray(0, count),
    background: 0,
  };
}
