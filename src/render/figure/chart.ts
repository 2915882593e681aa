/** The layout of a chart of lines or bars. */
import { nice, ticks as roundTicks } from "d3-array";
import { maxOf, minOf } from "../../core/extremes";
import type { Chart } from "../../result/schema";
import { numeral } from "../../result/wording";
import { seriesColours, seriesKeys } from "../palette";
import { flow, keySection } from "./legend";
import {
  fitted,
  lettering,
  rectangle,
  segment,
  stack,
  type Drawing,
  type Look,
  type Shape,
  type Size,
} from "./scene";

const TYPE = 11;
const TICKS = 5;
const [TOP, BOTTOM] = [14, 46];

/** Round numbers, of which the first and the last enclose all the values. */
function ticksAround(values: readonly number[]): number[] {
  const [lowest, highest] = [minOf(values), maxOf(values)];
  const isWhole = values.every(Number.isInteger);
  const top = highest > lowest ? highest : lowest + (isWhole ? 1 : Math.abs(lowest));
  const count = isWhole ? Math.min(TICKS, top - lowest) : TICKS;
  return roundTicks(...nice(lowest, top, count), count);
}

function linear(from: number, to: number, start: number, end: number): (value: number) => number {
  return (value) => start + (end - start) * (to === from ? 0.5 : (value - from) / (to - from));
}

/** The keys, where there are several series, add to the height. */
export function layOutChart(chart: Chart, size: Size, look: Look): Drawing {
  const keys = seriesKeys(look.palette, chart.series);
  return stack([
    plot(chart, size, look),
    flow([keySection("", keys.length > 1 ? keys : [], look)], size.width),
  ]);
}

function plot(chart: Chart, { width, height }: Size, look: Look): Drawing {
  const { x, series, levels, marked } = chart;
  const isBars = chart.kind !== "lines";
  const [quiet, loud] = [look.muted, look.ink].map((fill) => ({ size: TYPE, fill }));
  const heights = [...series.flatMap(({ y }) => y), ...levels.map(({ y }) => y)].filter(
    (y) => y !== null,
  );
  const ticks = ticksAround(isBars || heights.length === 0 ? [0, ...heights] : heights);
  const left = 28 + maxOf(ticks.map((tick) => look.textWidth(numeral(tick), TYPE)));
  const right =
    width - Math.max(8, maxOf(levels.map(({ name }) => look.textWidth(name, TYPE) + 6)));
  const bottom = height - BOTTOM;
  const up = linear(ticks[0], ticks[ticks.length - 1], bottom, TOP);
  const places = x.map((value, at) => (isBars ? at : Number(value)));
  const slot = (right - left) / Math.max(x.length, 1);
  const inset = isBars ? slot / 2 : 16;
  const along = linear(minOf(places), maxOf(places), left + inset, right - inset);

  const grid = ticks.flatMap((tick) => [
    segment(left, up(tick), right, up(tick), { stroke: look.rule, thickness: 0.5 }),
    lettering(left - 6, up(tick), numeral(tick), { ...quiet, anchor: "end" }),
  ]);
  let taken = -Infinity;
  const names = x.flatMap((value, at) => {
    const name = fitted(String(value), isBars ? Math.max(slot - 6, 20) : 80, TYPE, look);
    const [middle, half] = [along(places[at]), look.textWidth(name, TYPE) / 2 + 3];
    if (middle - half < taken) return [];
    taken = middle + half;
    return lettering(middle, bottom + 13, name, { ...quiet, anchor: "middle", role: "tick" });
  });
  const colours = seriesColours(look.palette, series);
  const marks = series.flatMap(({ name, y, dashed }, which): Shape[] => {
    const colour = colours[which];
    const points = y.flatMap((value, at) =>
      value === null
        ? []
        : { x: along(places[at]), y: up(value), at, tip: `${name}, ${x[at]}: ${numeral(value)}` },
    );
    if (isBars) {
      const bar = Math.min(0.6 * slot, 80) / series.length;
      const shift = (which - series.length / 2) * bar;
      return points.map(({ x, y, tip }) =>
        rectangle(x + shift, Math.min(y, up(0)), bar, Math.abs(up(0) - y), { fill: colour, tip }),
      );
    }
    return [
      { kind: "line", points, stroke: colour, thickness: 1.8, dashed: Boolean(dashed) },
      ...points.flatMap(({ at, ...point }): Shape[] => [
        { kind: "circle", ...point, radius: 3, fill: dashed ? look.paper : colour, stroke: colour },
        ...(at === marked
          ? [{ kind: "circle", ...point, radius: 7, stroke: look.ink } as const]
          : []),
      ]),
    ];
  });
  const across = levels.flatMap(({ name, y }, at) => [
    segment(left, up(y), right, up(y), { stroke: look.muted, dashed: true }),
    lettering(right + 5, up(y) + (at === 0 ? 6 : -6), name, quiet),
  ]);
  const titles = [
    lettering(7, (TOP + bottom) / 2, chart.yTitle, { ...loud, anchor: "middle", upright: true }),
    lettering((left + right) / 2, bottom + 32, chart.xTitle, { ...loud, anchor: "middle" }),
  ];
  return { shapes: [grid, names, marks, across, titles].flat(), width, height };
}
