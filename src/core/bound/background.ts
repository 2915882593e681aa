import type { SignedMatrix } from "../model/matrix";
import { throwIfStopped, type Monitor } from "../monitor";
import type { Random } from "../random";

/** Of each `spacing` pairs in a row, one at random stands for them all. */
export interface Thinning {
  readonly spacing: number;
  readonly random: Random;
}

/** The same matrix with its background of −1 as listed entries: all of it, unless it is thinned. */
export function writtenOut(
  matrix: SignedMatrix,
  monitor: Pick<Monitor, "stopped">,
  thinning?: Thinning,
): SignedMatrix {
  if (matrix.background === 0) return matrix;
  const { rows, columns } = matrix;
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
        list(matrix.columnIndex[entry], matrix.weights[entry]);
      const isListed = entry < end && matrix.columnIndex[entry] === column;
      if (!isListed && column < columns) list(column, -spacing);
    }
    for (; entry < end; entry++) list(matrix.columnIndex[entry], matrix.weights[entry]);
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
