/** The heatmap as vector shapes, with its cluster bands, strips and labels. */
import { UNMATCHED } from "../../core/clustering";
import { levelColours, LIGHT, stripColours } from "../palette";
import { lengthOf, overlap } from "../picture";
import type { Bins, Framing, Picture, Span } from "../protocol";
import { SIDES, type Side, type Summary } from "../report";
import { BLANK, cellsOf, LEVELS } from "../tile";
import { clip, counted } from "../wording";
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
  const [down, across] = SIDES.map((side) => {
    const { from, step, count } = tile[side];
    // In tenths of a point, as whole numbers keep the paths short.
    const edge = (bin: number): number =>
      Math.round(10 * offsetOf(framing, side, from + bin * step));
    return Array.from({ length: count + 1 }, (_, bin) => edge(bin));
  });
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
  const faint = { stroke: INK, "stroke-opacity": 0.3, "stroke-width": 0.6 };
  const borders = picture.boxes.flatMap(({ cluster, rows, columns }) => {
    if (cluster === UNMATCHED) return [];
    const [top, bottom] = [rows.from, rows.to].map((place) => offsetOf(framing, "rows", place));
    const [left, right] = [columns.from, columns.to].map((place) =>
      offsetOf(framing, "columns", place),
    );
    const outline = { fill: "none", stroke: INK, "stroke-width": 1.2 };
    return [
      line(0, bottom, width, bottom, faint),
      line(right, 0, right, height, faint),
      bottom > top && right > left ? rectangle(left, top, right - left, bottom - top, outline) : "",
    ];
  });
  return borders.join("");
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
    drawn.categories.forEach((category, bin) => {
      if (category >= 0) markup += bar(spanOf(drawn.bins, bin), STRIP, colours[category]);
    });
  }
  if (picture.boxes.length > 0) depth += GAP + BAND;
  for (const box of picture.boxes) {
    const span = overlap(box[side], framing[side]);
    const [start, end] = [span.from, span.to].map((place) => offsetOf(framing, side, place));
    markup += bar(span, BAND, box.cluster === UNMATCHED ? "#f4f5f6" : "#e2e5e9", 0.75);
    const name = box.cluster === UNMATCHED ? "unmatched" : String(box.cluster);
    const upright = isRows && name.length > 2;
    if (end - start < (isRows && !upright ? 11 : textWidth(name, 10) + 3)) continue;
    const [along, out] = [(start + end) / 2, BAND / 2 - depth];
    const style = { size: 10, anchor: "middle", upright } as const;
    markup += isRows ? text(out, along, name, style) : text(along, out, name, style);
  }
  return { markup, depth };
}

function spanOf({ from, step }: Bins, bin: number): Span {
  return { from: from + bin * step, to: from + (bin + 1) * step };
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
  const longest = Math.max(...names.map((name) => textWidth(name, size)));
  const isLevel = longest < cell - 3;
  const labels = names.map((name, at) => {
    const along = (at + 0.5) * cell;
    if (isRows) return text(edge + 5, along, name, { size });
    if (isLevel) return text(along, edge + 10, name, { size, anchor: "middle" });
    return text(along, edge + 5, name, { size, anchor: "end", upright: true });
  });
  return { markup: labels.join(""), depth: 5 + Math.max(longest, 12) };
}
