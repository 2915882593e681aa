/** How often each row goes against the other rows of its cluster. */
import { UNMATCHED, type Clustering } from "../core/model/clustering";
import type { SignedMatrix } from "../core/model/matrix";

/** For each row, in how many columns its sign is the opposite of most of its cluster's. */
export function countDissents(matrix: SignedMatrix, clustering: Clustering): Int32Array {
  const { rowStart, columnIndex, weights, background } = matrix;
  const rowsOf = Array.from({ length: clustering.clusters }, (): number[] => []);
  clustering.rowClusters.forEach((cluster, row) => {
    if (cluster !== UNMATCHED) rowsOf[cluster - 1].push(row);
  });
  const dissents = new Int32Array(matrix.rows);
  // By how much the cluster's signs in each column exceed the background.
  const lead = new Int32Array(matrix.columns);
  const seenIn = new Int32Array(matrix.columns).fill(-1);
  rowsOf.forEach((rows, cluster) => {
    const seen: number[] = [];
    for (const row of rows) {
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        const column = columnIndex[entry];
        if (seenIn[column] !== cluster) seen.push(column);
        seenIn[column] = cluster;
        lead[column] += Math.sign(weights[entry]) - background;
      }
    }
    const base = background * rows.length;
    const favoured = seen.filter((column) => lead[column] + base > 0).length;
    for (const row of rows) {
      let [against, unlistedFavoured] = [0, favoured];
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        const balance = lead[columnIndex[entry]] + base;
        against += Number(balance * weights[entry] < 0);
        unlistedFavoured -= Number(balance > 0);
      }
      dissents[row] = against - background * unlistedFavoured;
    }
    for (const column of seen) lead[column] = 0;
  });
  return dissents;
}
