/** The names beside a heatmap: each member's if there is room, else each group's firmest, else a count. */
import type { Edge, Span } from "../../result/queries";
import type { Side } from "../../core/model/sides";
import { lengthOf } from "../../result/span";
import { counted, numeral, oneLine } from "../../result/wording";
import { groupColour } from "../palette";
import { fitted, lettering, rectangle, wrapped, type Look, type Shape } from "./scene";

export const SMALLEST_LABELLED_CELL = 10;
/** In a smaller cell, a name is set in smaller type. */
export const FULL_LABELLED_CELL = 14;
const TYPE = 11;
const LINE = 14;
const PADDING = 5;
/** Room for a line of type, such as "6,040 rows". */
const CAPTION = 20;
const BRACKET = 3;
const FEW_FIRMEST = 3;

/** How the places of one side fall on the picture. */
export interface Ruler {
  readonly side: Side;
  readonly span: Span;
  readonly isDown: boolean;
  readonly length: number;
  /** What one member takes of the length. */
  readonly cell: number;
  /** Where the edge before a place lies. */
  readonly offsetOf: (place: number) => number;
}

export interface NameMargin {
  readonly names: "each" | "firmest" | "none";
  readonly depth: number;
  readonly upright?: boolean;
}

function typeSize({ cell }: Ruler): number {
  return Math.min(TYPE, Math.floor((2 * cell) / 1.25) / 2);
}

/** What goes right of the plot or below it, in at most `most` points. Without `edge`, no names do. */
export function nameMargin(
  ruler: Ruler,
  edge: Edge | undefined,
  most: number,
  look: Look,
): NameMargin {
  const widest = (names: readonly string[], size: number): number =>
    names.reduce((width, name) => Math.max(width, look.textWidth(oneLine(name), size)), 0);
  if (edge && edge.labels.length > 0 && ruler.cell >= SMALLEST_LABELLED_CELL) {
    const width = widest(edge.labels, typeSize(ruler));
    if (!ruler.isDown && width < ruler.cell - 3) return { names: "each", depth: CAPTION };
    return {
      names: "each",
      depth: Math.ceil(Math.min(width + 2 * PADDING, most)),
      upright: !ruler.isDown,
    };
  }
  const firmest = ruler.isDown
    ? (edge?.bands.flatMap((band) => band.firmest?.slice(0, linesBeside(band, ruler)) ?? []) ?? [])
    : [];
  // Bare numbers and codes would tell a reader nothing about a group.
  if (!firmest.some((name) => /\p{L}{3}|\p{Lo}/u.test(name)))
    return { names: "none", depth: CAPTION };
  const width = widest([...firmest, "and 0,000 more"], TYPE);
  return { names: "firmest", depth: Math.ceil(Math.min(width + 3 * PADDING + BRACKET, most)) };
}

/** From the plot's right edge, or from its lower one. */
export function nameShapes(ruler: Ruler, edge: Edge, margin: NameMargin, look: Look): Shape[] {
  const { side, span, isDown, length, cell } = ruler;
  const noun = side === "rows" ? "row" : "column";
  const role = `${noun}-label`;
  if (margin.names === "firmest") return firmestNames(ruler, edge, margin.depth, look);
  if (margin.names === "none") {
    const style = {
      size: TYPE,
      fill: look.muted,
      anchor: "middle",
      upright: isDown,
      role,
    } as const;
    const [x, y] = isDown ? [CAPTION / 2 + 1, length / 2] : [length / 2, CAPTION / 2 + 1];
    return [lettering(x, y, counted(lengthOf(span), noun), style)];
  }
  const size = typeSize(ruler);
  const style = { size, fill: look.ink, role };
  const width = margin.depth - 2 * PADDING;
  return edge.labels.flatMap((label, at) => {
    const along = (at + 0.5) * cell;
    if (margin.upright) {
      return lettering(along, PADDING, fitted(label, width, size, look), {
        ...style,
        anchor: "end",
        upright: true,
      });
    }
    if (!isDown) return lettering(along, CAPTION / 2, label, { ...style, anchor: "middle" });
    const lines = wrapped(label, width, size, look, Math.max(Math.floor(cell / (size + 1)), 1));
    return lines.map((line, place) =>
      lettering(PADDING, along + (place - (lines.length - 1) / 2) * (size + 1), line, style),
    );
  });
}

function linesBeside({ from, to }: Span, { offsetOf }: Ruler): number {
  return Math.floor((offsetOf(to) - offsetOf(from)) / LINE);
}

/** A bracket along each group, with as many of its firmest members as fit beside it. */
function firmestNames(ruler: Ruler, { bands }: Edge, depth: number, look: Look): Shape[] {
  const { offsetOf } = ruler;
  const indent = 2 * PADDING + BRACKET;
  return bands.flatMap(({ cluster, firmest = [], from, to }) => {
    const [top, height] = [offsetOf(from) + 1.5, offsetOf(to) - offsetOf(from) - 3];
    const room = linesBeside({ from, to }, ruler);
    if (!cluster || room < 1) return [];
    const width = depth - indent - PADDING;
    // Statements take two lines each where that still leaves room for a few of them.
    const each = room > 2 * FEW_FIRMEST ? 2 : 1;
    const names = firmest.map((name) => wrapped(name, width, TYPE, look, each));
    const isAll = to - from <= names.length && names.flat().length <= room;
    let left = isAll || room === 1 ? room : room - 1;
    const fitting = names.filter((own) => (left -= own.length) >= 0);
    const shown = fitting.flatMap((own) => own.map((line, at) => ({ line, hanging: at > 0 })));
    const rest =
      isAll || room === 1
        ? []
        : [{ line: `and ${numeral(to - from - fitting.length)} more`, hanging: false }];
    const lines = [...shown, ...rest];
    const first = top + (height - (lines.length - 1) * LINE) / 2;
    return [
      rectangle(PADDING, top, BRACKET, height, { fill: groupColour(look.palette, cluster) }),
      ...lines.map(({ line, hanging }, at) =>
        lettering(indent + (hanging ? PADDING : 0), first + at * LINE, line, {
          size: TYPE,
          fill: at < shown.length ? look.ink : look.muted,
          role: "firmest",
        }),
      ),
    ];
  });
}
