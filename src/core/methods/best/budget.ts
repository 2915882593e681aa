/** How much work an effort stands for. It depends on the matrix alone, never on the machine. */

/** `lanes` independent lines of trials, each `rounds` long, with `sweeps` in each trial. */
export interface Budget {
  readonly lanes: number;
  readonly rounds: number;
  readonly sweeps: number;
}

const SWEEPS = 100;
const FEWEST_SWEEPS = 2;
/** Below this many entries, longer lanes do better than more of them. */
const SMALL = 20_000;

/**
 * The usual number of trials is 8 at 100,000 entries and 4 from a million on. Small matrices can
 * afford more, and tiny ones need few. Effort goes half into more trials, half into longer ones.
 */
export function budget(entries: number, effort: number): Budget {
  const usual = Math.min(Math.max(8 * (100_000 / entries) ** 0.3, 4), 32, 16 + entries / 32);
  const wanted = usual * Math.sqrt(effort);
  const even = Math.max(2 * Math.round(wanted / 2), 1);
  const lanes = Math.min(even, entries < SMALL ? 8 : 16);
  const rounds = Math.max(Math.round(wanted / lanes), 1);
  const sweeps = Math.max((SWEEPS * usual * effort) / (lanes * rounds), FEWEST_SWEEPS);
  return { lanes, rounds, sweeps };
}
