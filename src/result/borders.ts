/** Where the clusters lie in a picture. Those too small to see are drawn as one, so as not to drown it. */
import { UNMATCHED } from "../core/model/clustering";
import { clusterSizes } from "../core/model/score";
import type { Details } from "./details";
import type { Band, Box, Span } from "./queries";
import type { Side, Summary } from "./schema";
import { lengthOf, overlap } from "./span";

const SMALLEST_PIXELS = 8;

/** Every cluster whose size is known, in order, and then the unmatched. */
export function allBoxes({ matrix, clustering }: Summary, details: Details): Box[] {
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
export function isVisible(span: Span, view: Span, pixels: number): boolean {
  const isLarge = (pixels * lengthOf(span)) / lengthOf(view) >= SMALLEST_PIXELS;
  return isLarge && lengthOf(overlap(span, view)) > 0;
}

/** Covers the view from end to end. */
export function bandsOf(boxes: readonly Box[], side: Side, view: Span, pixels: number): Band[] {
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
