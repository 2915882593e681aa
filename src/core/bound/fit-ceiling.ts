/** A fit that no k groups of rows exceed, under the objective `profile`. docs/bound.md has the proof. */
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { PROFILE_SHRINKAGE } from "../model/group-sums";
import { sumOf, type SignedMatrix } from "../model/matrix";
import { transposedMatrix } from "../model/reshape";

/** The Gram matrix is on the smaller side. Its eigenvalues cost that side's cube. */
const LARGEST_SIDE = 256;
const MOST_PRODUCTS = 2 ** 28;
/** Far more than rounding changes the Gram matrix's eigenvalues, as a share of their sum. */
const ROUNDING = 1e-9;

/** There is none for a matrix with gaps, or for a large one. */
export function fitCeiling(residuals: SignedMatrix, k: number): number | null {
  const { rows, columns } = residuals;
  const order = Math.min(rows, columns);
  if (residuals.weights.length < rows * columns) return null;
  if (order > LARGEST_SIDE || order * rows * columns > MOST_PRODUCTS) return null;

  const { weights } = rows <= columns ? residuals : transposedMatrix(residuals);
  const length = weights.length / order;
  const gram = new Matrix(order, order);
  for (let first = 0; first < order; first++) {
    for (let second = 0; second <= first; second++) {
      let sum = 0;
      for (let at = 0; at < length; at++)
        sum += weights[first * length + at] * weights[second * length + at];
      gram.set(first, second, sum).set(second, first, sum);
    }
  }
  const { realEigenvalues } = new EigenvalueDecomposition(gram, { assumeSymmetric: true });
  const largest = realEigenvalues.toSorted((one, other) => other - one).slice(0, k);
  return (
    (sumOf(largest) + ROUNDING * largest.length * gram.trace()) *
    (rows / (rows + PROFILE_SHRINKAGE))
  );
}
