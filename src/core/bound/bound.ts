/** A number of agreements that no clustering exceeds. docs/bound.md has the proof. */
import { isWeighted, totals, type SignedMatrix } from "../model/matrix";
import { throwIfStopped } from "../monitor";
import type { Pool } from "../pool";
import { Random } from "../random";
import type { Bound } from "../solution";
import { isSparse, packCycles, packingLimit } from "./cycles";
import { optimalityTolerance, roundingAllowance } from "./rounding";
import { isSpectralAffordable, spectralBound } from "./spectral";

export interface BoundOptions {
  /** Bound only the clusterings with at most this many clusters. */
  readonly k?: number;
  readonly seed: number;
  /** The agreements of a clustering in hand, which keeps to `k`. */
  readonly found: number;
  /** Stop at a bound of this or less. */
  readonly target?: number;
  /** A multiple of the default work. More gives a lower bound. */
  readonly effort?: number;
}

/** What one way of bounding is told: `enough` ends the work, and `toBeat` is the bound so far. */
interface Attempt extends BoundOptions {
  readonly effort: number;
  readonly enough: number;
  readonly toBeat: number;
}

/** On a large matrix, a bound that leaves only this share of the disagreements unproved is final. */
const UNPROVED_SHARE = 0.05;
const FEW_ENTRIES = 2 ** 14;
const MANY_ENTRIES = 2 ** 18;
const CYCLE_STREAM = -99;

/** The lowest of the spectral, cycle and total bounds. Throws Cancelled when stopped. */
export async function upperBound(
  matrix: SignedMatrix,
  options: BoundOptions,
  pool: Pool,
): Promise<Bound> {
  const { k, found, target = found, effort = 1 } = options;
  const { positiveWeight, negativeWeight } = totals(matrix);
  throwIfStopped(pool);
  pool.progress("Bounding", 0);
  const allowance = isWeighted(matrix) ? roundingAllowance(matrix) : 0;
  if (k === 1) return checked({ value: positiveWeight + allowance, proof: "spectral" }, found);

  const reached = Math.max(target, found + optimalityTolerance(matrix));
  // A bound on signs is rounded down.
  const enough = isWeighted(matrix) ? reached : Math.floor(reached) + 0.999;
  const total = positiveWeight + negativeWeight + allowance;
  const unproved = matrix.weights.length <= FEW_ENTRIES ? 0 : UNPROVED_SHARE / effort;
  const isFinal = ({ value }: Bound): boolean =>
    value <= enough || (!options.target && value < found + unproved * (total - found));
  let best = checked({ value: total, proof: "total" }, found);
  for (const proof of likeliestFirst(matrix, total - found)) {
    if (isFinal(best)) break;
    const attempt = { ...options, effort, enough, toBeat: best.value };
    const value =
      proof === "cycles"
        ? total - packingWeight(matrix, attempt, total, pool)
        : await spectralValue(matrix, attempt, pool);
    const bound = checked({ value, proof }, found);
    if (value < best.value) best = bound;
  }
  return best;
}

/** Whichever comes second can often be cut short, or skipped. */
function likeliestFirst(matrix: SignedMatrix, disagreements: number): Bound["proof"][] {
  const hasRoom = packingLimit(matrix) >= 0.9 * disagreements;
  const favoursCycles = hasRoom && (isSparse(matrix) || matrix.weights.length <= MANY_ENTRIES);
  return favoursCycles ? ["cycles", "spectral"] : ["spectral", "cycles"];
}

async function spectralValue(matrix: SignedMatrix, attempt: Attempt, pool: Pool): Promise<number> {
  if (!isSpectralAffordable(matrix, attempt.effort)) return Infinity;
  const value = await spectralBound(matrix, attempt, pool);
  return isWeighted(matrix) ? value : Math.floor(value + 1e-6);
}

function packingWeight(matrix: SignedMatrix, attempt: Attempt, total: number, pool: Pool): number {
  const { seed, effort, enough, toBeat } = attempt;
  if (total - packingLimit(matrix) >= toBeat) return 0;
  const budget = effort * (1e7 + 10 * matrix.weights.length);
  const random = new Random(seed, CYCLE_STREAM);
  return packCycles(matrix, { random, budget, enough: total - enough }, pool);
}

function checked(bound: Bound, found: number): Bound {
  if (bound.value >= found) return bound;
  throw new Error(
    `The ${bound.proof} bound came to ${bound.value}, but a clustering with ${found} agreements ` +
      `exists. This is a bug in Bicluster: please report it, and use --no-bound until it is fixed.`,
  );
}
