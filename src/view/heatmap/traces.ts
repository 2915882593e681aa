/** A picture as a plotly figure. Coordinates are places, so that no id is ever taken for a value. */
import type { Annotations, Data, LayoutAxis } from "plotly.js";
import { signColours, stripColours } from "../../render/palette";
import { BLANK, LEVELS, levelsOf } from "../../result/grid";
import type { Band, Box, Framing, Picture, Span } from "../../result/queries";
import type { Summary } from "../../result/schema";
import { SIDES, type Side } from "../../result/sides";
import { edgesOf, lengthOf } from "../../result/span";
import { counted } from "../../result/wording";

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

/** From this many pixels up, a hairline parts the entries, so that they can be counted. */
const SMALLEST_PARTED_CELL = 9;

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
      annotations: SIDES.flatMap((side) => bandNames(scene, side)),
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

function cells({ summary, framing, picture: { tile }, geometry, state }: Scene): Data {
  const levels = levelsOf(tile);
  const { count } = tile.columns;
  const z = Array.from({ length: tile.rows.count }, (_, row) =>
    Array.from(levels.subarray(row * count, (row + 1) * count), (level) =>
      level === BLANK ? null : level + LEVELS,
    ),
  );
  const colours = signColours(state.theme.palette, summary, framing.show);
  const gap = Number(
    SIDES.every((side) => tile[side].step === 1 && geometry[side].cell >= SMALLEST_PARTED_CELL),
  );
  return coloured(z, colours, {
    x: edgesOf(tile.columns),
    y: edgesOf(tile.rows),
    xgap: gap,
    ygap: gap,
  });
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
  const outline = ({ rows, columns }: Omit<Box, "cluster">): Point[] => corners(columns, rows);
  const across = (side: Side, from: number, to: number): Point[] =>
    outline({
      rows: { from: 0, to: matrix.rows },
      columns: { from: 0, to: matrix.columns },
      [side]: { from, to },
    });
  const rules = SIDES.flatMap((side) =>
    picture[side].bands.slice(1).map(({ from }) => across(side, from, from)),
  );
  const outlines = picture.boxes.map(outline);
  const marked = picture.boxes.filter((box) => box.cluster === cluster).map(outline);
  if (found) {
    const place = framing.order === "clusters" ? found.position : found.index;
    marked.push(across(found.side, place, place + 1));
  }
  // A rim in the page's colour keeps a line clear against either sign.
  return [
    lines(rules, theme.wash(0.35), 1),
    lines(outlines, theme.paper, 3),
    lines(outlines, theme.ink, 1.25),
    lines(marked, theme.paper, 5),
    lines(marked, theme.ink, 3),
  ];
}

/** x and y, from what lies along a side and what lies outwards from it. */
function placed<Value>(side: Side, along: Value, outwards: Value): { x: Value; y: Value } {
  return side === "rows" ? { x: outwards, y: along } : { x: along, y: outwards };
}

function bandDepth({ geometry }: Scene, side: Side): Span {
  const to = geometry[side].leading - 1;
  return { from: to - BAND, to };
}

/** The strip and the band of clusters beside one side. */
function edge(scene: Scene, side: Side): Data[] {
  const { summary, framing, picture, geometry, state } = scene;
  const { theme } = state;
  const {
    strips: [strip],
    bands,
  } = picture[side];
  const axes = side === "rows" ? { xaxis: "x2" } : { yaxis: "y2" };
  const traces: Data[] = [];
  if (strip) {
    const values = strip.categories.map((category) => (category < 0 ? null : category));
    const colours = stripColours(
      theme.palette,
      summary.strips[side][framing.strips[side][0]],
      side,
    );
    const place = { ...axes, ...placed(side, edgesOf(strip.bins), [GAP, GAP + STRIP]) };
    traces.push(
      coloured(side === "rows" ? values.map((value) => [value]) : [values], colours, place),
    );
  }
  const pixel = 1 / geometry[side].cell;
  const shade = (opacity: number, keep: (band: Band) => boolean): Data => {
    const paths = bands
      .filter((band) => keep(band) && lengthOf(band) > 2 * pixel)
      .map(({ from, to }) =>
        placed(side, { from: from + pixel, to: to - pixel }, bandDepth(scene, side)),
      )
      .map(({ x, y }) => corners(x, y));
    return lines(paths, theme.ink, 0, { ...axes, fill: "toself", fillcolor: theme.wash(opacity) });
  };
  if (bands.length === 0) return traces;
  return [
    ...traces,
    shade(0.06, () => true),
    shade(0.07, ({ cluster }) => Boolean(cluster)),
    shade(0.22, ({ cluster }) => cluster === state.cluster),
  ];
}

function bandNames(scene: Scene, side: Side): Partial<Annotations>[] {
  const { from, to } = bandDepth(scene, side);
  const { theme } = scene.state;
  return scene.picture[side].bands.flatMap((band) => {
    const isUpright = (name: string): boolean => side === "rows" && name.length > 2;
    const needed = (name: string): number =>
      side === "rows" && !isUpright(name) ? 13 : 6.5 * name.length + 3;
    const text = (
      band.cluster
        ? [String(band.cluster)]
        : band.cluster === null
          ? ["small"]
          : ["unmatched", "none"]
    ).find((name) => needed(name) <= lengthOf(band) * scene.geometry[side].cell);
    if (!text) return [];
    return {
      ...placed(side, (band.from + band.to) / 2, (from + to) / 2),
      ...(side === "rows" ? ({ xref: "x2" } as const) : ({ yref: "y2" } as const)),
      text,
      textangle: isUpright(text) ? "-90" : "0",
      font: { size: 10, color: band.cluster ? theme.ink : theme.muted },
      borderpad: 0,
      showarrow: false,
    };
  });
}
