/** The controls above the heatmap. */
import { SIDES } from "../result/sides";
import { lengthOf } from "../result/span";
import { button, create } from "./dom";
import { reframe, showAll, zoom } from "./navigation";
import { searchBox } from "./search";
import type { Explorer } from "./state";
import { choice } from "./widgets";

export function toolbar(explorer: Explorer): HTMLElement {
  const { state, summary } = explorer;
  const order = choice("Order", { clusters: "Cluster order", file: "File order" }, (order) =>
    reframe(explorer, { order }),
  );
  const show = choice("Entries", { signs: "Signs", disagreements: "Disagreements" }, (show) =>
    reframe(explorer, { show }),
  );
  const named = (name: string): Record<string, string> => ({ "aria-label": name, title: name });
  const zoomIn = button("+", () => zoom(explorer, 2), named("Zoom in"));
  const zoomOut = button("−", () => zoom(explorer, 1 / 2), named("Zoom out"));
  const all = button("Show all", () => showAll(explorer));
  const togglePan = (): void =>
    state.set({ dragging: state.value.dragging === "pan" ? "zoom" : "pan" });
  const pan = button("Pan", togglePan, { title: "Drag to pan, not to zoom" });

  state.watch(["framing", "dragging"], () => {
    const { framing, dragging } = state.value;
    order.show(framing.order);
    show.show(framing.show === "disagreements" ? framing.show : "signs");
    pan.setAttribute("aria-pressed", String(dragging === "pan"));
    const isWhole = SIDES.every((side) => lengthOf(framing[side]) === summary.matrix[side]);
    for (const one of [zoomOut, all]) one.classList.toggle("spent", isWhole);
  });
  return create(
    "div",
    { class: "toolbar" },
    summary.clustering && [order.element, show.element],
    create(
      "div",
      { class: "choice", role: "group", "aria-label": "Zoom" },
      zoomIn,
      zoomOut,
      all,
      pan,
    ),
    searchBox(explorer),
  );
}
