/** The pointer and the keyboard on the heatmap. Dragging is plotly's own. */
import type { EntryQuery } from "../../result/queries";
import type { Side } from "../../result/sides";
import { lengthOf } from "../../result/span";
import { claim, create, fill } from "../dom";
import { pan, selectCluster, showAll, zoom } from "../navigation";
import { askOnce, channel } from "../queries";
import type { Explorer } from "../state";
import { describeEntry } from "./tooltip";
import type { Scene } from "./traces";

const PAN_SHARE = 0.2;
const CLICK_PIXELS = 4;
const TOOLTIP_OFFSET = 14;

export const KEYS_HELP = "Arrow keys pan, plus and minus zoom, and 0 shows all.";

/** Where the pointer is, as shares of the plot's sides. Over a band, one of them is below 0. */
type Shares = Record<Side, number>;

export function followKeys(explorer: Explorer, plot: HTMLElement): void {
  const actions: Record<string, (() => void) | undefined> = {
    ArrowUp: () => pan(explorer, { rows: -PAN_SHARE, columns: 0 }),
    ArrowDown: () => pan(explorer, { rows: PAN_SHARE, columns: 0 }),
    ArrowLeft: () => pan(explorer, { rows: 0, columns: -PAN_SHARE }),
    ArrowRight: () => pan(explorer, { rows: 0, columns: PAN_SHARE }),
    "+": () => zoom(explorer, 2),
    "=": () => zoom(explorer, 2),
    "-": () => zoom(explorer, 1 / 2),
    "0": () => showAll(explorer),
  };
  plot.addEventListener("keydown", (event) => {
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    claim(event);
    action();
  });
}

/** Returns the tooltip, which belongs beside the plot. */
export function followPointer(
  explorer: Explorer,
  plot: HTMLElement,
  shown: () => Scene | undefined,
): HTMLElement {
  const tooltip = create("div", { class: "tooltip", role: "tooltip", hidden: "" });
  let pointer: MouseEvent | undefined;

  const locate = (event: MouseEvent): { shares: Shares; query: EntryQuery } | undefined => {
    const scene = shown();
    if (!scene) return undefined;
    const { framing, geometry } = scene;
    const { left, top } = plot.getBoundingClientRect();
    const shares = {
      rows: (event.clientY - top - geometry.columns.leading) / geometry.rows.length,
      columns: (event.clientX - left - geometry.rows.leading) / geometry.columns.length,
    };
    if (shares.rows >= 1 || shares.columns >= 1 || (shares.rows < 0 && shares.columns < 0))
      return undefined;
    const place = (side: Side): number =>
      shares[side] < 0
        ? -1
        : framing[side].from + Math.floor(shares[side] * lengthOf(framing[side]));
    return {
      shares,
      query: { kind: "entry", order: framing.order, row: place("rows"), column: place("columns") },
    };
  };

  const hide = (): void => {
    pointer = undefined;
    tooltip.hidden = true;
  };
  const describe = channel<"entry">(explorer, (entry) => {
    fill(tooltip, describeEntry(explorer.summary, entry));
    tooltip.hidden = !pointer || !tooltip.hasChildNodes();
    if (pointer) placeBeside(tooltip, pointer);
  });
  plot.addEventListener("pointerleave", hide);
  explorer.state.watch(["framing"], hide);
  plot.addEventListener("pointermove", (event) => {
    const found = event.buttons === 0 && locate(event);
    if (!found) return hide();
    pointer = event;
    describe(found.query);
  });

  // plotly covers the page while a button is down, so the plot itself sees no release.
  plot.addEventListener("mousedown", (down) => {
    const found = down.button === 0 && locate(down);
    if (!found) return;
    const onRelease = (up: MouseEvent): void => {
      if (Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY) > CLICK_PIXELS) return;
      if (down.detail > 1) return showAll(explorer);
      void askOnce(explorer, found.query).then(({ row, column }) => {
        const member = row ?? column;
        if (member && explorer.summary.clustering) selectCluster(explorer, member.cluster);
      });
    };
    addEventListener("mouseup", onRelease, { once: true, signal: explorer.signal });
  });

  // A pinch arrives as the wheel with Ctrl. The plain wheel is left to scroll the page.
  const onWheel = (event: WheelEvent): void => {
    const found = (event.ctrlKey || event.metaKey) && event.deltaY !== 0 && locate(event);
    if (!found) return;
    claim(event);
    const strength = Math.min(Math.abs(event.deltaY), 50) / 100;
    zoom(explorer, 2 ** (-Math.sign(event.deltaY) * strength), found.shares);
  };
  plot.addEventListener("wheel", onWheel, { passive: false });
  return tooltip;
}

function placeBeside(tooltip: HTMLElement, { clientX, clientY }: MouseEvent): void {
  const frame = tooltip.offsetParent?.getBoundingClientRect();
  if (!frame) return;
  const [x, y] = [clientX - frame.left, clientY - frame.top];
  const above = y - TOOLTIP_OFFSET - tooltip.offsetHeight;
  const fitsBelow = y + TOOLTIP_OFFSET + tooltip.offsetHeight < frame.height || above < 0;
  tooltip.style.left = `${Math.max(Math.min(x + TOOLTIP_OFFSET, frame.width - tooltip.offsetWidth), 0)}px`;
  tooltip.style.top = `${fitsBelow ? y + TOOLTIP_OFFSET : above}px`;
}
