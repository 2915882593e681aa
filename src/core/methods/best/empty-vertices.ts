/**
 * Over a background of −, rows with no listed entry are all alike, and some best clustering keeps
 * them together. So are such columns. Under a limit on the clusters, a crowd of them would fill
 * every slot and keep the search from forming any cluster, so each crowd is merged into one vertex.
 */
import type { Labels } from "../../model/clustering";
import type { SignedMatrix } from "../../model/matrix";

export interface Merged {
  readonly matrix: SignedMatrix;
  /** For each of the original vertices, the one that stands for it. */
  readonly vertexOf: Int32Array;
}

/** The share of all vertices that must be empty for merging to be needed. */
const CROWD = 0.75;

/** The background becomes an expected term, in which a merged vertex counts for its whole crowd. */
export function withEmptyMerged(matrix: SignedMatrix): Merged | undefined {
  const { rows, columns, rowStart, columnIndex, weights, background } = matrix;
  if (background === 0) return undefined;
  const isListed = new Uint8Array(rows + columns);
  for (let row = 0; row < rows; row++) isListed[row] = Number(rowStart[row + 1] > rowStart[row]);
  for (const column of columnIndex) isListed[rows + column] = 1;
  const vertexOf = new Int32Array(rows + columns);
  const rowSums = renumber(isListed.subarray(0, rows), vertexOf.subarray(0, rows));
  const columnOf = vertexOf.subarray(rows);
  const columnSums = renumber(isListed.subarray(rows), columnOf);
  if (rowSums.length + columnSums.length > (1 - CROWD) * (rows + columns)) return undefined;

  const mergedStart = new Int32Array(rowSums.length + 1);
  for (let row = 0; row < rows; row++) {
    mergedStart[vertexOf[row] + 1] += rowStart[row + 1] - rowStart[row];
  }
  for (let row = 0; row < rowSums.length; row++) mergedStart[row + 1] += mergedStart[row];
  const merged: SignedMatrix = {
    rows: rowSums.length,
    columns: columnSums.length,
    rowStart: mergedStart,
    columnIndex: columnIndex.map((column) => columnOf[column]),
    weights: Float64Array.from(weights, (weight) => weight - background),
    background: 0,
    expected: { rowSums, columnSums, total: 1, resolution: -background },
  };
  columnOf.forEach((column, index) => (columnOf[index] = merged.rows + column));
  return { matrix: merged, vertexOf };
}

export function unmerged(labels: Labels, { vertexOf }: Merged): Labels {
  return vertexOf.map((vertex) => labels[vertex]);
}

/** Numbers one side's vertices in order, the empty ones all alike. Gives each number's count. */
function renumber(isListed: Uint8Array, numbers: Int32Array): Float64Array {
  const counts: number[] = [];
  let crowd = -1;
  isListed.forEach((listed, vertex) => {
    if (listed) numbers[vertex] = counts.push(1) - 1;
    else {
      if (crowd < 0) crowd = counts.push(0) - 1;
      counts[(numbers[vertex] = crowd)]++;
    }
  });
  return Float64Array.from(counts);
}
