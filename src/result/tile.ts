/** A part of the matrix as coloured cells: drawn from its entries, or cut from a stored overview. */
import { clusterSizes } from "../core/model/score";
import { fromBase64, toBase64 } from "./base64";
import type { Details, OverviewTile } from "./details";
import { scoresSigns } from "./facts";
import { rasterOf } from "./raster";
import { SHOWS, type Bins, type PictureQuery, type Show, type Span, type Tile } from "./queries";
import type { Summary } from "./schema";
import { bySide, type Side } from "../core/model/sides";
import { drawSigns } from "./sign-tile";
import { binsOver, lengthOf, wholeFraming } from "./span";
import { drawValues, holdsAmounts } from "./value-tile";

/** Sparse data is drawn in larger cells, up to so many pixels across, to hold about so many entries. */
const WIDEST_CELL = 4;
const ENTRIES_PER_CELL = 5;
const SPARSE = 0.2;
/** So many clusters have blocks of their own. The smaller ones share one, and the unmatched another. */
const BLOCK_CLUSTERS = 20;

/** The cells along each side of the overview that is seen first, and of the others. */
const OVERVIEW_CELLS = { first: 240, others: 120 };
/** About the size at which an overview will be seen, which sparse data goes by. */
const OVERVIEW_SIZE = { height: 560, width: 680 };

export function needsValues(show: Show): boolean {
  return show !== "signs" && show !== "disagreements";
}

/** What can be drawn from the entries at hand, with what explains such data best first. */
export function drawableShows(summary: Summary, { entries }: Details): Show[] {
  return fittingShows(summary).filter((show) => (needsValues(show) ? entries?.values : entries));
}

export function fittingShows(summary: Summary): Show[] {
  const { clustering, reading, matrix } = summary;
  const suits = (show: Show): boolean => {
    if (show === "relative") return !holdsAmounts(summary);
    if (show === "disagreements") return Boolean(clustering) && scoresSigns(summary);
    return Boolean(clustering) || show !== "blocks";
  };
  // Among genes, and among films that few have seen, the members' own levels drown the groups.
  const isSparse = matrix.missing > (1 - SPARSE) * matrix.rows * matrix.columns;
  const isDrowned =
    reading.valueKind === "measurements" || (reading.valueKind === "ratings" && isSparse);
  const first: Show[] = clustering && isDrowned ? ["relative"] : [];
  return [...new Set([...first, ...SHOWS])].filter(suits);
}

function cellPixels(density: number, { framing, height, width }: PictureQuery): number {
  const [down, across] = [lengthOf(framing.rows) / height, lengthOf(framing.columns) / width];
  const showsSingleEntries = Math.max(down, across) <= 1 / 2;
  if (density > SPARSE || showsSingleEntries) return 1;
  const entries = density * Math.max(down, 1) * Math.max(across, 1);
  return Math.min(Math.max(Math.sqrt(ENTRIES_PER_CELL / entries), 1), WIDEST_CELL);
}

function blockBins({ clustering }: Summary, details: Details, side: Side): Bins {
  const members = Int32Array.from(details[side].cluster);
  const [unmatched, ...sizes] = clusterSizes(members, clustering?.clusters ?? 0);
  let place = 0;
  const ends = sizes.slice(0, BLOCK_CLUSTERS).map((size) => (place += size));
  const edges = [...new Set([0, ...ends, members.length - unmatched, members.length])];
  return { from: 0, step: 1, count: edges.length - 1, edges };
}

/** Undefined where the entries, or their values, are not at hand. */
export function drawTile(
  summary: Summary,
  details: Details,
  query: PictureQuery,
  mostCells = Infinity,
): Tile | undefined {
  const { framing } = query;
  const { show } = framing;
  if (!details.entries) return undefined;
  const { matrix, values, valueNames = [] } = details.entries;
  const pixels = cellPixels(matrix.weights.length / matrix.rows / matrix.columns, query);
  const room = { rows: query.height, columns: query.width };
  const bins = bySide((side) =>
    show === "blocks"
      ? blockBins(summary, details, side)
      : binsOver(framing[side], Math.min(room[side] / pixels, mostCells)),
  );
  const raster = rasterOf(details, framing, bins);
  if (!needsValues(show)) return drawSigns(summary, details, matrix, raster, show);
  return values && drawValues({ summary, values: values(), names: valueNames }, raster, show);
}

/** Coarse pictures of the whole matrix. `onPass` is called before each pass over the entries. */
export function drawOverview(
  summary: Summary,
  details: Details,
  onPass?: () => void,
): OverviewTile[] {
  const whole = wholeFraming(summary);
  const orders = summary.clustering ? (["clusters", "file"] as const) : [whole.order];
  return orders.flatMap((order) =>
    drawableShows(summary, details).flatMap((show, rank) => {
      if (show === "blocks" && order === "file") return [];
      onPass?.();
      const query = {
        kind: "picture",
        framing: { ...whole, order, show },
        ...OVERVIEW_SIZE,
      } as const;
      const cells = OVERVIEW_CELLS[order === whole.order && rank === 0 ? "first" : "others"];
      const tile = drawTile(summary, details, query, cells);
      return tile ? { order, show, tile } : [];
    }),
  );
}

/** The cells of a stored tile that the spans touch. */
export function cropTile(tile: Tile, { framing }: PictureQuery): Tile {
  if (tile.rows.edges) return tile;
  const crop = ({ step }: Bins, { from, to }: Span): Bins => {
    const first = Math.floor(from / step);
    return { from: first * step, step, count: Math.ceil(to / step) - first };
  };
  const rows = crop(tile.rows, framing.rows);
  const columns = crop(tile.columns, framing.columns);
  const cut = (bytes: string): string => {
    const all = fromBase64(bytes);
    const part = new Uint8Array(rows.count * columns.count);
    for (let row = 0; row < rows.count; row++) {
      const start =
        (rows.from / rows.step + row) * tile.columns.count + columns.from / columns.step;
      part.set(all.subarray(start, start + columns.count), row * columns.count);
    }
    return toBase64(part);
  };
  return {
    ...tile,
    rows,
    columns,
    cells: cut(tile.cells),
    coverage: tile.coverage && cut(tile.coverage),
  };
}
