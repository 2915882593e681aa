/** The spectral bound: Tr(XᵀBY) ≤ σ·√(Σa·Σb), with Λ, a and b from the relaxation. */
import { expectedTotal, totals, type SignedMatrix } from "../model/matrix";
import { throwIfStopped } from "../monitor";
import type { Pool } from "../pool";
import { Random } from "../random";
import { writtenOut } from "../model/background";
import { layOut } from "./line-matrix";
import {
  balancing,
  dimensionFor,
  relax,
  SETTLING,
  startRelaxation,
  type Relaxation,
} from "./relaxation";
import { roundingAllowance } from "./rounding";
import { singularValueCeiling } from "./singular-value";
import { areSquaresAffordable, Squares } from "./squares";

export interface SpectralSettings {
  readonly k?: number;
  readonly seed: number;
  readonly effort: number;
  /** The disagreements of a clustering in hand. */
  readonly found: number;
  /** Proving this many disagreements ends the work. */
  readonly enough: number;
  /** Proving no more than this many is of no use. */
  readonly toBeat: number;
  readonly squares?: SquaresBudget;
}

/** Strengthen the relaxation by squares, for so many rounds. */
export interface SquaresBudget {
  readonly rounds: number;
  /** As from `Date.now()`. With it, the rounds are doubled for as long as that pays. */
  readonly deadline?: number;
}

const BALANCING_ROUNDS = 30;
const SETTLING_ROUNDS = 20;
/** The last rounds of settling do not overshoot, so that the lengths are those of a rest point. */
const CALM_ROUNDS = 2;
/** Squares call for as many dimensions, and as fine a margin on σ, as this effort does. */
const SQUARES_EFFORT = 4;
/** Rounds with squares are doubled no more, once that closes less than this share of the gap. */
const LEAST_CLOSING = 0.01;
const MOST_LANCZOS_STEPS = 400;
/** The margin on σ may add this share to the gap between the answer and the bound. */
const MARGIN_SHARE = 0.02;
/** The chance that a call's answer is wrong. Each stage takes half of what is left. */
const RISK = 1e-11;
const STREAM = -100;
const MOST_WRITTEN_PAIRS = 2 ** 22;
/** An expected term is written out up to this many pairs, however few of them are listed. */
const FEW_PAIRS = 2 ** 18;
const MOST_BYTES = 2.5 * 2 ** 30;

/** Unlisted pairs are written out only where they are few, and the listed ones not too sparse. */
export function isWorthWritingOut(matrix: SignedMatrix, effort: number): boolean {
  const { rows, columns, weights, expected } = matrix;
  const allowed = (expected ? FEW_PAIRS : 2 ** 12) + 16 * effort * weights.length;
  return rows * columns <= Math.min(allowed, MOST_WRITTEN_PAIRS);
}

export function isSpectralAffordable(matrix: SignedMatrix, effort: number): boolean {
  const { rows, columns, weights, background } = matrix;
  if (background !== 0) return isWorthWritingOut(matrix, effort);
  return 16 * weights.length + 6 * dimensionFor(matrix, effort) * (rows + columns) <= MOST_BYTES;
}

/**
 * Disagreements that every clustering has: −Infinity if it could not beat `toBeat`. A background is
 * written out, and an expected term stays inside the matrix products.
 */
export function spectralBound(
  matrix: SignedMatrix,
  settings: SpectralSettings,
  pool: Pool,
): Promise<number> {
  const { k, seed, effort, enough, toBeat } = settings;
  return pool.arena.scopedAsync(async () => {
    const listed = matrix.expected ? matrix : writtenOut(matrix, pool);
    if (settings.squares && areSquaresAffordable(listed))
      return withSquares(listed, settings, settings.squares, pool);
    const start = { k, dimension: dimensionFor(matrix, effort), random: new Random(seed, STREAM) };
    const relaxation = startRelaxation(layOut(listed, pool), start, pool);
    const efforts = stageEfforts(effort);
    let proved = -Infinity;
    for (const [stage, stageEffort] of efforts.entries()) {
      const progress = (fraction: number): void =>
        pool.progress("Bounding", (stage + fraction) / efforts.length);
      const useless = totals(listed).positiveWeight - Math.max(toBeat, proved);
      if (!(await improve(relaxation, stageEffort, useless, pool, progress))) break;
      const staged = { ...settings, effort: stageEffort };
      proved = Math.max(proved, await certify(listed, relaxation, staged, stage, pool, progress));
      if (proved >= enough) break;
    }
    return proved;
  });
}

async function withSquares(
  listed: SignedMatrix,
  settings: SpectralSettings,
  { rounds: first, deadline }: SquaresBudget,
  pool: Pool,
): Promise<number> {
  const { k, seed, found, enough, toBeat } = settings;
  const random = new Random(seed, STREAM);
  const start = { k, dimension: dimensionFor(listed, SQUARES_EFFORT), random };
  const relaxation = startRelaxation(layOut(listed, pool), start, pool);
  for (let round = 0; round < BALANCING_ROUNDS; round++)
    await relax(relaxation, balancing(round / BALANCING_ROUNDS), pool);
  const squares = new Squares(relaxation, random, pool);
  const staged = { ...settings, effort: SQUARES_EFFORT };
  let proved = -Infinity;
  for (let stage = 0; ; stage++) {
    const began = Date.now();
    const progress = (fraction: number): void => pool.progress("Bounding", fraction);
    await squares.balance((round) => {
      const byClock = (Date.now() - began) / Math.max((deadline ?? Infinity) - began, 1);
      const done = Math.max(round / (first * 2 ** stage), byClock);
      progress(0.7 * Math.min(done, 1));
      return done;
    });
    const paid = squares.fix() * relaxation.layout.unit + Number.MIN_VALUE;
    await settle(relaxation, SQUARES_EFFORT, pool);
    const before = Math.max(proved, toBeat);
    proved = Math.max(
      proved,
      await certify(listed, relaxation, { ...staged, paid }, stage, pool, progress),
    );
    const isPaying = proved - before > LEAST_CLOSING * (found - before);
    // A stage that is cut to less than the last one's length would end no better.
    const hasTime = deadline !== undefined && deadline - Date.now() > Date.now() - began;
    if (proved >= enough || !isPaying || !hasTime) return proved;
  }
}

/** Longer is not always better, so a large effort takes a bound at each doubling. */
function stageEfforts(effort: number): number[] {
  return effort <= 1 ? [effort] : [...stageEfforts(Math.max(effort / 2, 1)), effort];
}

/** Returns false as soon as it is clear that no bound on the trace can be below `useless`. */
async function improve(
  relaxation: Relaxation,
  effort: number,
  useless: number,
  pool: Pool,
  progress: (fraction: number) => void,
): Promise<boolean> {
  const rounds = Math.ceil(BALANCING_ROUNDS * effort);
  for (let round = 0; round < rounds; round++) {
    progress((0.5 * round) / rounds);
    if ((await relax(relaxation, balancing(round / rounds), pool)) >= useless) return false;
  }
  await settle(relaxation, effort, pool);
  return true;
}

async function settle(relaxation: Relaxation, effort: number, pool: Pool): Promise<void> {
  for (let left = Math.ceil(SETTLING_ROUNDS * Math.sqrt(effort)) + CALM_ROUNDS; left > 0; left--)
    await relax(relaxation, left > CALM_ROUNDS ? SETTLING : { ...SETTLING, overshoot: 0 }, pool);
}

/** Turns the relaxation as it stands into a proved bound, in doubles. `paid` is for any squares. */
async function certify(
  listed: SignedMatrix,
  relaxation: Relaxation,
  { k = Infinity, seed, effort, found, enough, paid = 0 }: SpectralSettings & { paid?: number },
  stage: number,
  pool: Pool,
  progress: (fraction: number) => void,
): Promise<number> {
  const { layout, weights, lines, crosses } = relaxation;
  const sizes = Math.sqrt(makePositive(lines) * makePositive(crosses));
  // Tr(XᵀBY) ≤ fixed + slope · σ, where σ is close to 1. The disagreements are |E⁺| less that.
  const slope = (1 - 1 / k) * sizes * layout.unit;
  const { positiveWeight, negativeWeight } = totals(listed);
  const expected = listed.expected ? expectedTotal(listed.expected) : 0;
  const [sum, sumOfSizes] = k === Infinity ? [0, 0] : sums(weights, pool);
  const fixed = paid + (k === Infinity ? 0 : (sum * layout.unit - expected) / k);
  const moved = paid > 0 ? paid + sumOfSizes * layout.unit : 0;
  const size = positiveWeight + negativeWeight + 2 * expected + moved;
  // Products of denormal numbers round by a fixed amount, and not by a share.
  const start = positiveWeight - fixed - roundingAllowance(listed, size) - 4 * Number.MIN_VALUE;
  const steps = Math.ceil(MOST_LANCZOS_STEPS * Math.sqrt(effort));
  let step = 0;
  const sigma = await singularValueCeiling(
    { layout, weights, lineSizes: lines.lengths, crossSizes: crosses.lengths },
    {
      steps,
      random: new Random(seed, STREAM - 1 - stage),
      risk: RISK / 2 ** (stage + 1),
      enough: Math.max((start - enough) / slope - 1e-8, 0) ** 2,
      tolerance: Math.max((2 * MARGIN_SHARE * (found - start + slope)) / slope / effort, 1e-10),
    },
    pool,
    () => progress(0.7 + (0.3 * ++step) / steps),
  );
  return start - (1 - 1 / k) * sizes * sigma * layout.unit;
}

/** Lifts the lengths clear of 0, to serve as a or b, and returns their sum. */
function makePositive({ lengths, masses }: Relaxation["lines"]): number {
  let total = 0;
  for (let vertex = 0; vertex < lengths.length; vertex++) {
    lengths[vertex] = Math.max(lengths[vertex], 1e-4 * masses[vertex], 1e-20);
    total += lengths[vertex];
  }
  return total;
}

/** Of the weights, and of their sizes. */
function sums(weights: Float32Array, pool: Pool): [number, number] {
  let total = 0;
  let sizes = 0;
  for (let entry = 0; entry < weights.length; entry++) {
    if (entry % 2 ** 20 === 0) throwIfStopped(pool);
    total += weights[entry];
    sizes += Math.abs(weights[entry]);
  }
  return [total, sizes];
}
