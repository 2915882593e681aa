/** All that a heatmap needs for one framing: its cells, cluster boxes, labels and strips. */
import { UNMATCHED } from "../core/clustering";
import { InputError } from "../core/errors";
import { clusterSizes } from "../core/score";
import { nameOf, placeOf, type Details } from "./details";
import type { Box, Edge, Framing, Picture, PictureQuery, Span } from "./protocol";
import type { Side, Summary } from "./report";
import type { MatrixResult } from "./result";
import { categoryOf } from "./strips";
import { binsOver, cropTile, drawTile } from "./tile";
import { clip } from "./wording";

const MOST_LABELS = 200;
const LONGEST_LABEL = 80;
const SMALLEST_BOX_PIXELS = 5;

export function wholeFraming({ matrix, strips, clustering }: Summary): Framing {
  return {
    order: clustering ? "clusters" : "file",
    show: "signs",
    rows: { from: 0, to: matrix.rows },
    columns: { from: 0, to: matrix.columns },
    strips: { rows: strips.rows.length ? 0 : -1, columns: strips.columns.length ? 0 : -1 },
  };
}

export function lengthOf({ from, to }: Span): number {
  return to - from;
}

export function drawPicture(result: MatrixResult, query: PictureQuery): Picture {
  const { summary } = result;
  const details = result.details();
  const { order, show } = query.framing;
  const stored = details.overview?.find((one) => one.order === order && one.show === show);
  const tile = details.entries
    ? drawTile(details, details.entries.matrix, query)
    : stored && cropTile(stored.tile, query);
  if (!tile) throw new InputError("This saved result does not hold that picture. Run it again.");
  const pixelsPerCell = Math.max(query.height / tile.rows.count, query.width / tile.columns.count);
  return {
    tile,
    boxes: order === "clusters" ? visibleBoxes(summary, details, query) : [],
    rows: drawEdge(summary, details, "rows", query.framing, query.height),
    columns: drawEdge(summary, details, "columns", query.framing, query.width),
    coarse: !details.entries && pixelsPerCell > 6,
  };
}

function visibleBoxes(summary: Summary, details: Details, query: PictureQuery): Box[] {
  const { matrix, clustering } = summary;
  if (!clustering) return [];
  const isWhole = !details.rows.index && !details.columns.index;
  const sizes = (side: Side): ArrayLike<number> =>
    isWhole
      ? clusterSizes(Int32Array.from(details[side].cluster), clustering.clusters).subarray(1)
      : clustering.largest.map((cluster) => cluster[side]);
  const [heights, widths] = [sizes("rows"), sizes("columns")];
  const boxes: Box[] = [];
  for (let at = 0, top = 0, left = 0; at < heights.length; at++) {
    const rows = { from: top, to: (top += heights[at]) };
    boxes.push({ cluster: at + 1, rows, columns: { from: left, to: (left += widths[at]) } });
  }
  const last = (side: Side): Span => ({
    from: matrix[side] - clustering.unmatched[side],
    to: matrix[side],
  });
  boxes.push({ cluster: UNMATCHED, rows: last("rows"), columns: last("columns") });

  const shows = (box: Box, side: Side, pixels: number): boolean => {
    const view = query.framing[side];
    const isLarge = (pixels * lengthOf(box[side])) / lengthOf(view) >= SMALLEST_BOX_PIXELS;
    return isLarge && lengthOf(overlap(box[side], view)) > 0;
  };
  return boxes.filter(
    (box) => shows(box, "rows", query.height) || shows(box, "columns", query.width),
  );
}

function drawEdge(
  summary: Summary,
  details: Details,
  side: Side,
  framing: Framing,
  pixels: number,
): Edge {
  const roster = details[side];
  const span = framing[side];
  const strip = summary.strips[side][framing.strips[side]];
  const bins = binsOver(span, pixels / 2);
  const kinds = strip ? strip.categories.length + 1 : 0;
  const votes = new Int32Array(bins.count * kinds);
  const labels = new Array<string>(lengthOf(span) <= MOST_LABELS ? lengthOf(span) : 0).fill("");
  for (let slot = 0; slot < roster.ids.length; slot++) {
    const offset = placeOf(roster, slot, framing.order) - span.from;
    if (offset < 0 || offset >= lengthOf(span)) continue;
    if (labels.length > 0) labels[offset] = clip(nameOf(roster, slot), LONGEST_LABEL);
    if (!strip) continue;
    const category = categoryOf(strip, roster.annotations[strip.annotation].values[slot]);
    if (category >= 0) votes[Math.floor(offset / bins.step) * kinds + category]++;
  }
  if (!strip) return { labels };
  const categories = Array.from({ length: bins.count }, (_, bin) => {
    const ofBin = votes.subarray(bin * kinds, (bin + 1) * kinds);
    return ofBin.indexOf(Math.max(1, ...ofBin));
  });
  return { labels, strip: { bins, categories } };
}

/** Empty if the spans do not meet. */
export function overlap(first: Span, second: Span): Span {
  const from = Math.max(first.from, second.from);
  return { from, to: Math.max(from, Math.min(first.to, second.to)) };
}
