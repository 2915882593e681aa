import type { Address } from "./arena";

/**
 * These take a record of `start`, `index`, `residuals`, `width`, `sums`, `counts` and `shares`. The
 * last three are tables of floats, with `width` of them, a multiple of 4, for each column or row.
 */
export interface ProfileKernels {
  /** shares[row] = Σ (residual · mean − mean²/2) over the row's entries, for each group's means. */
  scoreRows(mixture: Address, means: Address, first: number, last: number): void;
  /** Adds sign · shares[row] to the counts of the row's columns, and times the residual to their sums. */
  addRows(mixture: Address, sign: number, first: number, last: number): void;
  /** For each group, what Σ sum²/count would gain if the row, once taken out of its own, joined it. */
  weighJoining(mixture: Address, row: number, gains: Address): void;
}
