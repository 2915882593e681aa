/** Stretches of one side of a picture. */
import type { Bins, Span } from "./queries";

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
export function edgesOf({ from, step, count }: Bins): number[] {
  return Array.from({ length: count + 1 }, (_, bin) => from + bin * step);
}
