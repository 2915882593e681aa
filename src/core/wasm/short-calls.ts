import type { Workspace } from "../pool";

/** The vertices from `first` up to `last`. */
export type Range = readonly [first: number, last: number];

/** Kernel calls of about this many edges let the user stop, and the runtime optimise, in time. */
const EDGES_PER_CALL = 2 ** 15;

/** Calls `work` on short ranges that cover a graph's vertices in `range`, unless stopped first. */
export function inShortCalls(
  { start }: { readonly start: Int32Array },
  [first, last]: Range,
  { stopped }: Pick<Workspace, "stopped">,
  work: (first: number, last: number) => void,
): void {
  const edges = Math.max(start[last] - start[first], EDGES_PER_CALL);
  const step = Math.ceil(((last - first) * EDGES_PER_CALL) / edges);
  for (let vertex = first; vertex < last && !stopped(); vertex += step) {
    work(vertex, Math.min(vertex + step, last));
  }
}

/** For short work whose result would be of no use unfinished. */
export const TO_THE_END = { stopped: (): boolean => false };
