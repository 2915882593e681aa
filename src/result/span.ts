/** Which part of the matrix a picture shows: a span of each side, cut into bins. */
import type { Bins, Framing, Span } from "./queries";
import type { Summary } from "./schema";
import { bySide } from "../core/model/sides";

const STRIPS_UNASKED = 2;

/** The signs of the whole matrix, which every result can draw. */
export function wholeFraming({ matrix, strips, clustering }: Summary): Framing {
  return {
    order: clustering ? "clusters" : "file",
    show: "signs",
    rows: { from: 0, to: matrix.rows },
    columns: { from: 0, to: matrix.columns },
    strips: bySide((side) =>
      [...strips[side].keys()]
        .filter((place) => strips[side][place].prominent)
        .slice(0, STRIPS_UNASKED),
    ),
  };
}

export function lengthOf({ from, to }: Span): number {
  return to - from;
}

/** Empty if the spans do not meet. */
export function overlap(first: Span, second: Span): Span {
  const from = Math.max(first.from, second.from);
  return { from, to: Math.max(from, Math.min(first.to, second.to)) };
}

export function binsOver(span: Span, most: number): Bins {
  const step = Math.ceil(lengthOf(span) / Math.max(1, Math.floor(most)));
  return { from: span.from, step, count: Math.ceil(lengthOf(span) / step) };
}

/** The places at which the bins meet, both ends included. */
export function edgesOf({ from, step, count, edges }: Bins): readonly number[] {
  return edges ?? Array.from({ length: count + 1 }, (_, bin) => from + bin * step);
}
