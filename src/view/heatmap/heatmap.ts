/** The heatmap: asks for the picture that the state calls for, and draws it. */
import { maxOf, minOf } from "../../core/extremes";
import type { PlotlyHTMLElement } from "plotly.js";
import { matrixText } from "../../result/facts";
import type { Picture, PictureQuery } from "../../result/queries";
import { create, fill } from "../dom";
import { reveal } from "../host";
import { moveTo } from "../navigation";
import { draw, followWidth } from "../plot";
import { channel } from "../queries";
import type { Explorer } from "../state";
import { measure, plotLength, type Room } from "./geometry";
import { followKeys, followPointer, KEYS_HELP } from "./gestures";
import { caption, legend } from "./legend";
import { heatmapFigure, type Scene } from "./traces";

const USUAL_HEIGHT = 440;
/** What the headline, the toolbar and the legend take of a page's height. */
const PAGE_FURNITURE = 330;
/** About what the bands and captions take of the width. Each cell asked for must get a pixel. */
const USUAL_MARGINS = 60;

export function heatmap(explorer: Explorer, onDrawn: () => void): HTMLElement {
  const { state, summary, host, signal } = explorer;
  let scene: Scene | undefined;
  let latest: { picture: Picture; query: PictureQuery; isFinal: boolean } | undefined;
  const plot = create("div", {
    class: "plot",
    role: "img",
    tabindex: 0,
    "aria-label": `Heatmap of ${matrixText(summary.matrix)}`,
    "aria-description": KEYS_HELP,
  });
  const keys = create("div", { class: "legend" });
  const status = create("p", { class: "caption", role: "status" });
  const frame = create(
    "div",
    { class: "heatmap" },
    plot,
    followPointer(explorer, plot, () => scene),
    keys,
    status,
  );
  followKeys(explorer, plot);

  const room = (): Room => {
    const tallest = host.fillsPage
      ? Math.max(USUAL_HEIGHT, innerHeight - PAGE_FURNITURE)
      : USUAL_HEIGHT;
    return {
      rows: Math.min(tallest, Math.max(frame.clientWidth, 300)),
      columns: frame.clientWidth,
    };
  };
  const redraw = (): void => {
    if (!latest || signal.aborted) return;
    const { picture, query, isFinal } = latest;
    const { framing } = query;
    const geometry = measure(summary, framing, picture, room(), state.value.theme.font);
    const width = geometry.columns.length;
    // The rows' labels have taken pixels that the cells were counting on.
    if (width < picture.tile.columns.count && width < query.width) {
      return ask({ ...query, framing: state.value.framing, width });
    }
    const isFirst = !scene;
    scene = { summary, state: state.value, framing, picture, geometry };
    fill(keys, legend(explorer, scene));
    status.textContent = caption(scene, isFinal);
    void draw(plot, heatmapFigure(scene), state.value.theme).then((drawn) => {
      if (isFirst && !signal.aborted) followDragging(explorer, drawn);
      onDrawn();
    });
  };
  const ask = channel<"picture">(explorer, (picture, query, isFinal) => {
    latest = { picture, query, isFinal };
    redraw();
  });

  let isQueued = false;
  const refresh = (): void => {
    if (isQueued) return;
    isQueued = true;
    // A turn of the wheel sends many events, which need only one picture.
    setTimeout(() => {
      isQueued = false;
      if (frame.clientWidth === 0 || signal.aborted) return;
      const height = plotLength(summary, "rows", room().rows);
      const width = plotLength(summary, "columns", room().columns - USUAL_MARGINS);
      ask({ kind: "picture", framing: state.value.framing, height, width });
    });
  };
  followWidth(frame, plot, signal, refresh);
  state.watch(["framing"], refresh);
  state.watch(["found"], () => state.value.found && reveal(host, plot));
  state.watch(["theme", "cluster", "found", "dragging"], redraw);
  return frame;
}

function followDragging(explorer: Explorer, plot: PlotlyHTMLElement): void {
  plot.on("plotly_relayout", () =>
    moveTo(explorer, (side) => {
      const ends: number[] = plot.layout[side === "rows" ? "yaxis" : "xaxis"].range ?? [];
      return { from: minOf(ends), to: maxOf(ends) };
    }),
  );
}
