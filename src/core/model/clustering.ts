import { oncePerMatrix, type SignedMatrix } from "./matrix";

/**
 * A method's own answer: one label for each vertex, rows first and then columns. Labels run from 0
 * up to the number of vertices, and vertices with the same label are together.
 */
export type Labels = Int32Array;

/**
 * A clustering as users meet it. Clusters that hold both rows and columns are numbered from 1,
 * largest first. Every other vertex is unmatched, and shares a cluster with nothing.
 */
export interface Clustering {
  readonly rowClusters: Int32Array;
  readonly columnClusters: Int32Array;
  /** The highest cluster number. */
  readonly clusters: number;
}

export const UNMATCHED = 0;

/** Numbers the clusters, and merges the vertices that have no partner into the unmatched. */
export function fromLabels(matrix: SignedMatrix, labels: Labels): Clustering {
  const { rows } = matrix;
  const observed = observedVertices(matrix);
  const rowCount = new Int32Array(labels.length + 1);
  const columnCount = new Int32Array(labels.length + 1);
  const inOrderOfAppearance: number[] = [];
  labels.forEach((label, vertex) => {
    if (!observed[vertex]) return;
    if (rowCount[label] + columnCount[label] === 0) inOrderOfAppearance.push(label);
    (vertex < rows ? rowCount : columnCount)[label]++;
  });

  const size = (label: number): number => rowCount[label] + columnCount[label];
  const matched = inOrderOfAppearance
    .filter((label) => rowCount[label] > 0 && columnCount[label] > 0)
    .sort((first, second) => size(second) - size(first));
  const numberOf = new Int32Array(labels.length + 1);
  matched.forEach((label, index) => (numberOf[label] = index + 1));

  const numbers = labels.map((label, vertex) => (observed[vertex] ? numberOf[label] : UNMATCHED));
  return {
    rowClusters: numbers.slice(0, rows),
    columnClusters: numbers.slice(rows),
    clusters: matched.length,
  };
}

/** Labels for a clustering that use no more clusters than `clustersUsed` counts. */
export function toLabels(matrix: SignedMatrix, clustering: Clustering): Labels {
  const { rowClusters, columnClusters, clusters } = clustering;
  const labels = new Int32Array(matrix.rows + matrix.columns);
  labels.set(rowClusters);
  labels.set(
    columnClusters.map((cluster) => (cluster === UNMATCHED ? clusters + 1 : cluster)),
    matrix.rows,
  );
  const observed = observedVertices(matrix);
  const anyUsed = labels[Math.max(observed.indexOf(1), 0)];
  return labels.map((label, vertex) => (observed[vertex] ? label : anyUsed));
}

/** Renumbers someone else's cluster numbers: any whole numbers, with 0 for the unmatched. */
export function fromNumbers(
  matrix: SignedMatrix,
  rowClusters: ArrayLike<number>,
  columnClusters: ArrayLike<number>,
): Clustering {
  const labelOf = new Map<number, number>();
  const numbers = [...Array.from(rowClusters), ...Array.from(columnClusters)];
  const labels = Int32Array.from(numbers, (number, vertex) => {
    if (number === UNMATCHED) return vertex;
    if (!labelOf.has(number)) labelOf.set(number, vertex);
    return labelOf.get(number) ?? vertex;
  });
  return fromLabels(matrix, labels);
}

/**
 * How many clusters `--k` counts: the unmatched rows are one, and the unmatched columns another.
 * Vertices with no entries count as none.
 */
export function clustersUsed(matrix: SignedMatrix, clustering: Clustering): number {
  const observed = observedVertices(matrix);
  const hasUnmatched = (clusters: Int32Array, first: number): number =>
    Number(clusters.some((cluster, index) => cluster === UNMATCHED && observed[first + index]));
  return (
    clustering.clusters +
    hasUnmatched(clustering.rowClusters, 0) +
    hasUnmatched(clustering.columnClusters, matrix.rows)
  );
}

/** For each vertex, 1 if it has a + or a − anywhere. */
export const observedVertices = oncePerMatrix((matrix): Uint8Array => {
  const { rows, columns, rowStart, columnIndex, weights, background } = matrix;
  const unlisted = -background;
  const signs = new Int32Array(rows + columns);
  signs.fill(unlisted * columns, 0, rows).fill(unlisted * rows, rows);
  for (let row = 0; row < rows; row++) {
    let changes = 0;
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const change = Number(weights[entry] !== 0) - unlisted;
      changes += change;
      signs[rows + columnIndex[entry]] += change;
    }
    signs[row] += changes;
  }
  return new Uint8Array(signs.map(Math.sign));
});
