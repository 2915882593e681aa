/** The options of a search, in the groups that verbs share. */
import { ALWAYS, type OptionGroup, type Values } from "../language/option";
import { aboveZero, COUNT, decimal, oneOf, whole } from "../language/value-types";
import type { Clustering } from "./model/clustering";
import { WITH_WEIGHTS } from "./objective-table";

export const METHODS = ["best", "bilinear", "pivot", "sdp", "lp"] as const;
export type Method = (typeof METHODS)[number];

export const DEFAULT_METHOD: Method = "best";
export const DEFAULT_SEED = 1;

const WITH_BILINEAR = { method: ["bilinear"] } as const;
const WITH_PIVOT = { method: ["pivot"] } as const;

export const LIMIT = {
  k: {
    value: COUNT,
    inForm: "any",
    summary: "at most N clusters; without it, any number, or 10 for bilinear",
  },
} as const satisfies OptionGroup;

export const METHOD = {
  method: {
    value: oneOf(METHODS),
    assumed: DEFAULT_METHOD,
    summary: `how to search; ${DEFAULT_METHOD} by default`,
  },
} as const satisfies OptionGroup;

export const SEED = {
  seed: {
    value: whole(0, Number.MAX_SAFE_INTEGER),
    summary: `the same seed gives the same answer; ${DEFAULT_SEED} by default`,
  },
} as const satisfies OptionGroup;

/** How hard each method works. */
export const BUDGET = {
  effort: { value: aboveZero("X"), inForm: "1", summary: "X times the default work" },
  time: {
    value: aboveZero("S"),
    notWith: { effort: ALWAYS },
    summary: "search for S seconds, which is not repeatable",
  },
  rank: {
    value: COUNT,
    only: WITH_BILINEAR,
    notWith: { delta: WITH_BILINEAR },
    summary: "the paper's r; 4 by default",
  },
  samples: {
    value: COUNT,
    only: WITH_BILINEAR,
    notWith: { effort: WITH_BILINEAR, epsilon: WITH_BILINEAR, delta: WITH_BILINEAR },
    summary: "points to draw; 10,000 by default",
  },
} as const satisfies OptionGroup;

export const RESTARTS = {
  restarts: {
    value: COUNT,
    only: WITH_PIVOT,
    notWith: { effort: WITH_PIVOT },
    summary: "runs, of which the best is kept",
  },
} as const satisfies OptionGroup;

export const NO_BOUND = {
  noBound: {
    notWith: { delta: { method: ["best"] } },
    summary: "skip the proof of how good the answer is",
  },
} as const satisfies OptionGroup;

export const EVIDENCE = {
  evidence: { summary: "test whether the groups are more than chance" },
} as const satisfies OptionGroup;

export const THREADS = {
  threads: {
    value: whole(1, 256),
    incidental: true,
    summary: "the most threads to use; one a core by default",
  },
} as const satisfies OptionGroup;

/** Every option that `solve` is handed. `cluster` takes them all, as a verb and in the library. */
export const SEARCH = {
  ...LIMIT,
  ...METHOD,
  ...SEED,
  ...BUDGET,
  ...RESTARTS,
  delta: {
    value: decimal(
      "D",
      "a number from 0 up to 1, such as 0.05",
      (value) => value >= 0 && value < 1,
    ),
    only: { method: ["best", "bilinear"], ...WITH_WEIGHTS },
    summary:
      "best goes on, within its budget, until agreements ≥ (1 − D) × bound; bilinear runs Algorithm 4, or 5 without --k",
  },
  exact: {
    only: { method: ["best"], ...WITH_WEIGHTS },
    notWith: { delta: ALWAYS, noBound: ALWAYS },
    summary: "go on until the answer is proved optimal, or --time is up",
  },
  epsilon: {
    value: aboveZero("E"),
    only: WITH_BILINEAR,
    notWith: { delta: WITH_BILINEAR },
    summary: "walk the paper's whole ε-net",
  },
} as const satisfies OptionGroup;

/** The options of judging a clustering that was made elsewhere. */
export const JUDGING = {
  k: { value: COUNT, summary: "judge it against clusterings with at most N clusters" },
} as const satisfies OptionGroup;

export interface SolveOptions extends Values<typeof SEARCH> {
  readonly method: Method;
  readonly seed: number;
  /** Earlier answers for `best` to fuse and go on from. */
  readonly starts?: readonly Clustering[];
  /** False skips the bound. */
  readonly bound?: boolean;
}
