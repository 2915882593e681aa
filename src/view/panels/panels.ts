/** The tabs under the heatmap. Each is built when it is first opened. */
import { button, create, placeAfter, uniqueId } from "../dom";
import type { Explorer, Panel } from "../state";
import { blocksAndSizes } from "./blocks";
import { highlights } from "./highlights";
import { memberList } from "./members";

export function panels(explorer: Explorer): HTMLElement {
  const { state } = explorer;
  const { clustering } = explorer.summary;
  const members = ["Members", () => memberList(explorer)] as const;
  const builders: readonly (readonly [Panel, () => HTMLElement])[] = clustering?.clusters
    ? [
        ["Highlights", () => highlights(explorer)],
        members,
        ["Blocks and sizes", () => blocksAndSizes(explorer, clustering)],
      ]
    : [members];
  const bodies = builders.map(([name]) =>
    create("div", { id: uniqueId(), role: "tabpanel", "aria-label": name }),
  );
  const tabs = builders.map(([panel], place) => {
    const onkeydown = (event: KeyboardEvent): void => {
      const next = tabs[placeAfter(event, place, tabs.length) ?? place];
      if (next === tabs[place]) return;
      next.focus();
      next.click();
    };
    return button(panel, () => state.set({ panel }), {
      role: "tab",
      "aria-controls": bodies[place].id,
      onkeydown,
    });
  });
  state.watch(["panel"], () =>
    builders.forEach(([name, build], place) => {
      const isOpen = name === state.value.panel;
      tabs[place].setAttribute("aria-selected", String(isOpen));
      tabs[place].tabIndex = isOpen ? 0 : -1;
      bodies[place].hidden = !isOpen;
      if (isOpen && !bodies[place].hasChildNodes()) bodies[place].append(build());
    }),
  );
  return create(
    "div",
    { class: "panels" },
    create("div", { role: "tablist", "aria-label": "Details" }, tabs),
    bodies,
  );
}
