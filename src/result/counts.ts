/** The signs of the entries, counted for each member, each block and each row's own cluster. */
import { UNMATCHED, type Clustering } from "../core/model/clustering";
import type { SignedMatrix } from "../core/model/matrix";
import { throwIfStopped, type Monitor } from "../core/monitor";
import { clusterSizes } from "../core/model/score";
import type { Block } from "./schema";
import type { Side } from "../core/model/sides";

/** Each member's entries, by sign and by whether they lie in its own cluster. */
export interface SignCounts {
  readonly insidePositive: ArrayLike<number>;
  readonly insideNegative: ArrayLike<number>;
  readonly outsidePositive: ArrayLike<number>;
  readonly outsideNegative: ArrayLike<number>;
}

export interface EntryCounts extends Readonly<Record<Side, SignCounts>> {
  /** For each row, the weight of its entries that agree, and of all its entries. */
  readonly agreements: Float64Array;
  readonly weight: Float64Array;
  readonly blocks: Block[][];
}

/** How many clusters have blocks of their own. All the other members share one more. */
const BLOCK_CLUSTERS = 10;

// The slots of a member's counts. A block has only the first three.
const [NEGATIVE, MISSING, POSITIVE, INSIDE, SLOTS] = [0, 1, 2, 3, 6];

/** One pass over the entries, which counts all that the tables need. */
export function countEntries(
  matrix: SignedMatrix,
  clustering: Clustering,
  monitor: Monitor,
): EntryCounts {
  const { rows, columns, rowStart, columnIndex, weights, background } = matrix;
  const { rowClusters, columnClusters, clusters } = clustering;
  const groups = Math.min(clusters, BLOCK_CLUSTERS) + 1;
  const groupOf = (cluster: number): number =>
    cluster === UNMATCHED ? groups - 1 : Math.min(cluster, groups) - 1;
  const columnGroups = columnClusters.map(groupOf);
  const rowsIn = clusterSizes(rowClusters, clusters).fill(0, 0, 1);
  const columnsIn = clusterSizes(columnClusters, clusters).fill(0, 0, 1);

  const rowSlots = new Int32Array(SLOTS * rows);
  const columnSlots = new Int32Array(SLOTS * columns);
  const blockSlots = new Int32Array(SLOTS * groups * groups);
  const agreements = new Float64Array(rows);
  const weight = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    if (row % 256 === 0) throwIfStopped(monitor);
    const own = rowClusters[row] === UNMATCHED ? -1 : rowClusters[row];
    const firstBlock = groups * groupOf(rowClusters[row]);
    let [agreeing, all, listedInside] = [0, 0, 0];
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const column = columnIndex[entry];
      const value = weights[entry];
      const inside = Number(columnClusters[column] === own);
      const sign = MISSING + Number(value > 0) - Number(value < 0);
      rowSlots[SLOTS * row + INSIDE * inside + sign]++;
      columnSlots[SLOTS * column + INSIDE * inside + sign]++;
      blockSlots[SLOTS * (firstBlock + columnGroups[column]) + sign]++;
      all += Math.abs(value);
      agreeing += (inside ^ Number(value < 0)) * Math.abs(value);
      listedInside += inside;
    }
    const unlisted = columns - (rowStart[row + 1] - rowStart[row]);
    const unlistedInside = columnsIn[rowClusters[row]] - listedInside;
    agreements[row] = agreeing - background * (unlisted - unlistedInside);
    weight[row] = all - background * unlisted;
  }

  /** The − entries among so many pairs, whose listed entries are counted from `slot` on. */
  const negatives = (slots: Int32Array, slot: number, pairs: number): number =>
    background === 0
      ? slots[slot + NEGATIVE]
      : pairs - slots[slot + POSITIVE] - slots[slot + MISSING];
  const counts = (slots: Int32Array, partners: Int32Array, others: number): SignCounts => ({
    insidePositive: partners.map((_, at) => slots[SLOTS * at + INSIDE + POSITIVE]),
    insideNegative: partners.map((pairs, at) => negatives(slots, SLOTS * at + INSIDE, pairs)),
    outsidePositive: partners.map((_, at) => slots[SLOTS * at + POSITIVE]),
    outsideNegative: partners.map((pairs, at) => negatives(slots, SLOTS * at, others - pairs)),
  });
  const rowPartners = rowClusters.map((cluster) => columnsIn[cluster]);
  const columnPartners = columnClusters.map((cluster) => rowsIn[cluster]);
  const widths = [...clusterSizes(columnGroups, groups - 1)];
  const blocks = [...clusterSizes(rowClusters.map(groupOf), groups - 1)].map((height, down) =>
    widths.map((width, across) => {
      const slot = SLOTS * (groups * down + across);
      const negative = negatives(blockSlots, slot, height * width);
      return { positive: blockSlots[slot + POSITIVE], negative };
    }),
  );
  return {
    rows: counts(rowSlots, rowPartners, columns),
    columns: counts(columnSlots, columnPartners, rows),
    agreements,
    weight,
    blocks,
  };
}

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
