/** plotly, cut down to what the view draws, and set up the same way for every plot. */
import type { Config, Data, Layout, PlotlyHTMLElement } from "plotly.js";
import bar from "plotly.js/lib/bar";
import Plotly from "plotly.js/lib/core";
import heatmap from "plotly.js/lib/heatmap";
import { plain } from "../result/wording";
import type { Theme } from "./theme";

Plotly.register([bar, heatmap]);

export const CLEAR = "rgba(0, 0, 0, 0)";

const CONFIG: Partial<Config> = {
  displayModeBar: false,
  showSendToCloud: false,
  showTips: false,
  showAxisDragHandles: false,
  doubleClick: false,
  typesetMath: false,
};

export interface Figure {
  readonly data: Data[];
  readonly layout: Partial<Layout>;
}

/** plotly reads tags in any text that it is given. */
export function literal(text: string): string {
  return plain(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

export function draw(
  element: HTMLElement,
  { data, layout }: Figure,
  theme: Theme,
): Promise<PlotlyHTMLElement> {
  const common: Partial<Layout> = {
    paper_bgcolor: CLEAR,
    plot_bgcolor: CLEAR,
    showlegend: false,
    font: { family: theme.font, size: 11, color: theme.ink },
  };
  const drawing = Plotly.react(element, data, { ...common, ...layout }, CONFIG);
  // The element has a name of its own, and its parts would only be noise to a screen reader.
  element.firstElementChild?.setAttribute("aria-hidden", "true");
  return drawing;
}

/** Calls back whenever the element has a new width, and frees its plot when the signal aborts. */
export function followWidth(
  frame: HTMLElement,
  plot: HTMLElement,
  signal: AbortSignal,
  listener: () => void,
): void {
  let width = 0;
  const observer = new ResizeObserver(() => {
    if (frame.clientWidth === width || frame.clientWidth === 0) return;
    width = frame.clientWidth;
    // Drawing changes the height, which an observer may not do while it is being told.
    setTimeout(() => signal.aborted || listener());
  });
  observer.observe(frame);
  signal.addEventListener("abort", () => {
    observer.disconnect();
    Plotly.purge(plot);
  });
}
