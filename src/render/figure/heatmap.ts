/** The heatmap as vector shapes, with its cluster bands, strips and labels. */
import { maxOf } from "../../core/extremes";
import { namesOf } from "../../result/picture";
import type { Framing, Picture, Span } from "../../result/queries";
import type { Summary } from "../../result/schema";
import { SIDES, type Side } from "../../result/sides";
import { edgesOf, lengthOf } from "../../result/span";
import { BLANK, cellsOf, LEVELS } from "../../result/tile";
import { clip, counted } from "../../result/wording";
import { levelColours, LIGHT, stripColours } from "../palette";
import { element, INK, line, MUTED, rectangle, RULE, text, textWidth, type Drawing } from "./svg";

const LARGEST_CELL = 24;
const SMALLEST_LABELLED_CELL = 8;
const USUAL_LENGTH = { rows: 560, columns: 680 };
/** A side with up to so many members is stretched until each has room for its label. */
const MOST_LABELLED = 120;
const LONGEST_LABEL = 32;
const BAND = 16;
const STRIP = 9;
const GAP = 3;

export function plotLength(framing: Framing, side: Side): number {
  const count = lengthOf(framing[side]);
  const labelled = count <= MOST_LABELLED ? count * SMALLEST_LABELLED_CELL : 0;
  return Math.min(count * LARGEST_CELL, Math.max(USUAL_LENGTH[side], labelled));
}

interface Scene {
  readonly summary: Summary;
  readonly framing: Framing;
  readonly picture: Picture;
}

/** Where the edge before a place lies, from the plot's corner. */
function offsetOf(framing: Framing, side: Side, place: number): number {
  const span = framing[side];
  const inside = Math.min(Math.max(place, span.from), span.to);
  return ((inside - span.from) * plotLength(framing, side)) / lengthOf(span);
}

export function drawHeatmap(scene: Scene): Drawing {
  const { framing } = scene;
  const [height, width] = SIDES.map((side) => plotLength(framing, side));
  const [left, top] = SIDES.map((side) => drawLeadingEdge(scene, side));
  const [right, bottom] = SIDES.map((side) => drawLabels(scene, side));
  const contents = [
    drawCells(scene),
    rectangle(0, 0, width, height, { fill: "none", stroke: RULE }),
    drawBorders(scene),
    ...[left, top, right, bottom].map(({ markup }) => markup),
  ];
  return {
    markup: element("g", { transform: `translate(${left.depth} ${top.depth})` }, contents.join("")),
    width: left.depth + width + right.depth,
    height: top.depth + height + bottom.depth,
  };
}

/** One path for each colour, made of the runs of equal cells in a row. */
function drawCells({ summary, framing, picture: { tile } }: Scene): string {
  const cells = cellsOf(tile);
  // In tenths of a point, as whole numbers keep the paths short.
  const [down, across] = SIDES.map((side) =>
    edgesOf(tile[side]).map((place) => Math.round(10 * offsetOf(framing, side, place))),
  );
  const colours = levelColours(LIGHT, summary, framing.show);
  const paths = colours.map(() => "");
  for (let row = 0; row < tile.rows.count; row++) {
    const levels = cells.subarray(row * tile.columns.count, (row + 1) * tile.columns.count);
    for (let start = 0, end = 1; start < levels.length; start = end++) {
      while (levels[end] === levels[start]) end++;
      if (levels[start] === BLANK) continue;
      const [width, height] = [across[end] - across[start], down[row + 1] - down[row]];
      paths[levels[start] + LEVELS] +=
        `M${across[start]} ${down[row]}h${width}v${height}h-${width}z`;
    }
  }
  const shapes = colours.map((fill, at) => paths[at] && element("path", { fill, d: paths[at] }));
  return element(
    "g",
    { transform: "scale(0.1)", "shape-rendering": "crispEdges" },
    shapes.join(""),
  );
}

function drawBorders({ framing, picture }: Scene): string {
  const [height, width] = SIDES.map((side) => plotLength(framing, side));
  const across = (side: Side, place: number, stroke: string, opacity: number): string => {
    const at = offsetOf(framing, side, place);
    const style = { stroke, "stroke-opacity": opacity, "stroke-width": 0.6 };
    return side === "rows" ? line(0, at, width, at, style) : line(at, 0, at, height, style);
  };
  const isRoomy = SIDES.every(
    (side) => plotLength(framing, side) / lengthOf(framing[side]) >= SMALLEST_LABELLED_CELL,
  );
  const grid = SIDES.flatMap((side) =>
    isRoomy
      ? edgesOf(picture.tile[side])
          .slice(1, -1)
          .map((place) => across(side, place, "#ffffff", 0.7))
      : [],
  );
  const rules = SIDES.flatMap((side) =>
    picture[side].bands.slice(1).map(({ from }) => across(side, from, INK, 0.4)),
  );
  const outlines = (stroke: string, thickness: number): string[] =>
    picture.boxes.map((box) => {
      const [[top, bottom], [left, right]] = SIDES.map((side) =>
        [box[side].from, box[side].to].map((place) => offsetOf(framing, side, place)),
      );
      const style = { fill: "none", stroke, "stroke-width": thickness };
      return rectangle(left, top, right - left, bottom - top, style);
    });
  return [grid, rules, outlines("#ffffff", 2.6), outlines(INK, 1.1)].flat().join("");
}

/** What is drawn beside one edge of the plot, and how far out it reaches. */
interface Margin {
  readonly markup: string;
  readonly depth: number;
}

/** Left of the rows or above the columns: the strip, and beyond it the numbered clusters. */
function drawLeadingEdge({ summary, framing, picture }: Scene, side: Side): Margin {
  const isRows = side === "rows";
  let [markup, depth] = ["", 0];
  const bar = ({ from, to }: Span, thickness: number, fill: string, inset = 0): string => {
    const start = offsetOf(framing, side, from) + inset;
    const length = Math.max(offsetOf(framing, side, to) - inset - start, 0);
    const style = { fill, "shape-rendering": "crispEdges" };
    return isRows
      ? rectangle(-depth, start, thickness, length, style)
      : rectangle(start, -depth, length, thickness, style);
  };

  const drawn = picture[side].strip;
  if (drawn) {
    depth += GAP + STRIP;
    const colours = stripColours(LIGHT, summary.strips[side][framing.strips[side]], side);
    const edges = edgesOf(drawn.bins);
    drawn.categories.forEach((category, bin) => {
      if (category >= 0)
        markup += bar({ from: edges[bin], to: edges[bin + 1] }, STRIP, colours[category]);
    });
  }
  if (picture[side].bands.length > 0) depth += GAP + BAND;
  for (const band of picture[side].bands) {
    const [start, end] = [band.from, band.to].map((place) => offsetOf(framing, side, place));
    markup += bar(band, BAND, band.cluster ? "#e2e5e9" : "#f2f3f5", 0.75);
    const isUpright = (name: string): boolean => isRows && name.length > 2;
    const needed = (name: string): number =>
      isRows && !isUpright(name) ? 11 : textWidth(name, 10) + 3;
    const name = namesOf(band).find((one) => needed(one) <= end - start);
    if (!name) continue;
    const [along, out] = [(start + end) / 2, BAND / 2 - depth];
    const style = { size: 10, anchor: "middle", upright: isUpright(name) } as const;
    markup += isRows ? text(out, along, name, style) : text(along, out, name, style);
  }
  return { markup, depth };
}

/** Right of the rows or below the columns: each one's name, or else how many there are. */
function drawLabels({ framing, picture }: Scene, side: Side): Margin {
  const isRows = side === "rows";
  const count = lengthOf(framing[side]);
  const length = plotLength(framing, side);
  const edge = plotLength(framing, isRows ? "columns" : "rows");
  const cell = length / count;
  if (cell < SMALLEST_LABELLED_CELL || picture[side].labels.length === 0) {
    const name = counted(count, isRows ? "row" : "column");
    const style = { fill: MUTED, anchor: "middle", upright: isRows } as const;
    const [x, y] = isRows ? [edge + 12, length / 2] : [length / 2, edge + 12];
    return { markup: text(x, y, name, style), depth: 20 };
  }
  const size = Math.min(11, 0.85 * cell);
  const names = picture[side].labels.map((label) => clip(label, LONGEST_LABEL));
  const longest = maxOf(names.map((name) => textWidth(name, size)));
  const isLevel = longest < cell - 3;
  const labels = names.map((name, at) => {
    const along = (at + 0.5) * cell;
    if (isRows) return text(edge + 5, along, name, { size });
    if (isLevel) return text(along, edge + 10, name, { size, anchor: "middle" });
    return text(along, edge + 5, name, { size, anchor: "end", upright: true });
  });
  return { markup: labels.join(""), depth: 5 + Math.max(longest, 12) };
}
