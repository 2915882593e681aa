/** What `solve` is asked and what it answers. */
import type { Clustering } from "./model/clustering";

export const METHODS = ["best", "bilinear", "pivot", "sdp"] as const;
export type Method = (typeof METHODS)[number];

export interface SolveOptions {
  readonly method: Method;
  readonly seed: number;
  /** At most this many clusters. Without it, any number. */
  readonly k?: number;
  /** A multiple of the default work. */
  readonly effort?: number;
  /** Seconds to search for, in place of `effort`. */
  readonly time?: number;
  readonly delta?: number;
  readonly rank?: number;
  readonly samples?: number;
  readonly epsilon?: number;
  readonly restarts?: number;
  /** Earlier answers for `best` to fuse and go on from. */
  readonly starts?: readonly Clustering[];
  /** False skips the bound. */
  readonly bound?: boolean;
}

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
