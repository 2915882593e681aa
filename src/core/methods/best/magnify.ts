import type { Labels } from "../../model/clustering";
import { fixedPointScale, scaleToBudget } from "../../wasm/graph";
import type { SignedMatrix } from "../../model/matrix";

/** A weight of fewer steps of fixed point than this has lost much to rounding. */
const COARSELY_ROUNDED = 256;
const WORTHWHILE_MAGNIFICATION = 16;

/**
 * A few huge weights can round all the others away. This gives a matrix in which the small weights
 * are as they were, and each large one is only just large enough to hold its pair together, or
 * apart, as `labels` have it. There is none if that would not make the rounding much finer.
 */
export function magnified(matrix: SignedMatrix, labels: Labels): SignedMatrix | undefined {
  const { rows, columns, rowStart, columnIndex, weights, background } = matrix;
  if (matrix.expected) return undefined;
  const scale = fixedPointScale(matrix);
  const isSmall = (weight: number): boolean => Math.abs(weight) * scale < COARSELY_ROUNDED;
  let small = -background * (rows * columns - weights.length);
  let large = 0;
  for (let entry = 0; entry < weights.length; entry++) {
    if (isSmall(weights[entry])) small += Math.abs(weights[entry]);
    else large++;
  }
  // The pinned weights would add up to more than small · large.
  const isFutile = large > 0 && scaleToBudget(small * large) < WORTHWHILE_MAGNIFICATION * scale;
  if (small === 0 || isFutile) return undefined;

  const pinned = new Float64Array(weights);
  for (let row = 0; row < rows; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const together = labels[row] === labels[rows + columnIndex[entry]];
      if (!isSmall(weights[entry])) pinned[entry] = together ? 2 * small : -2 * small;
    }
  }
  const fine = { ...matrix, weights: pinned };
  return fixedPointScale(fine) >= WORTHWHILE_MAGNIFICATION * scale ? fine : undefined;
}
