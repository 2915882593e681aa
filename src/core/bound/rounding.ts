/** What floating point can do to a bound, and so when a bound proves an answer optimal. */
import { expectedTotal, isWeighted, sumOf, totals, type SignedMatrix } from "../model/matrix";
import type { Bound } from "../solution";

/** More than rounding can change a sum over the listed entries whose terms' sizes add up to `size`. */
export function roundingAllowance(matrix: SignedMatrix, size: number): number {
  return 2 * (matrix.weights.length + 8) * Number.EPSILON * size;
}

/**
 * More than rounding can change a count of disagreements that is about `count`. Unlisted pairs are
 * counted in whole numbers, and entries that agree are left out, so neither adds to it. An expected
 * term is different: its disagreements are a difference of sums over everything.
 */
export function disagreementsAllowance(matrix: SignedMatrix, count: number): number {
  if (!isWeighted(matrix)) return 0;
  const { expected, weights } = matrix;
  const size = expected ? 4 * (sumOf(weights) + expectedTotal(expected)) : count;
  return roundingAllowance(matrix, size);
}

/** Whether a clustering with `found` disagreements has no more than all must, but for rounding. */
export function provesOptimal(matrix: SignedMatrix, unavoidable: number, found: number): boolean {
  return found - unavoidable <= optimalityTolerance(matrix, found);
}

export function optimalityTolerance(matrix: SignedMatrix, found: number): number {
  return 4 * disagreementsAllowance(matrix, found);
}

/** The bound that follows if no clustering has fewer disagreements than `unavoidable`. */
export function boundOf(matrix: SignedMatrix, unavoidable: number, proof: Bound["proof"]): Bound {
  const { rows, columns, weights, background } = matrix;
  const { positiveWeight, negativeWeight } = totals(matrix);
  const total = positiveWeight + negativeWeight;
  if (!isWeighted(matrix)) return { value: total - unavoidable, unavoidable, proof };
  const listed = Math.max(total + background * (rows * columns - weights.length), 0);
  const allowance = disagreementsAllowance(matrix, listed) + 4 * Number.EPSILON * total;
  return { value: total - unavoidable + allowance, unavoidable, proof };
}
