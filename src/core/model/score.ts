import { UNMATCHED, type Clustering } from "./clustering";
import { totals, type SignedMatrix } from "./matrix";

/** The weight of the + entries inside clusters and the − entries across them (Lemma 1). */
export function agreements(matrix: SignedMatrix, clustering: Clustering): number {
  const { rows, rowStart, columnIndex, weights, background } = matrix;
  const { rowClusters, columnClusters } = clustering;
  const columnsIn = clusterSizes(columnClusters, clustering.clusters);
  let trace = 0;
  let unlistedInside = 0;
  for (let row = 0; row < rows; row++) {
    const cluster = rowClusters[row];
    if (cluster === UNMATCHED) continue;
    unlistedInside += columnsIn[cluster];
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const inside = Number(columnClusters[columnIndex[entry]] === cluster);
      trace += inside * weights[entry];
      unlistedInside -= inside;
    }
  }
  return totals(matrix).negativeWeight + background * unlistedInside + trace;
}

/** How many members each cluster has on one side, the unmatched at index 0. */
export function clusterSizes(members: Int32Array, clusters: number): Int32Array {
  const sizes = new Int32Array(clusters + 1);
  for (const cluster of members) sizes[cluster]++;
  return sizes;
}
