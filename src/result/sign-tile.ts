/** The signs as a raster of cells, each of which shows the balance of its entries. */
import { UNMATCHED } from "../core/model/clustering";
import { isWeighted, type SignedMatrix } from "../core/model/matrix";
import type { Details, Roster } from "./details";
import { BLANK, cellBytes, coverageOf, LEVELS, sampleOf, type Raster } from "./raster";
import type { Show, Tile } from "./queries";
import type { Summary } from "./schema";

/** The weight that is drawn at full strength: high among them all, but below the outliers. */
function fullWeight(matrix: SignedMatrix): number {
  if (!isWeighted(matrix)) return 1;
  const sizes = sampleOf(matrix.weights)
    .map(Math.abs)
    .filter((size) => size > 0);
  return sizes.sort((a, b) => a - b)[Math.floor(0.8 * (sizes.length - 1))] ?? 1;
}

/** Whether + marks the few pairs that occur, among a − that only means that the others do not. */
export function isPlusRare({ matrix, reading }: Summary): boolean {
  const isPresence =
    ["presence", "counts"].includes(reading.valueKind) || matrix.absent === "negative";
  return isPresence && matrix.negative > matrix.positive;
}

export function drawSigns(
  summary: Summary,
  details: Details,
  matrix: SignedMatrix,
  raster: Raster,
  show: Show,
): Tile {
  const { rows, columns } = raster;
  const { positive, negative } = summary.matrix;
  const sums = addUp(details, matrix, raster, show === "signs");
  // Among millions of unlisted −, a few + would never show. So each sign counts by its rarity.
  const emphasis = isPlusRare(summary) ? negative / (positive || 1) : 1;
  const cells = Int8Array.from(sums.entries, (entries, cell) => {
    if (sums.plus[cell] + sums.minus[cell] === 0) return BLANK;
    const extra = (emphasis - 1) * sums.plus[cell];
    const balance = (sums.plus[cell] + extra - sums.minus[cell]) / (entries + extra);
    return Math.sign(balance) * Math.ceil(LEVELS * Math.abs(balance) - 1e-9);
  });
  const fades = show === "signs" && matrix.background === 0 && rows.step * columns.step > 1;
  return {
    rows,
    columns,
    cells: cellBytes(cells),
    coverage: fades ? coverageOf(sums.entries, raster) : undefined,
  };
}

/** For each cell: the strength of the + and of the − entries on show, and its count of all entries. */
interface Sums {
  readonly plus: Float64Array;
  readonly minus: Float64Array;
  readonly entries: Float64Array;
}

function addUp(details: Details, matrix: SignedMatrix, raster: Raster, showsAll: boolean): Sums {
  const { rowStart, columnIndex, weights, background } = matrix;
  const { rows: down, columns: across } = raster;
  const { rows: rowBins, columns: columnBins } = raster.binOf;
  const columnClusters = details.columns.cluster;
  const scale = 1 / fullWeight(matrix);
  const [plus, minus, entries] = [0, 0, 0].map(() => new Float64Array(down.count * across.count));

  for (let row = 0; row < matrix.rows; row++) {
    if (rowBins[row] < 0) continue;
    const first = rowBins[row] * across.count;
    const own = details.rows.cluster[row] === UNMATCHED ? -1 : details.rows.cluster[row];
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const column = columnIndex[entry];
      if (columnBins[column] < 0) continue;
      const cell = first + columnBins[column];
      const weight = weights[entry];
      const inside = columnClusters[column] === own;
      const strength = Math.min(Math.abs(weight) * scale, 1);
      // Every pair gets the background below, so a listed one takes its share back.
      entries[cell] += Number(weight !== 0) + background;
      if (showsAll || inside) minus[cell] += Number(weight < 0) * strength + background;
      if (showsAll || !inside) plus[cell] += Number(weight > 0) * strength;
    }
  }
  if (background !== 0) {
    const addPairs = (sums: Float64Array, byCluster: boolean): void => {
      const columnsOf = countByBin(details.columns, columnBins, byCluster);
      for (const [cluster, heights] of countByBin(details.rows, rowBins, byCluster)) {
        for (const [columnBin, width] of columnsOf.get(cluster) ?? []) {
          for (const [rowBin, height] of heights) {
            sums[rowBin * across.count + columnBin] += height * width;
          }
        }
      }
    };
    addPairs(entries, false);
    addPairs(minus, !showsAll);
  }
  return { plus, minus, entries };
}

/** How many members fall in each bin: for each cluster, or else all under one key. */
function countByBin(
  roster: Roster,
  bins: Int32Array,
  byCluster: boolean,
): Map<number, Map<number, number>> {
  const counts = new Map<number, Map<number, number>>();
  bins.forEach((bin, slot) => {
    const key = byCluster ? roster.cluster[slot] : 1;
    if (bin < 0 || key === UNMATCHED) return;
    const ofKey = counts.get(key) ?? new Map<number, number>();
    counts.set(key, ofKey.set(bin, (ofKey.get(bin) ?? 0) + 1));
  });
  return counts;
}
