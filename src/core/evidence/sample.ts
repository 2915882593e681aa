import type { SignedMatrix } from "../model/matrix";
import { withEntries } from "../model/reshape";
import type { Random } from "../random";

const FEW_ENTRIES = 2 ** 18;
const LEAST_SHARE = 1 / 8;

/**
 * A large matrix cut down for trial runs: the entries of a random share of its longer side. The
 * others keep their places, with no entries.
 */
export function trialSample(matrix: SignedMatrix, random: Random): SignedMatrix {
  const { rows, columns, columnIndex, weights } = matrix;
  if (weights.length <= FEW_ENTRIES) return matrix;
  const share = Math.max(FEW_ENTRIES / weights.length, LEAST_SHARE);
  const isIn = new Uint8Array(Math.max(rows, columns)).map(() => Number(random.uniform() < share));
  return withEntries(matrix, (entry, row) => isIn[rows >= columns ? row : columnIndex[entry]] > 0);
}
