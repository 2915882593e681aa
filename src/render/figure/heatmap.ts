/** The layout of a heatmap: its cells, the groups' bands, the strips and the names. */
import { fromBase64 } from "../../result/base64";
import { BLANK, FULL_COVERAGE, LEVELS, levelsOf } from "../../result/raster";
import { groupLabel } from "../../result/groups";
import type { Band, Framing, Picture, PictureQuery, Span } from "../../result/queries";
import type { Summary } from "../../result/schema";
import { bySide, SIDES, type Side } from "../../core/model/sides";
import { edgesOf, lengthOf } from "../../result/span";
import { blend, groupColour, inkOn, stripColours, tileColours } from "../palette";
import { nameMargin, nameShapes, SMALLEST_LABELLED_CELL, type Ruler } from "./names";
import {
  fitted,
  lettering,
  moved,
  rectangle,
  segment,
  type Drawing,
  type Look,
  type Paint,
  type Point,
  type Shape,
  type Size,
} from "./scene";

const BAND = 16;
const STRIP = 9;
/** Of one category, where a member may have several. */
const LANE = 5;
const GAP = 3;
const SHORTEST_SIDE = 24;
/** The share of the width that the names down the side may take, and of the height for the others. */
const NAME_SHARE = { down: 0.42, across: 0.24 };
/** A group's name that is cut to fewer letters says no more than its number. */
const SHORTEST_CUT_NAME = 24;
const NO_COLOUR = 255;

export interface HeatmapRequest {
  readonly summary: Summary;
  readonly framing: Framing;
  readonly look: Look;
  /** The most that it may take, names and all. */
  readonly room: Size;
  /** The most that the cells of each side may take, so that a few do not become slabs. */
  readonly longest: Readonly<Record<Side, number>>;
  /** False leaves out a side's names. */
  readonly named?: Readonly<Record<Side, boolean>>;
  /** A cluster to stress. */
  readonly chosen?: number;
  /** A member to point out, by its place in the picture. */
  readonly marked?: { readonly side: Side; readonly place: number };
}

export interface Heatmap extends Drawing {
  /** Where the cells lie. */
  readonly plot: Point & Size;
}

/** The side that runs down the picture, and then the one that runs across. */
export function directionsOf({ turned }: Framing): readonly [down: Side, across: Side] {
  return turned ? ["columns", "rows"] : ["rows", "columns"];
}

/** Asks for no more cells than will each get a pixel, however long the names turn out to be. */
export function pictureQuery({ framing, room, longest }: HeatmapRequest): PictureQuery {
  const [down] = directionsOf(framing);
  const pixels = bySide((side) => {
    const sure =
      side === down ? room.height * (1 - NAME_SHARE.across) : room.width * (1 - NAME_SHARE.down);
    return Math.max(Math.floor(Math.min(sure, longest[side])), SHORTEST_SIDE);
  });
  return { kind: "picture", framing, height: pixels.rows, width: pixels.columns };
}

/** All that the parts of one heatmap are drawn from. */
interface Plan extends HeatmapRequest {
  readonly picture: Picture;
  readonly rulers: Readonly<Record<Side, Ruler>>;
}

export function layOutHeatmap(request: HeatmapRequest, picture: Picture): Heatmap {
  const { framing, room, longest, look, named } = request;
  const [down, across] = directionsOf(framing);
  const [left, top] = [down, across].map((side) => leadingDepth(picture, side));
  const rulerFor = (side: Side, space: number): Ruler => {
    const span = framing[side];
    const length = Math.max(Math.floor(Math.min(space, longest[side])), SHORTEST_SIDE);
    const cell = length / lengthOf(span);
    const offsetOf = (place: number): number =>
      (Math.min(Math.max(place, span.from), span.to) - span.from) * cell;
    return { side, span, length, cell, offsetOf, isDown: side === down };
  };
  const marginFor = (ruler: Ruler, most: number): ReturnType<typeof nameMargin> =>
    nameMargin(ruler, named?.[ruler.side] === false ? undefined : picture[ruler.side], most, look);
  // Each side's names shorten the other side, which decides whether its own names fit.
  const widest = NAME_SHARE.down * room.width;
  const roughly = marginFor(rulerFor(down, room.height - top), widest);
  const below = marginFor(
    rulerFor(across, room.width - left - roughly.depth),
    NAME_SHARE.across * room.height,
  );
  const tall = rulerFor(down, room.height - top - below.depth);
  const beside = marginFor(tall, below.names === "each" ? roughly.depth : widest);
  const wide = rulerFor(across, room.width - left - beside.depth);

  const plan = { ...request, picture, rulers: bySide((side) => (side === down ? tall : wide)) };
  const [width, height] = [wide.length, tall.length];
  const shapes = [
    cells(plan),
    rectangle(0, 0, width, height, { stroke: look.rule }),
    ...borders(plan),
    ...blockMeans(plan),
    ...SIDES.flatMap((side) => leadingEdge(plan, side)),
    ...moved(nameShapes(tall, picture[down], beside, look), width, 0),
    ...moved(nameShapes(wide, picture[across], below, look), 0, height),
  ];
  return {
    shapes: moved(shapes, left, top),
    width: left + width + beside.depth,
    height: top + height + below.depth,
    plot: { x: left, y: top, width, height },
  };
}

function cells({ summary, framing, picture: { tile }, rulers, look }: Plan): Shape {
  const [down, across] = directionsOf(framing);
  const [ys, xs] = [down, across].map((side) => edgesOf(tile[side]).map(rulers[side].offsetOf));
  const full = tileColours(look.palette, summary, framing.show, tile);
  const colours = Array.from({ length: FULL_COVERAGE }, (_, step) =>
    full.map((colour) => blend(look.paper, colour, (step + 1) / FULL_COVERAGE)),
  ).flat();
  const levels = levelsOf(tile);
  const coverage = tile.coverage ? fromBase64(tile.coverage) : undefined;
  const codes = new Uint8Array(levels.length);
  const { rows, columns } = tile;
  levels.forEach((level, cell) => {
    const at = framing.turned
      ? (cell % columns.count) * rows.count + Math.floor(cell / columns.count)
      : cell;
    const fade = (coverage?.[cell] ?? FULL_COVERAGE) - 1;
    codes[at] = level === BLANK ? NO_COLOUR : fade * full.length + level + LEVELS;
  });
  return { kind: "cells", xs, ys, colours, codes };
}

/** The part of the plot where a span of the rows meets a span of the columns. */
function areaOf({ framing, rulers }: Plan, spans: Readonly<Record<Side, Span>>): Point & Size {
  const [[top, bottom], [left, right]] = directionsOf(framing).map((side) =>
    [spans[side].from, spans[side].to].map(rulers[side].offsetOf),
  );
  return { x: left, y: top, width: right - left, height: bottom - top };
}

function borders(plan: Plan): Shape[] {
  const { framing, picture, rulers, look, chosen, marked } = plan;
  const rule = (side: Side, place: number, paint: Paint): Shape => {
    const { x, y, width, height } = areaOf(plan, {
      ...framing,
      [side]: { from: place, to: place },
    });
    return segment(x, y, x + width, y + height, paint);
  };
  // A hairline parts entries that are large enough to count.
  const isParted = SIDES.every(
    (side) => picture.tile[side].step === 1 && rulers[side].cell >= SMALLEST_LABELLED_CELL - 2,
  );
  const hairlines = (isParted ? SIDES : []).flatMap((side) =>
    edgesOf(picture.tile[side])
      .slice(1, -1)
      .map((place) => rule(side, place, { stroke: look.paper, opacity: 0.7, thickness: 0.6 })),
  );
  const rules = SIDES.flatMap((side) =>
    picture[side].bands
      .slice(1)
      .map(({ from }) => rule(side, from, { stroke: look.ink, opacity: 0.5, thickness: 0.7 })),
  );
  // A rim in the paper's colour keeps an outline clear against any cell.
  const outlines = (areas: readonly Record<Side, Span>[], thickness: number): Shape[] =>
    [
      { stroke: look.paper, thickness: thickness + 1.5 },
      { stroke: look.ink, thickness },
    ].flatMap((paint) =>
      areas.map((spans): Shape => ({ kind: "rectangle", ...areaOf(plan, spans), ...paint })),
    );
  const stressed: Record<Side, Span>[] = picture.boxes.filter(({ cluster }) => cluster === chosen);
  if (
    marked &&
    marked.place >= framing[marked.side].from &&
    marked.place < framing[marked.side].to
  ) {
    stressed.push({ ...framing, [marked.side]: { from: marked.place, to: marked.place + 1 } });
  }
  return [...hairlines, ...rules, ...outlines(picture.boxes, 1.1), ...outlines(stressed, 3)];
}

function blockMeans(plan: Plan): Shape[] {
  const {
    summary,
    framing,
    picture: { tile },
    look,
  } = plan;
  if (!tile.means) return [];
  const colours = tileColours(look.palette, summary, framing.show, tile);
  const levels = levelsOf(tile);
  const edges = bySide((side) => edgesOf(tile[side]));
  return tile.means.flatMap((mean, cell) => {
    const bins = {
      rows: Math.floor(cell / tile.columns.count),
      columns: cell % tile.columns.count,
    };
    const spans = bySide((side) => ({
      from: edges[side][bins[side]],
      to: edges[side][bins[side] + 1],
    }));
    const { x, y, width, height } = areaOf(plan, spans);
    if (!mean || height < 13 || width < look.textWidth(mean, 11) + 4) return [];
    const fill = inkOn(colours[levels[cell] + LEVELS] ?? look.paper);
    return lettering(x + width / 2, y + height / 2, mean, {
      size: 11,
      fill,
      anchor: "middle",
      role: "mean",
    });
  });
}

function leadingDepth(picture: Picture, side: Side): number {
  const { strips, bands } = picture[side];
  const depths = strips.map(({ shares }) => (shares ? shares.length * LANE : STRIP));
  return [...depths, ...(bands.length > 0 ? [BAND] : [])].reduce(
    (sum, depth) => sum + GAP + depth,
    1,
  );
}

/** Left of the plot or above it: the strips, and beyond them the groups. */
function leadingEdge(
  { summary, framing, picture, rulers, look, chosen }: Plan,
  side: Side,
): Shape[] {
  const { offsetOf, isDown } = rulers[side];
  const shapes: Shape[] = [];
  let depth = 0;
  const lane = (
    thickness: number,
    edges: readonly number[],
    colours: readonly string[],
    codes: readonly number[],
  ): void => {
    depth += thickness;
    const [along, out] = [edges.map(offsetOf), [-depth, thickness - depth]];
    const [xs, ys] = isDown ? [out, along] : [along, out];
    shapes.push({
      kind: "cells",
      xs,
      ys,
      colours,
      codes: Uint8Array.from(codes, (code) => (code < 0 ? NO_COLOUR : code)),
    });
  };
  picture[side].strips.forEach(({ bins, categories, shares }, at) => {
    depth += GAP;
    const colours = stripColours(
      look.palette,
      summary.strips[side][framing.strips[side][at]],
      side,
      summary.strips.rows,
    );
    if (!shares) return lane(STRIP, edgesOf(bins), colours, categories);
    shares.forEach((ofBins, category) => {
      const tints = Array.from({ length: 11 }, (_, tenths) =>
        blend(look.paper, colours[category], tenths / 10),
      );
      lane(
        LANE,
        edgesOf(bins),
        tints,
        ofBins.map((share) => Math.round(10 * share)),
      );
    });
  });

  depth += GAP + BAND;
  for (const band of picture[side].bands) {
    const [start, end] = [offsetOf(band.from) + 0.5, offsetOf(band.to) - 0.5];
    const length = Math.max(end - start, 0.5);
    const fill = band.cluster
      ? groupColour(look.palette, band.cluster)
      : blend(look.paper, look.ink, 0.08);
    const paint = band.cluster === chosen ? { fill, stroke: look.ink, thickness: 2 } : { fill };
    shapes.push(
      isDown
        ? rectangle(-depth, start, BAND, length, paint)
        : rectangle(start, -depth, length, BAND, paint),
    );
    const name = bandName(summary, band, length, look);
    if (!name) continue;
    const [along, out] = [(start + end) / 2, BAND / 2 - depth];
    const ink = band.cluster ? inkOn(fill) : look.muted;
    const style = {
      size: 10,
      fill: ink,
      anchor: "middle",
      upright: isDown && name.length > 2,
      role: "band",
    } as const;
    shapes.push(isDown ? lettering(out, along, name, style) : lettering(along, out, name, style));
  }
  return shapes;
}

/** The fullest name that fits. */
function bandName(
  summary: Summary,
  { cluster }: Band,
  length: number,
  look: Look,
): string | undefined {
  const whole = cluster ? groupLabel(summary, cluster) : "";
  const cut = fitted(whole, length - 8, 10, look);
  const label = cut.length >= Math.min(whole.length, SHORTEST_CUT_NAME) ? [cut] : [];
  const names =
    cluster === null
      ? ["small groups", "small"]
      : cluster
        ? [...label, String(cluster)]
        : ["unmatched", "none"];
  return names.find((name) => Math.max(look.textWidth(name, 10) + 3, 10) <= length);
}
