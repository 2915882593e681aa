import type { Graph } from "../graph";
import type { Workspace } from "../parallel/pool";
import type { Random } from "../random";

/** What holds for the whole search, on every thread. */
export interface Conditions {
  /** The most clusters allowed. Infinity if there is no limit. */
  readonly k: number;
  /** The mean and the median weight of an entry: the units of high and of low temperatures. */
  readonly meanWeight: number;
  readonly medianWeight: number;
  /** Gumbel noise, shifted to be positive, in shared memory. */
  readonly noise: Float32Array;
}

/** What each step of one task works with. */
export interface Search extends Conditions, Workspace {
  readonly random: Random;
}

/** The vertices, or groups, from `first` up to `last`. */
export type Range = readonly [first: number, last: number];

/** Kernel calls of about this many edges let the user stop, and the runtime optimise, in time. */
const EDGES_PER_CALL = 2 ** 15;

/** Calls `work` on short ranges that cover the vertices in `range`, unless stopped first. */
export function inSteps(
  { start }: Pick<Graph, "start">,
  [first, last]: Range,
  { stopped }: Pick<Search, "stopped">,
  work: (first: number, last: number) => void,
): void {
  const edges = Math.max(start[last] - start[first], EDGES_PER_CALL);
  const step = Math.ceil(((last - first) * EDGES_PER_CALL) / edges);
  for (let vertex = first; vertex < last && !stopped(); vertex += step) {
    work(vertex, Math.min(vertex + step, last));
  }
}

/** For short steps whose result would be of no use unfinished. */
export const TO_THE_END = { stopped: (): boolean => false };
