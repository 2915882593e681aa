import type { Workspace } from "../../pool";
import type { Random } from "../../random";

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
