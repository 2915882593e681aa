/** One matrix can be held over either background. This moves between the two. */
import { isWeighted, type SignedMatrix } from "./matrix";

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
