/** A part of the matrix as a grid of cells, each of which shows the balance of its entries. */
import { UNMATCHED } from "../core/model/clustering";
import { isWeighted, type SignedMatrix } from "../core/model/matrix";
import { fromBase64, toBase64 } from "./base64";
import { placeIn, type Details, type OverviewTile, type Roster } from "./details";
import type { Bins, Order, PictureQuery, Span, Tile } from "./queries";
import type { Summary } from "./schema";
import { binsOver, lengthOf, wholeFraming } from "./span";

/** A cell runs from −LEVELS, all −, to +LEVELS, all +. Few levels keep a stored tile small. */
export const LEVELS = 12;
/** A cell with nothing to show. */
export const BLANK = -128;

/** Sparse data is drawn in larger cells, up to so many pixels across, to hold about so many entries. */
const WIDEST_CELL = 4;
const ENTRIES_PER_CELL = 5;
const SPARSE = 0.2;

/** The cells along each side of the overview that is seen first, and of the others. */
const OVERVIEW_CELLS = { first: 300, others: 200 };
/** About the size at which an overview will be seen, which sparse data goes by. */
const OVERVIEW_SIZE = { height: 560, width: 680 };

const SAMPLED_WEIGHTS = 10_000;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export function cellsOf(tile: Tile): Int8Array {
  return new Int8Array(fromBase64(tile.cells).buffer);
}

/** The weight that is drawn at full strength: high among them all, but below the outliers. */
function fullWeight(matrix: SignedMatrix): number {
  if (!isWeighted(matrix)) return 1;
  const { weights } = matrix;
  // Steps of the golden ratio cannot fall in with the length of a row, as even steps could.
  const sample =
    weights.length <= SAMPLED_WEIGHTS
      ? [...weights]
      : Array.from(
          { length: SAMPLED_WEIGHTS },
          (_, at) => weights[Math.floor(((at * GOLDEN_RATIO) % 1) * weights.length)],
        );
  const sizes = sample.map(Math.abs).filter((size) => size > 0);
  return sizes.sort((a, b) => a - b)[Math.floor(0.8 * (sizes.length - 1))] ?? 1;
}

/** Each member's bin, or −1 for those outside the span. */
function binOfEach(roster: Roster, order: Order, span: Span, { step }: Bins): Int32Array {
  return Int32Array.from(roster.ids, (_, slot) => {
    const place = placeIn(roster, slot, order);
    return place < span.from || place >= span.to ? -1 : Math.floor((place - span.from) / step);
  });
}

function cellPixels(matrix: SignedMatrix, { framing, height, width }: PictureQuery): number {
  const density = matrix.weights.length / matrix.rows / matrix.columns;
  const [down, across] = [lengthOf(framing.rows) / height, lengthOf(framing.columns) / width];
  const showsSingleEntries = Math.max(down, across) <= 1 / 2;
  if (density > SPARSE || showsSingleEntries) return 1;
  const entries = density * Math.max(down, 1) * Math.max(across, 1);
  return Math.min(Math.max(Math.sqrt(ENTRIES_PER_CELL / entries), 1), WIDEST_CELL);
}

/** Whether + marks the few pairs that occur, among a − that only means that the others do not. */
export function isPlusRare({ matrix, reading }: Summary): boolean {
  const isPresence =
    ["presence", "counts"].includes(reading.valueKind) || matrix.absent === "negative";
  return isPresence && matrix.negative > matrix.positive;
}

export function drawTile(
  summary: Summary,
  details: Details,
  matrix: SignedMatrix,
  query: PictureQuery,
  mostCells = Infinity,
): Tile {
  const { framing, height, width } = query;
  const { positive, negative } = summary.matrix;
  const pixels = cellPixels(matrix, query);
  const rows = binsOver(framing.rows, Math.min(height / pixels, mostCells));
  const columns = binsOver(framing.columns, Math.min(width / pixels, mostCells));

  const sums = addUp(details, matrix, query, rows, columns);
  // Among millions of unlisted −, a few + would never show. So each sign counts by its rarity.
  const emphasis = isPlusRare(summary) ? negative / (positive || 1) : 1;
  const cells = Int8Array.from(sums.entries, (entries, cell) => {
    if (sums.plus[cell] + sums.minus[cell] === 0) return BLANK;
    const extra = (emphasis - 1) * sums.plus[cell];
    const balance = (sums.plus[cell] + extra - sums.minus[cell]) / (entries + extra);
    return Math.sign(balance) * Math.ceil(LEVELS * Math.abs(balance) - 1e-9);
  });
  return { rows, columns, cells: toBase64(new Uint8Array(cells.buffer)) };
}

/** For each cell: the strength of the + and of the − entries on show, and its count of all entries. */
interface Sums {
  readonly plus: Float64Array;
  readonly minus: Float64Array;
  readonly entries: Float64Array;
}

function addUp(
  details: Details,
  matrix: SignedMatrix,
  { framing }: PictureQuery,
  down: Bins,
  across: Bins,
): Sums {
  const { rowStart, columnIndex, weights, background } = matrix;
  const rowBins = binOfEach(details.rows, framing.order, framing.rows, down);
  const columnBins = binOfEach(details.columns, framing.order, framing.columns, across);
  const columnClusters = details.columns.cluster;
  const showsAll = framing.show === "signs";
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

/** Coarse pictures of the whole matrix. `onPass` is called before each pass over the entries. */
export function drawOverview(
  summary: Summary,
  details: Details,
  onPass?: () => void,
): OverviewTile[] {
  const matrix = details.entries?.matrix;
  if (!matrix) return [];
  const whole = wholeFraming(summary);
  const orders = summary.clustering ? (["clusters", "file"] as const) : [whole.order];
  const shows = summary.clustering ? (["signs", "disagreements"] as const) : [whole.show];
  return orders.flatMap((order) =>
    shows.map((show) => {
      onPass?.();
      const isFirst = order === whole.order && show === whole.show;
      const framing = { ...whole, order, show };
      const query = { kind: "picture", framing, ...OVERVIEW_SIZE } as const;
      const cells = OVERVIEW_CELLS[isFirst ? "first" : "others"];
      return { order, show, tile: drawTile(summary, details, matrix, query, cells) };
    }),
  );
}

/** The cells of a stored tile that the spans touch. */
export function cropTile(tile: Tile, { framing }: PictureQuery): Tile {
  const crop = ({ step }: Bins, { from, to }: Span): Bins => {
    const first = Math.floor(from / step);
    return { from: first * step, step, count: Math.ceil(to / step) - first };
  };
  const rows = crop(tile.rows, framing.rows);
  const columns = crop(tile.columns, framing.columns);
  const all = fromBase64(tile.cells);
  const cells = new Uint8Array(rows.count * columns.count);
  for (let row = 0; row < rows.count; row++) {
    const start = (rows.from / rows.step + row) * tile.columns.count + columns.from / columns.step;
    cells.set(all.subarray(start, start + columns.count), row * columns.count);
  }
  return { rows, columns, cells: toBase64(cells) };
}
