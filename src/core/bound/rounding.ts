import { isWeighted, totals, type SignedMatrix } from "../model/matrix";

/** More than rounding can change a sum over the entries or the vertices, in any order. */
export function roundingAllowance(matrix: SignedMatrix): number {
  const { positiveWeight, negativeWeight } = totals(matrix);
  const terms = matrix.weights.length + matrix.rows + matrix.columns + 8;
  return 2 * terms * Number.EPSILON * (positiveWeight + negativeWeight) + 4 * Number.MIN_VALUE;
}

/** A bound that is no further than this above some agreements proves them optimal. */
export function optimalityTolerance(matrix: SignedMatrix): number {
  return isWeighted(matrix) ? 3 * roundingAllowance(matrix) : 0;
}
