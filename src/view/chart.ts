/** A chart of lines or bars. */
import type { Data, LayoutAxis } from "plotly.js";
import { seriesColours, seriesKeys } from "../render/palette";
import type { Chart } from "../result/schema";
import { numeral, plain } from "../result/wording";
import { create, fill } from "./dom";
import { CLEAR, draw, followWidth, literal, type Figure } from "./plot";
import type { Theme } from "./theme";
import { keyList } from "./widgets";

const HEIGHT = 290;
const MOST_TICKS = 20;

export interface Themed {
  readonly value: { readonly theme: Theme };
  watch(keys: readonly "theme"[], listener: () => void): void;
}

export function chartView(
  chart: Chart,
  state: Themed,
  signal: AbortSignal,
  onDrawn?: () => void,
): HTMLElement {
  const plot = create("div", {
    class: "plot",
    role: "img",
    "aria-label": `Chart: ${plain(chart.title)}`,
  });
  const keys = create("div", { class: "keys" });
  const frame = create(
    "figure",
    { class: "chart" },
    create("figcaption", {}, plain(chart.title)),
    plot,
    keys,
  );
  const redraw = (): void => {
    if (frame.clientWidth === 0) return;
    const { theme } = state.value;
    fill(keys, chart.series.length > 1 && keyList(seriesKeys(theme.palette, chart.series)));
    void draw(plot, chartFigure(chart, theme, frame.clientWidth), theme).then(onDrawn);
  };
  followWidth(frame, plot, signal, redraw);
  state.watch(["theme"], redraw);
  return frame;
}

function chartFigure(chart: Chart, theme: Theme, width: number): Figure {
  const { kind, series, levels, marked } = chart;
  const names = chart.x.map((value) => literal(String(value)));
  const x = chart.x.map((value, at) => (kind !== "lines" ? at : Number(value)));
  const colours = seriesColours(theme.palette, series);
  const data = series.map(({ name, y, dashed }, at): Data => {
    const color = colours[at];
    const hovertext = y.map(
      (value, place) => `${literal(name)}, ${names[place]}: ${numeral(value ?? 0)}`,
    );
    const common = { x, y: [...y], hovertext, hoverinfo: "text" as const };
    if (kind !== "lines") return { type: "bar", ...common, marker: { color } };
    const line = { color, width: 2, dash: dashed ? "dot" : "solid" } as const;
    const marker = { color, size: 6, symbol: dashed ? "circle-open" : "circle" };
    return { type: "scatter", mode: "lines+markers", ...common, line, marker };
  });
  if (marked !== undefined && kind === "lines") {
    const marker = { size: 15, color: CLEAR, line: { color: theme.ink, width: 1.5 } };
    data.push({
      type: "scatter",
      x: [x[marked]],
      y: [series[0]?.y[marked]],
      marker,
      hoverinfo: "skip",
    });
  }
  const axis = (title: string): Partial<LayoutAxis> => ({
    type: "linear",
    title: { text: literal(title), font: { size: 11 }, standoff: 10 },
    tickfont: { color: theme.muted },
    automargin: true,
    fixedrange: true,
    zeroline: false,
    gridcolor: theme.wash(0.12),
  });
  const ticks = kind !== "lines" || x.length <= MOST_TICKS ? { tickvals: x, ticktext: names } : {};
  return {
    data,
    layout: {
      width,
      height: HEIGHT,
      margin: { l: 10, r: levels.length ? 50 : 10, t: 10, b: 10, pad: 4 },
      hovermode: "closest",
      bargap: x.length < 4 ? 0.55 : 0.3,
      xaxis: { ...axis(chart.xTitle), ...ticks, showgrid: false },
      yaxis: { ...axis(chart.yTitle), tickformat: ",.12~g" },
      shapes: levels.map(({ y }) => {
        const line = { color: theme.muted, width: 1, dash: "dash" } as const;
        return { type: "line", xref: "paper", x0: 0, x1: 1, y0: y, y1: y, line };
      }),
      annotations: levels.map(({ name, y }, at) => {
        const font = { color: theme.muted };
        const yshift = at === 0 ? -6 : 6;
        return {
          text: literal(name),
          xref: "paper",
          x: 1,
          xanchor: "left",
          y,
          yshift,
          showarrow: false,
          font,
        };
      }),
    },
  };
}
