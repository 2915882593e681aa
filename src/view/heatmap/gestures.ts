/** The pointer and the keyboard on the heatmap. */
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { directionsOf, type Heatmap } from "../../render/figure/heatmap";
import type { Point } from "../../render/figure/scene";
import type { EntryQuery, Framing } from "../../result/queries";
import { bySide, SIDES, type Side } from "../../core/model/sides";
import { lengthOf } from "../../result/span";
import { askOnce } from "../answers";
import type { Explorer } from "../explorer";
import { claim } from "../keys";
import { moveTo, pan, selectCluster, showAll, zoom } from "../navigation";

const PAN_SHARE = 0.2;
const CLICK_PIXELS = 4;

export const KEYS_HELP = "Arrow keys pan, plus and minus zoom, and 0 shows all.";

export function followKeys(explorer: Explorer, event: KeyboardEvent): void {
  const [down, across] = directionsOf(explorer.choices.framing);
  const along = (moving: Side, sign: number) => () =>
    pan(
      explorer,
      bySide((side) => (side === moving ? sign * PAN_SHARE : 0)),
    );
  const actions: Record<string, (() => void) | undefined> = {
    ArrowUp: along(down, -1),
    ArrowDown: along(down, 1),
    ArrowLeft: along(across, -1),
    ArrowRight: along(across, 1),
    "+": () => zoom(explorer, 2),
    "=": () => zoom(explorer, 2),
    "-": () => zoom(explorer, 1 / 2),
    "0": () => showAll(explorer),
  };
  const action = actions[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  claim(event);
  action();
}

/** What is on the screen. */
interface Shown {
  readonly framing: Framing;
  readonly plot: Heatmap["plot"];
}

export interface Hover extends Point {
  readonly query: EntryQuery;
}

interface Pointer {
  readonly handlers: JSX.DOMAttributes<HTMLDivElement>;
  readonly hover?: Hover;
  /** The box that is being dragged out. */
  readonly dragged?: JSX.CSSProperties;
}

function pointOf(event: MouseEvent): Point {
  const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** How far along each side a point lies. Over a band or a strip, one share is below 0. */
function sharesAt({ framing, plot }: Shown, { x, y }: Point): Record<Side, number> {
  const [down] = directionsOf(framing);
  return bySide((side) => (side === down ? (y - plot.y) / plot.height : (x - plot.x) / plot.width));
}

function entryAt(shown: Shown, point: Point): EntryQuery | undefined {
  const { framing } = shown;
  const shares = sharesAt(shown, point);
  const [row, column] = SIDES.map((side) =>
    shares[side] < 0 || shares[side] >= 1
      ? -1
      : framing[side].from + Math.floor(shares[side] * lengthOf(framing[side])),
  );
  return row < 0 && column < 0 ? undefined : { kind: "entry", order: framing.order, row, column };
}

export function usePointer(explorer: Explorer, shown: Shown | undefined): Pointer {
  const [hover, setHover] = useState<Hover & { framing: Framing }>();
  const [dragged, setDragged] = useState<JSX.CSSProperties>();
  const press = useRef<Shown & { readonly start: Point }>();
  if (!shown) return { handlers: {} };

  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    press.current = { ...shown, start: pointOf(event) };
    setHover(undefined);
  };
  const onPointerMove = (event: PointerEvent): void => {
    const point = pointOf(event);
    if (!press.current) {
      const query = entryAt(shown, point);
      return setHover(query && { ...point, query, framing: shown.framing });
    }
    const { start, framing } = press.current;
    if (explorer.choices.dragging === "zoom") {
      const [left, top] = [Math.min(start.x, point.x), Math.min(start.y, point.y)];
      return setDragged({
        left,
        top,
        width: Math.abs(point.x - start.x),
        height: Math.abs(point.y - start.y),
      });
    }
    const [before, now] = [sharesAt(press.current, start), sharesAt(press.current, point)];
    moveTo(explorer, (side) => {
      const shift = (before[side] - now[side]) * lengthOf(framing[side]);
      return { from: framing[side].from + shift, to: framing[side].to + shift };
    });
  };
  const onPointerUp = (event: PointerEvent): void => {
    const [pressed, point] = [press.current, pointOf(event)];
    press.current = undefined;
    setDragged(undefined);
    if (!pressed || event.type === "pointercancel") return;
    if (Math.hypot(point.x - pressed.start.x, point.y - pressed.start.y) <= CLICK_PIXELS) {
      return pick(explorer, entryAt(pressed, point));
    }
    if (explorer.choices.dragging === "zoom") zoomToBox(explorer, pressed, pressed.start, point);
  };
  // A pinch arrives as the wheel with Ctrl. The plain wheel is left to scroll the page.
  const onWheel = (event: WheelEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || event.deltaY === 0) return;
    claim(event);
    const strength = Math.min(Math.abs(event.deltaY), 50) / 100;
    zoom(explorer, 2 ** (-Math.sign(event.deltaY) * strength), sharesAt(shown, pointOf(event)));
  };
  const handlers = {
    onPointerDown,
    onPointerMove,
    onPointerUp,
    onPointerCancel: onPointerUp,
    onWheel,
    onPointerLeave: () => setHover(undefined),
    onDblClick: () => showAll(explorer),
  };
  return { handlers, dragged, hover: hover?.framing === shown.framing ? hover : undefined };
}

function pick(explorer: Explorer, query: EntryQuery | undefined): void {
  if (!query || !explorer.summary.clustering) return;
  void askOnce(explorer, query).then(({ row, column }) => {
    const member = row ?? column;
    if (member) selectCluster(explorer, member.cluster);
  });
}

/** A box that is no more than a line zooms along that line alone. */
function zoomToBox(explorer: Explorer, shown: Shown, start: Point, end: Point): void {
  const [down] = directionsOf(shown.framing);
  const corners = [start, end].map((point) => sharesAt(shown, point));
  moveTo(explorer, (side, now) => {
    if (Math.abs(side === down ? end.y - start.y : end.x - start.x) <= 2 * CLICK_PIXELS) return now;
    const [from, to] = corners
      .map((shares) => now.from + Math.min(Math.max(shares[side], 0), 1) * lengthOf(now))
      .sort((a, b) => a - b);
    return { from: Math.floor(from), to: Math.ceil(to) };
  });
}
