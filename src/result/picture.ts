/** All that a heatmap needs for one framing: its cells, cluster boxes, labels and strips. */
import { maxOf } from "../core/extremes";
import { UNMATCHED } from "../core/model/clustering";
import { InputError } from "../core/errors";
import { clusterSizes } from "../core/model/score";
import { nameOf, placeIn, type Details } from "./details";
import type { Band, Box, Edge, Framing, Picture, PictureQuery, Span } from "./queries";
import type { MatrixResult } from "./result";
import type { Summary } from "./schema";
import { SIDES, type Side } from "./sides";
import { binsOver, lengthOf, overlap } from "./span";
import { categoryOf } from "./strips";
import { cropTile, drawTile } from "./tile";
import { clip } from "./wording";

/** Clusters that are smaller are drawn as one, so as not to drown the picture. */
const SMALLEST_PIXELS = 8;
const MOST_LABELS = 200;
const LONGEST_LABEL = 80;

export function drawPicture(result: MatrixResult, query: PictureQuery): Picture {
  const { summary } = result;
  const details = result.details();
  const { framing } = query;
  const { order, show } = framing;
  const stored = details.entries
    ? undefined
    : result.overview().find((one) => one.order === order && one.show === show);
  const tile = details.entries
    ? drawTile(summary, details, details.entries.matrix, query)
    : stored && cropTile(stored.tile, query);
  if (!tile) throw new InputError("This saved result does not hold that picture. Run it again.");
  const pixelsPerCell = Math.max(query.height / tile.rows.count, query.width / tile.columns.count);
  const pixels = { rows: query.height, columns: query.width };
  const boxes = order === "clusters" ? allBoxes(summary, details) : [];
  const [rows, columns] = SIDES.map((side) => ({
    ...drawEdge(summary, details, side, framing, pixels[side]),
    bands: bandsOf(boxes, side, framing[side], pixels[side]),
  }));
  return {
    tile,
    boxes: boxes.filter(
      (box) =>
        box.cluster !== UNMATCHED &&
        SIDES.every((side) => isVisible(box[side], framing[side], pixels[side])),
    ),
    rows,
    columns,
    coarse: !details.entries && pixelsPerCell > 6,
  };
}

function drawEdge(
  summary: Summary,
  details: Details,
  side: Side,
  framing: Framing,
  pixels: number,
): Omit<Edge, "bands"> {
  const roster = details[side];
  const span = framing[side];
  const strip = summary.strips[side][framing.strips[side]];
  const bins = binsOver(span, pixels / 2);
  const kinds = strip ? strip.categories.length + 1 : 0;
  const votes = new Int32Array(bins.count * kinds);
  const labels = new Array<string>(lengthOf(span) <= MOST_LABELS ? lengthOf(span) : 0).fill("");
  for (let slot = 0; slot < roster.ids.length; slot++) {
    const offset = placeIn(roster, slot, framing.order) - span.from;
    if (offset < 0 || offset >= lengthOf(span)) continue;
    if (labels.length > 0) labels[offset] = clip(nameOf(roster, slot), LONGEST_LABEL);
    if (!strip) continue;
    const category = categoryOf(strip, roster.annotations[strip.annotation].values[slot]);
    if (category >= 0) votes[Math.floor(offset / bins.step) * kinds + category]++;
  }
  if (!strip) return { labels };
  const categories = Array.from({ length: bins.count }, (_, bin) => {
    const ofBin = votes.subarray(bin * kinds, (bin + 1) * kinds);
    return ofBin.indexOf(maxOf(ofBin, 1));
  });
  return { labels, strip: { bins, categories } };
}

/** Every cluster whose size is known, in order, and then the unmatched. */
function allBoxes({ matrix, clustering }: Summary, details: Details): Box[] {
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
  return [...boxes, { cluster: UNMATCHED, rows: last("rows"), columns: last("columns") }];
}

/** Whether a span shows, in a view that takes so many pixels. */
function isVisible(span: Span, view: Span, pixels: number): boolean {
  const isLarge = (pixels * lengthOf(span)) / lengthOf(view) >= SMALLEST_PIXELS;
  return isLarge && lengthOf(overlap(span, view)) > 0;
}

/** Covers the view from end to end. */
function bandsOf(boxes: readonly Box[], side: Side, view: Span, pixels: number): Band[] {
  const bands: Band[] = [];
  let covered = 0;
  for (const { cluster, [side]: span } of boxes) {
    if (cluster !== UNMATCHED && !isVisible(span, view, pixels)) continue;
    bands.push({ cluster: null, from: covered, to: span.from }, { cluster, ...span });
    covered = span.to;
  }
  return bands
    .map((band) => ({ ...band, ...overlap(band, view) }))
    .filter((band) => lengthOf(band) > 0);
}

/** What a band may be called, the longest name first. */
export function namesOf({ cluster }: Band): string[] {
  if (cluster === null) return ["small clusters", "small"];
  return cluster === UNMATCHED ? ["unmatched", "none"] : [String(cluster)];
}
