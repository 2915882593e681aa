/** Matrices made from another's listed entries. The unlisted pairs must weigh nothing. */
import type { Clustering } from "./clustering";
import type { SignedMatrix } from "./matrix";

/** The entries that pass a test, with every row and column in its place. */
export function withEntries(
  matrix: SignedMatrix,
  keeps: (entry: number, row: number) => boolean,
): SignedMatrix {
  const { rows, columns } = matrix;
  const isKept = new Uint8Array(matrix.weights.length);
  const rowStart = new Int32Array(rows + 1);
  for (let row = 0, count = 0; row < rows; row++) {
    for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
      count += isKept[entry] = Number(keeps(entry, row));
    }
    rowStart[row + 1] = count;
  }
  if (rowStart[rows] === isKept.length) return matrix;
  const columnIndex = new Int32Array(rowStart[rows]);
  const weights = new Float64Array(rowStart[rows]);
  for (let entry = 0, place = 0; entry < isKept.length; entry++) {
    if (!isKept[entry]) continue;
    columnIndex[place] = matrix.columnIndex[entry];
    weights[place++] = matrix.weights[entry];
  }
  return { rows, columns, rowStart, columnIndex, weights, background: 0 };
}

export function transposedMatrix(matrix: SignedMatrix): SignedMatrix {
  const { rows, columns } = matrix;
  const rowStart = new Int32Array(columns + 1);
  for (const column of matrix.columnIndex) rowStart[column + 1]++;
  for (let column = 0; column < columns; column++) rowStart[column + 1] += rowStart[column];
  const next = rowStart.slice();
  const columnIndex = new Int32Array(matrix.weights.length);
  const weights = new Float64Array(matrix.weights.length);
  for (let row = 0; row < rows; row++) {
    for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
      const place = next[matrix.columnIndex[entry]]++;
      columnIndex[place] = row;
      weights[place] = matrix.weights[entry];
    }
  }
  return { rows: columns, columns: rows, rowStart, columnIndex, weights, background: 0 };
}

export function transposedClustering(clustering: Clustering): Clustering {
  const { rowClusters, columnClusters, clusters } = clustering;
  return { rowClusters: columnClusters, columnClusters: rowClusters, clusters };
}
