/** All that a heatmap needs for one framing: its cells, cluster boxes, labels and strips. */
import { InputError } from "../core/errors";
import { maxOf } from "../core/extremes";
import { UNMATCHED } from "../core/model/clustering";
import { clusterSizes } from "../core/model/score";
import { nameOf, placeIn, type Details, type Roster } from "./details";
import { sampleOf } from "./raster";
import type {
  Band,
  Box,
  DrawnStrip,
  Edge,
  Framing,
  Picture,
  PictureQuery,
  Show,
  Span,
} from "./queries";
import type { MatrixResult } from "./result";
import type { Strip, Summary } from "./schema";
import { bySide, SIDES, type Side } from "../core/model/sides";
import { binsOver, lengthOf, overlap, wholeFraming } from "./span";
import { categoriesOf } from "./strips";
import { cropTile, drawableShows, drawTile, fittingShows } from "./tile";
import { clip } from "./wording";

/** Clusters that are smaller are drawn as one, so as not to drown the picture. */
const SMALLEST_PIXELS = 8;
/** The pixels that a label needs at the least, and the labels that are always sent. */
const LABEL_PIXELS = 6;
const FEW_LABELS = 200;
const LONGEST_LABEL = 140;
const MOST_FIRMEST = 8;
/** A name of so many letters no longer reads well upright. */
const LONG_NAME = 16;

/** What a result can draw, with what explains its data best first. */
export function showsOf(result: MatrixResult): Show[] {
  const { summary } = result;
  const drawable = drawableShows(summary, result.details());
  return fittingShows(summary).filter(
    (show) => drawable.includes(show) || result.overview().some((one) => one.show === show),
  );
}

/** The picture that is seen first: the whole matrix, with its longer names where they can be read. */
export function firstFraming(result: MatrixResult): Framing {
  const letters = bySide((side) => {
    const roster = result.details()[side];
    const slots = sampleOf([...roster.ids.keys()]);
    return slots.reduce((sum, slot) => sum + nameOf(roster, slot).length, 0) / slots.length;
  });
  const turned = letters.columns >= LONG_NAME && letters.columns > 1.5 * letters.rows;
  return { ...wholeFraming(result.summary), show: showsOf(result)[0], turned };
}

export function drawPicture(result: MatrixResult, query: PictureQuery): Picture {
  const { summary } = result;
  const details = result.details();
  const { framing } = query;
  const { order, show } = framing;
  const fine = drawTile(summary, details, query);
  const stored = fine
    ? undefined
    : result.overview().find((one) => one.order === order && one.show === show);
  const tile = fine ?? (stored && cropTile(stored.tile, query));
  if (!tile) throw new InputError("This saved result does not hold that picture. Run it again.");
  const pixelsPerCell = Math.max(query.height / tile.rows.count, query.width / tile.columns.count);
  const pixels = { rows: query.height, columns: query.width };
  const boxes = order === "clusters" ? allBoxes(summary, details) : [];
  return {
    tile,
    boxes: boxes.filter(
      (box) =>
        box.cluster !== UNMATCHED &&
        SIDES.every((side) => isVisible(box[side], framing[side], pixels[side])),
    ),
    ...bySide((side): Edge => {
      const [roster, span] = [details[side], framing[side]];
      const slots = slotsInSight(roster, framing, span);
      const label = (slot: number): string =>
        slot < 0 ? "" : clip(nameOf(roster, slot), LONGEST_LABEL);
      const isLabelled = slots.length <= Math.max(FEW_LABELS, pixels[side] / LABEL_PIXELS);
      const firmest = (band: Band): string[] => {
        const own = slots.subarray(band.from - span.from, band.to - span.from);
        const marks = markersOf(summary, roster, side, band).filter((slot) => own.includes(slot));
        const leading = new Set([...marks, ...own.subarray(0, MOST_FIRMEST)]);
        return [...leading].slice(0, MOST_FIRMEST).map(label).filter(Boolean);
      };
      const strips = framing.strips[side].map((place) => summary.strips[side][place]);
      return {
        labels: isLabelled ? Array.from(slots, label) : [],
        bands: bandsOf(boxes, side, span, pixels[side]).map((band) =>
          band.cluster ? { ...band, firmest: firmest(band) } : band,
        ),
        strips: strips.map((strip) => drawStrip(strip, roster, slots, span, pixels[side])),
      };
    }),
    coarse: !fine && show !== "blocks" && pixelsPerCell > 6,
  };
}

/** The slots of what a group favours, which say more about it than its firmest members do. */
function markersOf({ profiles }: Summary, roster: Roster, side: Side, { cluster }: Band): number[] {
  const favours = profiles?.groups.find((group) => group.cluster === cluster)?.favours ?? [];
  const places = roster.index && Array.from(roster.index);
  return favours
    .filter((trait) => trait.side === side)
    .map(({ index }) => places?.indexOf(index) ?? index)
    .filter((slot) => slot >= 0);
}

/** The roster's slot for each place of the span, or −1 for a member that it does not hold. */
function slotsInSight(roster: Roster, { order }: Framing, span: Span): Int32Array {
  const slots = new Int32Array(lengthOf(span)).fill(-1);
  for (let slot = 0; slot < roster.ids.length; slot++) {
    const offset = placeIn(roster, slot, order) - span.from;
    if (offset >= 0 && offset < slots.length) slots[offset] = slot;
  }
  return slots;
}

function drawStrip(
  strip: Strip,
  roster: Roster,
  slots: Int32Array,
  span: Span,
  pixels: number,
): DrawnStrip {
  const { values } = roster.annotations[strip.annotation];
  const bins = binsOver(span, pixels / (strip.separator ? 6 : 2));
  const counted = Array.from({ length: bins.count }, (_, bin) => {
    const members = slots
      .subarray(bin * bins.step, (bin + 1) * bins.step)
      .filter((slot) => slot >= 0);
    const votes = new Array<number>(strip.categories.length + 1).fill(0);
    for (const slot of members)
      for (const category of categoriesOf(strip, values[slot])) votes[category]++;
    return { votes, members: members.length };
  });
  const sharesOf = (category: number): number[] =>
    counted.map(({ votes, members }) => Number((votes[category] / (members || 1)).toFixed(2)));
  return {
    bins,
    categories: counted.map(({ votes }) => votes.indexOf(maxOf(votes, 1))),
    shares: strip.separator ? [...strip.categories.keys()].map(sharesOf) : undefined,
  };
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
