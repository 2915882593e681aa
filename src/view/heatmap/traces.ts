/** A picture as a plotly figure. Coordinates are places, so that no id is ever taken for a value. */
import type { Data, LayoutAxis } from "plotly.js";
import { levelColours, stripColours } from "../../report/palette";
import { lengthOf, overlap } from "../../report/picture";
import type { Bins, Framing, Picture, Span } from "../../report/protocol";
import { SIDES, type Side, type Summary } from "../../report/report";
import { BLANK, cellsOf, LEVELS } from "../../report/tile";
import { counted } from "../../report/wording";
import { CLEAR, literal, type Figure } from "../plot";
import type { State } from "../state";
import { BAND, GAP, STRIP, type Geometry } from "./geometry";

export interface Scene {
  readonly summary: Summary;
  readonly state: State;
  /** What the picture was drawn for, which may be a moment behind the state. */
  readonly framing: Framing;
  readonly picture: Picture;
  readonly geometry: Geometry;
}

type Point = readonly [x: number, y: number];

export function heatmapFigure(scene: Scene): Figure {
  const { rows, columns } = scene.geometry;
  const [width, height] = [rows.leading + columns.length, columns.leading + rows.length];
  const [left, top] = [rows.leading / width, 1 - columns.leading / height];
  // The axes of the bands and strips count pixels outwards from the plot.
  const outwards = { visible: false, fixedrange: true, type: "linear" } as const;
  return {
    data: [cells(scene), ...borders(scene), ...SIDES.flatMap((side) => edge(scene, side))],
    layout: {
      width: width + rows.trailing,
      height: height + columns.trailing,
      margin: { l: 0, t: 0, r: rows.trailing, b: columns.trailing, pad: 0 },
      dragmode: scene.state.dragging,
      hovermode: false,
      xaxis: { ...axis(scene, "columns"), domain: [left, 1], anchor: "y" },
      yaxis: { ...axis(scene, "rows"), domain: [0, top], anchor: "x", side: "right" },
      xaxis2: { ...outwards, domain: [0, left], range: [rows.leading, 0] },
      yaxis2: { ...outwards, domain: [top, 1], range: [0, columns.leading] },
    },
  };
}

function axis({ framing, geometry, state }: Scene, side: Side): Partial<LayoutAxis> {
  const { from, to } = framing[side];
  const { labels } = geometry[side];
  const isRows = side === "rows";
  const caption = counted(to - from, isRows ? "row" : "column");
  return {
    type: "linear",
    range: isRows ? [to, from] : [from, to],
    showgrid: false,
    zeroline: false,
    showline: true,
    mirror: true,
    linecolor: state.theme.wash(0.25),
    ticks: "outside",
    ticklen: 3,
    tickcolor: CLEAR,
    tickmode: "array",
    tickvals: labels?.texts.map((_, at) => from + at + 0.5) ?? [(from + to) / 2],
    ticktext: labels?.texts.map(literal) ?? [caption],
    tickangle: (labels ? labels.isUpright : isRows) ? -90 : 0,
    tickfont: labels ? { size: labels.size } : { color: state.theme.muted },
  };
}

function edgesOf({ from, step, count }: Bins): number[] {
  return Array.from({ length: count + 1 }, (_, bin) => from + bin * step);
}

/** Whole numbers from 0 as the given colours, and null as nothing. */
function coloured(z: (number | null)[][], colours: readonly string[], place: object): Data {
  const colorscale = colours.map((colour, at): [number, string] => [
    at / (colours.length - 1),
    colour,
  ]);
  return {
    type: "heatmap",
    z,
    colorscale,
    zmin: 0,
    zmax: colours.length - 1,
    showscale: false,
    ...place,
  };
}

function cells({ summary, framing, picture: { tile }, state }: Scene): Data {
  const levels = cellsOf(tile);
  const { count } = tile.columns;
  const z = Array.from({ length: tile.rows.count }, (_, row) =>
    Array.from(levels.subarray(row * count, (row + 1) * count), (level) =>
      level === BLANK ? null : level + LEVELS,
    ),
  );
  const colours = levelColours(state.theme.palette, summary, framing.show);
  return coloured(z, colours, { x: edgesOf(tile.columns), y: edgesOf(tile.rows) });
}

function corners(across: Span, down: Span): Point[] {
  const [left, right, top, bottom] = [across.from, across.to, down.from, down.to];
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
  ];
}

/** Many lines as one trace, since plotly is slow with many shapes. */
function lines(
  paths: readonly (readonly Point[])[],
  color: string,
  width: number,
  more: object = {},
): Data {
  const [x, y] = [0, 1].map((at) =>
    paths.flatMap((path) => [...path.map((point) => point[at]), null]),
  );
  return { type: "scatter", mode: "lines", x, y, line: { color, width, simplify: false }, ...more };
}

function borders({ summary: { matrix }, framing, picture, state }: Scene): Data[] {
  const { theme, cluster, found } = state;
  const matched = picture.boxes.filter((box) => box.cluster !== 0);
  const rules = matched.flatMap(({ rows, columns }): Point[][] => [
    [
      [0, rows.to],
      [matrix.columns, rows.to],
    ],
    [
      [columns.to, 0],
      [columns.to, matrix.rows],
    ],
  ]);
  const outlines = (boxes: typeof matched): Point[][] =>
    boxes.map(({ rows, columns }) => corners(columns, rows));
  const marked = outlines(matched.filter((box) => box.cluster === cluster));
  if (found) {
    const from = framing.order === "clusters" ? found.position : found.index;
    const spans = { rows: { from: 0, to: matrix.rows }, columns: { from: 0, to: matrix.columns } };
    spans[found.side] = { from, to: from + 1 };
    marked.push(corners(spans.columns, spans.rows));
  }
  return [
    lines(rules, theme.wash(0.25), 1),
    lines(outlines(matched), theme.wash(0.9), 1.25),
    lines(marked, theme.ink, 3),
  ];
}

/** The strip and the numbered band beside one side. */
function edge({ summary, framing, picture, geometry, state }: Scene, side: Side): Data[] {
  const { theme } = state;
  const isRows = side === "rows";
  const axes = isRows ? { xaxis: "x2" } : { yaxis: "y2" };
  const placed = <Value>(along: Value, out: Value): { x: Value; y: Value } =>
    isRows ? { x: out, y: along } : { x: along, y: out };
  const traces: Data[] = [];

  const drawn = picture[side].strip;
  if (drawn) {
    const values = drawn.categories.map((category) => (category < 0 ? null : category));
    const colours = stripColours(theme.palette, summary.strips[side][framing.strips[side]], side);
    const place = { ...axes, ...placed(edgesOf(drawn.bins), [GAP, GAP + STRIP]) };
    traces.push(coloured(isRows ? values.map((value) => [value]) : [values], colours, place));
  }

  const pixel = lengthOf(framing[side]) / geometry[side].length;
  const depth = { from: geometry[side].leading - 1 - BAND, to: geometry[side].leading - 1 };
  const bands = picture.boxes
    .map((box) => ({ cluster: box.cluster, span: overlap(box[side], framing[side]) }))
    .filter(({ span }) => lengthOf(span) > 2 * pixel);
  const shade = (chosen: typeof bands, opacity: number): Data => {
    const paths = chosen.map(({ span }) => {
      const { x, y } = placed({ from: span.from + pixel, to: span.to - pixel }, depth);
      return corners(x, y);
    });
    return lines(paths, theme.ink, 0, { ...axes, fill: "toself", fillcolor: theme.wash(opacity) });
  };
  const names = bands.flatMap(({ cluster, span }) => {
    const pixels = lengthOf(span) / pixel;
    const name = cluster === 0 && !isRows && pixels > 70 ? "unmatched" : String(cluster);
    const fits = isRows ? pixels >= 13 && name.length <= 3 : pixels >= 7 * name.length + 3;
    return fits ? [{ name, middle: (span.from + span.to) / 2 }] : [];
  });
  if (bands.length === 0) return traces;
  return [
    ...traces,
    shade(bands, 0.06),
    shade(
      bands.filter(({ cluster }) => cluster !== 0),
      0.07,
    ),
    shade(
      bands.filter(({ cluster }) => cluster === state.cluster),
      0.22,
    ),
    {
      type: "scatter",
      mode: "text",
      ...axes,
      ...placed(
        names.map(({ middle }) => middle),
        names.map(() => (depth.from + depth.to) / 2),
      ),
      text: names.map(({ name }) => name),
      textfont: { size: names.some(({ name }) => isRows && name.length > 2) ? 8 : 10 },
    },
  ];
}
