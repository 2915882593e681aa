import type { SignedMatrix } from "../matrix";
import { throwIfStopped, type Monitor } from "../monitor";

/**
 * The same matrix with its background of −1 as listed entries. With a `spacing` above 1, only one
 * unlisted pair in that many is listed, with the weight of them all.
 */
export function writtenOut(
  matrix: SignedMatrix,
  monitor: Pick<Monitor, "stopped">,
  spacing = 1,
): SignedMatrix {
  if (matrix.background === 0) return matrix;
  const { rows, columns } = matrix;
  const room = Math.min(
    rows * columns,
    matrix.weights.length + rows * Math.ceil(columns / spacing),
  );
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
    // Multiples of the golden ratio spread the rows' first pairs evenly.
    let unlisted = Math.floor(((row * 0.6180339887) % 1) * spacing);
    for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
      const column = matrix.columnIndex[entry];
      for (; unlisted <= column; unlisted += spacing)
        if (unlisted < column) list(unlisted, -spacing);
      list(column, matrix.weights[entry]);
    }
    for (; unlisted < columns; unlisted += spacing) list(unlisted, -spacing);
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
