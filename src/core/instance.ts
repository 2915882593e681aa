/** One objective on one matrix: all that the verbs need to search, to score and to report. */
import { unlessCancelled } from "./errors";
import { fromNumbers, type Clustering } from "./model/clustering";
import type { Dataset } from "./model/dataset";
import { margins, type Margins, type Measure } from "./model/margins";
import { totals, type SignedMatrix } from "./model/matrix";
import type { Side } from "./model/sides";
import type { SolveOptions } from "./options";
import type { Pool } from "./pool";
import type { Bound, Solution } from "./solution";
import { assess, solve } from "./solve";

/** What an objective may look at. The names of rows and columns are only for messages. */
export type Posable = Pick<Dataset, "matrix" | "values"> & Partial<Pick<Dataset, Side>>;

export interface Instance {
  /** What `agreements` are counted in. */
  readonly weights: SignedMatrix;
  /** The side that forms the groups, if one does so alone. */
  readonly side?: Side;
  /** What the user should know of how the values became weights. */
  readonly notices: readonly string[];
  readonly score: Score;
  /** `onFound` gets the answer as soon as the search ends, if a bound is still to come. */
  solve(
    options: SolveOptions,
    pool: Pool,
    onFound?: Parameters<typeof solve>[3],
  ): Promise<Solution>;
  /** The same account of a clustering that someone else made. */
  assess(
    clustering: Clustering,
    options: Parameters<typeof assess>[2],
    pool: Pool,
  ): Promise<Solution>;
  /** Renumbers someone else's cluster numbers: any whole numbers, with 0 for the unmatched. */
  number(rowClusters: ArrayLike<number>, columnClusters: ArrayLike<number>): Clustering;
  margins(clustering: Clustering, k?: number): Margins;
  /** The objective's own figures for each member. */
  measures?(clustering: Clustering): Record<Side, readonly Measure[]>;
  /** The objective's own fields of a result. */
  figures(solution: Solution): ObjectiveFigures;
}

/** The figure that is maximised, as a sweep or a comparison shows it. */
export interface Score {
  readonly name: string;
  /** What doing nothing scores, and what no clustering passes. */
  readonly trivial: number;
  readonly whole: number;
  of(solution: Solution): number;
  ofBound(bound: Bound): number;
  /** How far a solution is above doing nothing. It is precise where the score is a large number. */
  lead(solution: Solution): number;
}

export interface ObjectiveFigures {
  readonly modularity?: number;
  readonly modularityBound?: number | null;
  readonly normalisedModularity?: number | null;
  readonly fit?: number;
  readonly fitBound?: number | null;
  readonly sumOfSquares?: number;
}

/** Maximises the weights of the pairs that share a cluster, with the usual searches and bounds. */
export function overWeights(weights: SignedMatrix, name = "Agreements by weight"): Instance {
  const { positiveWeight, negativeWeight } = totals(weights);
  return {
    weights,
    notices: [],
    score: {
      name,
      trivial: Math.max(positiveWeight, negativeWeight),
      whole: positiveWeight + negativeWeight,
      of: ({ agreements }) => agreements,
      ofBound: ({ value }) => value,
      lead: ({ disagreements }) => Math.min(positiveWeight, negativeWeight) - disagreements,
    },
    solve: (options, pool, onFound) => solve(weights, options, pool, onFound),
    assess: (clustering, options, pool) => assess(weights, clustering, options, pool),
    number: (rowClusters, columnClusters) => fromNumbers(weights, rowClusters, columnClusters),
    margins: (clustering, k) => margins(weights, clustering, k),
    figures: () => ({}),
  };
}

/** For one of many runs: a run that the user cut short is not comparable, and gives nothing. */
export async function solveUnlessStopped(
  instance: Instance,
  options: SolveOptions,
  pool: Pool,
): Promise<Solution | undefined> {
  const solution = await unlessCancelled(instance.solve(options, pool));
  return solution?.interrupted ? undefined : solution;
}
