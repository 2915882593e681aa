/** What `solve` answers. */
import type { Proof } from "./exact/proof";
import type { Clustering, Labels } from "./model/clustering";

/** What a method answers. */
export interface MethodResult {
  readonly labels: Labels;
  readonly notices: string[];
  /** The paper's theorem vouches for δ. */
  readonly guaranteed?: boolean;
}

/** How good any clustering can be, or any with at most `k` clusters. */
export interface Bound {
  /** No clustering has more agreements. This is the figure to report. */
  readonly value: number;
  /** No clustering has fewer disagreements. This is the figure to compare. */
  readonly unavoidable: number;
  /** The argument that gave it. "total" is the weight of all entries. */
  readonly proof: "spectral" | "cycles" | "clusters" | "total";
}

export interface Solution {
  readonly clustering: Clustering;
  readonly agreements: number;
  /** What solutions are compared by: unlike the agreements, it holds no large constant. */
  readonly disagreements: number;
  /** Null if it was skipped, was interrupted, or is still to come. */
  readonly bound: Bound | null;
  /** The bound leaves no room for a better clustering. */
  readonly optimal: boolean;
  /** Real weights are proved optimal only so far: a better clustering might gain this much. */
  readonly tolerance?: number;
  /** The best bound that a linear program gave, in whole numbers, if one was run. */
  readonly proof?: Proof;
  /** Under `profile`, which has no `bound`: a fit that no groups exceed, if one can be proved. */
  readonly fitBound?: number | null;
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
