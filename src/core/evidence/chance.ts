import type { SignedMatrix } from "../model/matrix";
import { asStep, type Pool } from "../pool";
import { Random } from "../random";
import { shuffled } from "./sign-shuffles";
import type { SolveOptions } from "../options";
import { overWeights, solveUnlessStopped } from "../instance";

/** What the same method finds when the signs carry no structure. */
export interface Chance {
  /** One for each shuffled copy. Fewer than asked for if the user stopped the work. */
  readonly agreements: readonly number[];
}

const STREAM = -3;

export async function chance(
  matrix: SignedMatrix,
  options: SolveOptions,
  shuffles: number,
  pool: Pool,
): Promise<Chance> {
  const random = new Random(options.seed, STREAM);
  // `best` follows δ by the bound, and the copies get none.
  const delta = options.method === "best" ? undefined : options.delta;
  const same = { ...options, delta, starts: undefined, bound: false };
  const agreements: number[] = [];
  while (agreements.length < shuffles && !pool.stopped()) {
    const step = asStep(pool, "Shuffling", agreements.length, shuffles);
    const solution = await solveUnlessStopped(overWeights(shuffled(matrix, random)), same, step);
    if (solution) agreements.push(solution.agreements);
  }
  return { agreements };
}
