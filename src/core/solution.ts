/** What `solve` answers. */
import type { Clustering } from "./model/clustering";

/** A number of agreements that no clustering exceeds, or none with at most `k` clusters. */
export interface Bound {
  readonly value: number;
  /** The argument that gave it. "total" is the weight of all entries. */
  readonly proof: "spectral" | "cycles" | "total";
}

export interface Solution {
  readonly clustering: Clustering;
  readonly agreements: number;
  /** Null if it was skipped, was interrupted, or is still to come. */
  readonly bound: Bound | null;
  /** The bound leaves no room for a better clustering. */
  readonly optimal: boolean;
  /** The user stopped the work: this is the best answer so far. */
  readonly interrupted: boolean;
  /** The method's own clusters, before the unmatched vertices are merged. */
  readonly beforeMerging: { readonly clusters: number; readonly singletons: number };
  /** With `delta`: whether agreements ≥ (1 − δ) × the optimum was proved. */
  readonly deltaReached?: boolean;
  /** What the user should know about this run. */
  readonly notices: readonly string[];
  readonly seconds: { readonly search: number; readonly bound: number };
}
