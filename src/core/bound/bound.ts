/** How many disagreements every clustering has, and so how many agreements none exceeds. */
import { writtenOut } from "../model/background";
import { isWeighted, totals, type SignedMatrix } from "../model/matrix";
import { throwIfStopped } from "../monitor";
import type { Pool } from "../pool";
import type { Bound } from "../solution";
import { isSparse, packCycles, packingLimit } from "./cycles";
import { boundOf, disagreementsAllowance, optimalityTolerance } from "./rounding";
import {
  isSpectralAffordable,
  isWorthWritingOut,
  spectralBound,
  type SquaresBudget,
} from "./spectral";

export interface BoundOptions {
  /** Bound only the clusterings with at most this many clusters. */
  readonly k?: number;
  readonly seed: number;
  /** The disagreements of a clustering in hand, which keeps to `k`. */
  readonly found: number;
  /** Stop once no more than this many of them are left unproved. */
  readonly slack?: number;
  /** A multiple of the default work. More gives a lower bound. */
  readonly effort?: number;
  /** Where it can be afforded, this takes the place of `effort` in the spectral bound. */
  readonly squares?: SquaresBudget;
}

/** What one argument is told: proving `enough` ends the work, and `toBeat` is proved already. */
interface Attempt extends BoundOptions {
  readonly effort: number;
  readonly enough: number;
  readonly toBeat: number;
}

type Proved = Pick<Bound, "unavoidable" | "proof">;

/** On a large matrix, a bound that leaves only this share of the disagreements unproved is final. */
const UNPROVED_SHARE = 0.05;
const FEW_ENTRIES = 2 ** 14;
const MANY_ENTRIES = 2 ** 18;

/**
 * The best of the spectral, cycle and total bounds, which docs/bound.md proves. Throws Cancelled
 * when stopped.
 */
export async function upperBound(
  matrix: SignedMatrix,
  options: BoundOptions,
  pool: Pool,
): Promise<Bound> {
  throwIfStopped(pool);
  pool.progress("Bounding", 0);
  const { unavoidable, proof } = await prove(matrix, options, pool);
  if (!(unavoidable <= options.found)) {
    throw new Error(
      `The ${proof} bound came to ${unavoidable} disagreements, but a clustering with ` +
        `${options.found} exists. This is a bug in Bicluster: please report it, and use ` +
        `--no-bound until it is fixed.`,
    );
  }
  return boundOf(matrix, unavoidable, proof);
}

async function prove(matrix: SignedMatrix, options: BoundOptions, pool: Pool): Promise<Proved> {
  const { k, found, slack = 0, effort = 1 } = options;
  const lowered = (count: number): number =>
    Math.max(count - disagreementsAllowance(matrix, count), 0);
  if (k === 1) return { unavoidable: lowered(totals(matrix).negativeWeight), proof: "spectral" };

  // Written out, an expected term can take part in cycles, and the spectral bound is tighter.
  const held =
    matrix.expected && isWorthWritingOut(matrix, effort) ? writtenOut(matrix, pool) : matrix;
  const wanted = found - Math.max(slack, optimalityTolerance(matrix, found) / 2);
  // A bound on signs is rounded up to a whole number of disagreements.
  const enough = isWeighted(matrix) ? wanted : Math.ceil(wanted) - 0.999;
  const unproved = matrix.weights.length <= FEW_ENTRIES ? 0 : UNPROVED_SHARE / effort;
  const isFinal = (count: number): boolean =>
    count >= enough || (options.slack === undefined && count > (1 - unproved) * found);

  let best: Proved = { unavoidable: 0, proof: "total" };
  for (const proof of likeliestFirst(held, found)) {
    if (isFinal(best.unavoidable)) break;
    const attempt = { ...options, effort, enough, toBeat: best.unavoidable };
    const unavoidable =
      proof === "cycles"
        ? packingWeight(held, attempt, pool)
        : await spectralCount(held, attempt, pool);
    // A count that is not a number is kept, so that it is reported as a bug.
    if (!(unavoidable <= best.unavoidable)) best = { unavoidable, proof };
  }
  return { ...best, unavoidable: lowered(best.unavoidable) };
}

/** Whichever comes second can often be cut short, or skipped. */
function likeliestFirst(matrix: SignedMatrix, disagreements: number): Bound["proof"][] {
  if (matrix.expected) return ["spectral"];
  const hasRoom = packingLimit(matrix) >= 0.9 * disagreements;
  const favoursCycles = hasRoom && (isSparse(matrix) || matrix.weights.length <= MANY_ENTRIES);
  return favoursCycles ? ["cycles", "spectral"] : ["spectral", "cycles"];
}

async function spectralCount(matrix: SignedMatrix, attempt: Attempt, pool: Pool): Promise<number> {
  if (!isSpectralAffordable(matrix, attempt.effort)) return 0;
  const count = await spectralBound(matrix, attempt, pool);
  return isWeighted(matrix) ? count : Math.ceil(count - 1e-6);
}

function packingWeight(matrix: SignedMatrix, attempt: Attempt, pool: Pool): number {
  const { seed, effort, enough, toBeat } = attempt;
  if (packingLimit(matrix) <= toBeat) return 0;
  return packCycles(matrix, { seed, effort, enough }, pool);
}
