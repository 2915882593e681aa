/** A chart of lines or bars as vector shapes. */
import { maxOf, minOf } from "../../core/extremes";
import type { Chart } from "../../result/schema";
import { clip, numeral } from "../../result/wording";
import { LIGHT, seriesColours, seriesKeys } from "../palette";
import {
  element,
  INK,
  legend,
  line,
  MUTED,
  paragraph,
  rectangle,
  RULE,
  stack,
  text,
  textWidth,
  type Drawing,
} from "./svg";

export const CHART_WIDTH = 640;
const PLOT_HEIGHT = 260;
const DASHES = "5 4";

/** About `count` round numbers, of which the first and the last enclose all the values. */
function roundTicks(values: readonly number[], count: number): number[] {
  const [lowest, highest] = [minOf(values), maxOf(values)];
  const rough = (highest - lowest || Math.abs(highest) || 1) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const round = power * ([1, 2, 5].find((factor) => power * factor >= rough) ?? 10);
  const step = values.every(Number.isInteger) ? Math.max(round, 1) : round;
  const first = Math.floor(lowest / step + 1e-9);
  const last = Math.max(Math.ceil(highest / step - 1e-9), first + 1);
  return Array.from({ length: last - first + 1 }, (_, at) =>
    Number(((first + at) * step).toPrecision(12)),
  );
}

function scale(from: number, to: number, start: number, end: number): (value: number) => number {
  return (value) => start + (end - start) * (to === from ? 0.5 : (value - from) / (to - from));
}

export function drawChart(chart: Chart): Drawing {
  const colours = seriesColours(LIGHT, chart.series);
  const keys = seriesKeys(LIGHT, chart.series);
  return stack([
    paragraph(chart.title, CHART_WIDTH, 12),
    drawPlot(chart, colours),
    ...(keys.length > 1 ? [legend("", keys, CHART_WIDTH)] : []),
  ]);
}

function drawPlot(chart: Chart, colours: readonly string[]): Drawing {
  const { kind, x, series, levels, marked } = chart;
  const heights = [...series.flatMap(({ y }) => y), ...levels.map(({ y }) => y)].filter(
    (y) => y !== null,
  );
  const ticks = roundTicks(kind !== "lines" || heights.length === 0 ? [0, ...heights] : heights, 6);
  const left = 28 + maxOf(ticks.map((tick) => textWidth(numeral(tick), 11)));
  const right =
    CHART_WIDTH -
    maxOf(
      levels.map(({ name }) => textWidth(name, 11) + 6),
      8,
    );
  const [top, bottom] = [14, 14 + PLOT_HEIGHT];
  const up = scale(ticks[0], ticks[ticks.length - 1], bottom, top);
  const places = x.map((value, at) => (kind !== "lines" ? at : Number(value)));
  const slot = (right - left) / Math.max(x.length, 1);
  const inset = kind !== "lines" ? slot / 2 : 16;
  const along = scale(minOf(places), maxOf(places), left + inset, right - inset);

  const grid = ticks.flatMap((tick) => [
    line(left, up(tick), right, up(tick), { stroke: RULE, "stroke-width": 0.5 }),
    text(left - 6, up(tick), numeral(tick), { anchor: "end", fill: MUTED }),
  ]);
  let taken = -Infinity;
  const names = x.map((value, at) => {
    const name = clip(String(value), kind !== "lines" ? Math.floor(slot / 7) : 12);
    const [middle, half] = [along(places[at]), textWidth(name, 11) / 2 + 3];
    if (middle - half < taken) return "";
    taken = middle + half;
    return text(middle, bottom + 13, name, { anchor: "middle", fill: MUTED });
  });
  const marks = series.map(({ y, dashed }, which) => {
    const colour = colours[which];
    const points = y.flatMap((value, at) =>
      value === null ? [] : [{ cx: along(places[at]), cy: up(value), isMarked: at === marked }],
    );
    if (kind !== "lines") {
      const width = Math.min(0.6 * slot, 80) / series.length;
      const shift = (which - series.length / 2) * width;
      return points.map(({ cx, cy }) =>
        rectangle(cx + shift, cy, width, bottom - cy, { fill: colour }),
      );
    }
    return [
      element("polyline", {
        points: points.map(({ cx, cy }) => `${cx.toFixed(1)},${cy.toFixed(1)}`).join(" "),
        fill: "none",
        stroke: colour,
        "stroke-width": 1.8,
        "stroke-dasharray": dashed ? DASHES : undefined,
      }),
      ...points.map(
        ({ cx, cy, isMarked }) =>
          element("circle", { cx, cy, r: 3, fill: dashed ? "#ffffff" : colour, stroke: colour }) +
          (isMarked ? element("circle", { cx, cy, r: 7, fill: "none", stroke: INK }) : ""),
      ),
    ];
  });
  const across = levels.flatMap(({ name, y }, at) => [
    line(left, up(y), right, up(y), { stroke: MUTED, "stroke-dasharray": DASHES }),
    text(right + 5, up(y) + (at === 0 ? 6 : -6), name, { fill: MUTED }),
  ]);
  const titles = [
    text(6, (top + bottom) / 2, chart.yTitle, { anchor: "middle", upright: true }),
    text((left + right) / 2, bottom + 32, chart.xTitle, { anchor: "middle" }),
  ];
  const markup = [grid, names, marks.flat(), across, titles].flat().join("");
  return { markup, width: CHART_WIDTH, height: bottom + 46 };
}
