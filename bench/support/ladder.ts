/** The least effort at which Bicluster reaches a peer's score. */
import { median } from "./print";

const EFFORTS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.3, 1, 3];
export const SEEDS = [101, 102, 103, 104, 105];
/** Sums of real weights differ by this share with their order. */
const ROUNDING = 1e-12;

export interface Scored {
  readonly score: number;
  readonly seconds: number;
}

/** The first effort whose median over the seeds is at least `score`, with its medians. */
export async function firstToReach(
  score: number,
  run: (options: string) => Promise<Scored>,
): Promise<Scored & { effort: number }> {
  for (const effort of EFFORTS) {
    const runs: Scored[] = [];
    for (const seed of SEEDS) runs.push(await run(`--effort ${effort} --seed ${seed}`));
    const usual = typical(runs);
    if (usual.score >= score * (1 - ROUNDING)) return { ...usual, effort };
  }
  throw new Error(`No effort up to ${EFFORTS.at(-1)} reached ${score}.`);
}

/** The median of each figure. */
export function typical<One extends object>(runs: readonly One[]): One {
  const fields = Object.keys(runs[0]) as (keyof One)[];
  const medians = fields.map((field) => [field, median(runs.map((run) => run[field] as number))]);
  return Object.fromEntries(medians) as One;
}
