/** Algorithm 1: the maximum of Tr(XᵀÃY) over any two sets that have linear oracles. */

/**
 * A set's linear oracle P, tied to one factor F of Ã = (UΣ)·Vᵀ. Every matrix that it is asked about
 * is F·C for a small r × k matrix C, so neither that product nor Ã is ever written out.
 */
export interface Oracle<Coefficients> {
  /** Takes X = P(F·C) as its choice, and returns Tr(Xᵀ·F·C). */
  maximise(coefficients: Coefficients): number;
  /** Fᵀ·X, for its latest choice. */
  project(): Coefficients;
}

export interface Oracles<Coefficients> {
  /** P_X, with the factor UΣ. */
  readonly rows: Oracle<Coefficients>;
  /** P_Y, with the factor V. */
  readonly columns: Oracle<Coefficients>;
}

export interface Winner<Coefficients> {
  readonly coefficients: Coefficients;
  /** Tr(XᵀÃY). */
  readonly value: number;
}

/** Steps 4 to 7. Leaves X and Y as the oracles' choices, and returns Tr(XᵀÃY). */
export function choosePair<Coefficients>(
  { rows, columns }: Oracles<Coefficients>,
  coefficients: Coefficients,
): number {
  rows.maximise(coefficients);
  // Rᵀ = ÃᵀX = V·(UΣ)ᵀX
  return columns.maximise(rows.project());
}

/** Steps 3 to 10: the first of the best candidates, if there is any. */
export function solveLowRank<Coefficients>(
  oracles: Oracles<Coefficients>,
  candidates: Iterable<Coefficients>,
  stopped: () => boolean,
): Winner<Coefficients> | undefined {
  let winner: Winner<Coefficients> | undefined;
  for (const coefficients of candidates) {
    const value = choosePair(oracles, coefficients);
    if (!winner || value > winner.value) winner = { coefficients, value };
    if (stopped()) break;
  }
  return winner;
}
