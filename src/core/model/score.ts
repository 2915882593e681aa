/** How well a clustering fits a matrix. */
import { UNMATCHED, type Clustering } from "./clustering";
import { sumOf, totals, type Expected, type SignedMatrix } from "./matrix";

/**
 * The weight of the + entries inside clusters and the − entries across them (Lemma 1). It is for
 * reports. Compare clusterings by their disagreements, which a vast background cannot drown.
 */
export function agreements(matrix: SignedMatrix, clustering: Clustering): number {
  return totals(matrix).negativeWeight + gain(matrix, clustering);
}

/** Tr(XᵀBY): the weights of the pairs that share a cluster, which is the gain over nothing together. */
export function gain(matrix: SignedMatrix, clustering: Clustering): number {
  return gainOf(matrix, clustering, addUpByPlace(matrix, clustering));
}

function gainOf(
  matrix: SignedMatrix,
  clustering: Clustering,
  { inside, unlistedInside }: PlacedSums,
): number {
  const expected = matrix.expected ? expectedInside(matrix.expected, clustering) : 0;
  return matrix.background * unlistedInside + inside - expected;
}

/**
 * The weight of the − entries inside clusters and the + entries across them. Only those enter the
 * sum, so it is precise however heavy the entries that agree are.
 */
export function disagreements(matrix: SignedMatrix, clustering: Clustering): number {
  return bothScores(matrix, clustering).disagreements;
}

/** Agreements and disagreements, from one pass over the entries. */
export function bothScores(
  matrix: SignedMatrix,
  clustering: Clustering,
): Record<"agreements" | "disagreements", number> {
  const sums = addUpByPlace(matrix, clustering);
  const gained = gainOf(matrix, clustering, sums);
  const { positiveWeight, negativeWeight } = totals(matrix);
  return {
    agreements: negativeWeight + gained,
    disagreements: matrix.expected
      ? Math.max(positiveWeight - gained, 0)
      : sums.disagreeing - matrix.background * sums.unlistedInside,
  };
}

interface PlacedSums {
  /** Of the listed weights: those inside clusters, and the sizes of those that disagree. */
  readonly inside: number;
  readonly disagreeing: number;
  /** How many pairs inside clusters are not listed. */
  readonly unlistedInside: number;
}

function addUpByPlace(matrix: SignedMatrix, clustering: Clustering): PlacedSums {
  const { rows, rowStart, columnIndex, weights } = matrix;
  const { rowClusters, columnClusters } = clustering;
  const columnsIn = clusterSizes(columnClusters, clustering.clusters);
  let inside = 0;
  let disagreeing = 0;
  let unlistedInside = 0;
  for (let row = 0; row < rows; row++) {
    const cluster = rowClusters[row] === UNMATCHED ? -1 : rowClusters[row];
    if (cluster >= 0) unlistedInside += columnsIn[cluster];
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const weight = weights[entry];
      const isInside = Number(columnClusters[columnIndex[entry]] === cluster);
      inside += isInside * weight;
      disagreeing += (isInside ^ Number(weight > 0)) * Math.abs(weight);
      unlistedInside -= isInside;
    }
  }
  return { inside, disagreeing, unlistedInside };
}

function expectedInside(expected: Expected, clustering: Clustering): number {
  const { rowClusters, columnClusters, clusters } = clustering;
  const rows = clusterSums(rowClusters, clusters, expected.rowSums);
  const columns = clusterSums(columnClusters, clusters, expected.columnSums);
  const products = rows.map((sum, cluster) => (sum / expected.total) * columns[cluster]);
  return expected.resolution * sumOf(products.subarray(1));
}

/** How many members each cluster has on one side, the unmatched at index 0. */
export function clusterSizes(members: Int32Array, clusters: number): Int32Array {
  const sizes = new Int32Array(clusters + 1);
  for (const cluster of members) sizes[cluster]++;
  return sizes;
}

/** The sum of each cluster's members' amounts on one side, the unmatched at index 0. */
export function clusterSums(
  members: Int32Array,
  clusters: number,
  amounts: ArrayLike<number>,
): Float64Array {
  const sums = new Float64Array(clusters + 1);
  members.forEach((cluster, member) => (sums[cluster] += amounts[member]));
  return sums;
}
