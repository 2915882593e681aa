import { Cancelled } from "./errors";
import { totals, type SignedMatrix } from "./model/matrix";
import { asStep, type Pool } from "./pool";
import type { SolveOptions } from "./options";
import type { Solution } from "./solution";
import { solveUnlessStopped } from "./solve";

export interface SweepPoint {
  readonly k: number;
  readonly solution: Solution;
}

export interface Sweep {
  /** By ascending k. */
  readonly points: readonly SweepPoint[];
  readonly suggestedK: number;
  /** In words, the rule that chose `suggestedK`. */
  readonly rule: string;
  /** The user stopped the work, so the higher k are left out. */
  readonly interrupted: boolean;
}

const RULE =
  "the smallest k after which no further cluster adds a fifth of what those k add, " +
  "on average, to the trivial answer";
const WORTHWHILE_SHARE = 1 / 5;

/** Solves for each k. `best` goes on from the answer before, so its agreements never fall. */
export async function sweep(
  matrix: SignedMatrix,
  ks: readonly number[],
  options: SolveOptions,
  pool: Pool,
): Promise<Sweep> {
  const ascending = [...new Set(ks)].sort((first, second) => first - second);
  const points: SweepPoint[] = [];
  for (const k of ascending) {
    const previous = points.at(-1)?.solution.clustering;
    const starts = previous && options.method === "best" ? [previous] : options.starts;
    const step = asStep(pool, "Sweeping", points.length, ascending.length);
    const solution = await solveUnlessStopped(matrix, { ...options, k, starts }, step);
    if (!solution) break;
    points.push({ k, solution });
  }
  if (points.length === 0) throw new Cancelled();
  const interrupted = points.length < ascending.length;
  return { points, suggestedK: suggestK(matrix, points), rule: RULE, interrupted };
}

function suggestK(matrix: SignedMatrix, points: readonly SweepPoint[]): number {
  const { positiveWeight, negativeWeight } = totals(matrix);
  const trivial = Math.min(positiveWeight, negativeWeight);
  const isEnough = ({ k, solution: { disagreements } }: SweepPoint, index: number): boolean => {
    const worthwhile = (WORTHWHILE_SHARE * Math.max(trivial - disagreements, 0)) / k;
    return points
      .slice(index + 1)
      .every((later) => disagreements - later.solution.disagreements <= worthwhile * (later.k - k));
  };
  return points[points.findIndex(isEnough)].k;
}
