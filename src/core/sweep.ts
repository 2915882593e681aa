import { Cancelled } from "./errors";
import { solveUnlessStopped, type Instance } from "./instance";
import { asStep, type Pool } from "./pool";
import type { SolveOptions } from "./options";
import type { Solution } from "./solution";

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

/** Solves for each k. `best` goes on from the answer before, so its score never falls. */
export async function sweep(
  instance: Instance,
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
    const solution = await solveUnlessStopped(instance, { ...options, k, starts }, step);
    if (!solution) break;
    points.push({ k, solution });
  }
  if (points.length === 0) throw new Cancelled();
  const interrupted = points.length < ascending.length;
  return { points, suggestedK: suggestK(instance, points), rule: RULE, interrupted };
}

function suggestK({ score }: Instance, points: readonly SweepPoint[]): number {
  const leads = points.map(({ solution }) => score.lead(solution));
  const isEnough = ({ k }: SweepPoint, at: number): boolean => {
    const worthwhile = (WORTHWHILE_SHARE * Math.max(leads[at], 0)) / k;
    return points.every(
      (other, later) => later <= at || leads[later] - leads[at] <= worthwhile * (other.k - k),
    );
  };
  return points[points.findIndex(isEnough)].k;
}
