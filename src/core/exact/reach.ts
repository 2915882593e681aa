/** Which tables each linear program is tried on. The limits are measured, and never affect truth. */
import { isSparse } from "../bound/cycles";
import { totals, type SignedMatrix } from "../model/matrix";

/** The exact search is exponential in the shorter side, but skips most of it if + entries are few. */
export function isWithinClusterLp(matrix: SignedMatrix): boolean {
  const { rows, columns } = matrix;
  const shorter = Math.min(rows, columns);
  if (rows * columns > 2 ** 18) return false;
  return (
    shorter <= 32 ||
    (shorter <= (isMostlyMissing(matrix) ? 64 : 200) && totals(matrix).positive <= 5000)
  );
}

/** Whether a few hundredths of a second of the cluster LP stand a chance. */
export function isClusterLpCheap(matrix: SignedMatrix): boolean {
  const { rows, columns } = matrix;
  return isWithinClusterLp(matrix) && rows * columns <= 2 ** 16 && totals(matrix).positive <= 1500;
}

export function isMostlyMissing(matrix: SignedMatrix): boolean {
  return totals(matrix).missing > 0.75 * matrix.rows * matrix.columns;
}

/** Every cycle takes a − and three +, so the scarcer of those decides the program's size. */
export function isWithinCycleLp(matrix: SignedMatrix): boolean {
  const { positive, negative } = totals(matrix);
  return isSparse(matrix) && Math.min(negative, positive / 3) <= 3000;
}
