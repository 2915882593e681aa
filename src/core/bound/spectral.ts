/** The spectral bound: Tr(XᵀBY) ≤ σ·√(Σa·Σb), with Λ, a and b from the relaxation. */
import { totals, type SignedMatrix } from "../model/matrix";
import { throwIfStopped } from "../monitor";
import type { Pool } from "../pool";
import { Random } from "../random";
import { writtenOut } from "./background";
import { layOut } from "./layout";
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

export interface SpectralSettings {
  readonly k?: number;
  readonly seed: number;
  readonly effort: number;
  readonly found: number;
  /** A bound of this or less ends the work. */
  readonly enough: number;
  /** A bound of this or more is of no use. */
  readonly toBeat: number;
}

const BALANCING_ROUNDS = 30;
const SETTLING_ROUNDS = 20;
/** The last rounds of settling do not overshoot, so that the lengths are those of a rest point. */
const CALM_ROUNDS = 2;
const MOST_LANCZOS_STEPS = 400;
/** The margin on σ may add this share to the gap between the agreements found and the bound. */
const MARGIN_SHARE = 0.02;
/** The chance that a call's answer is wrong. Each stage takes half of what is left. */
const RISK = 1e-11;
const STREAM = -100;
const MOST_WRITTEN_PAIRS = 2 ** 22;
const MOST_BYTES = 2.5 * 2 ** 30;

/** A background is written out only where it is small, and the + entries are not too sparse. */
export function isSpectralAffordable(matrix: SignedMatrix, effort: number): boolean {
  const { rows, columns, weights, background } = matrix;
  const worthWriting = Math.min(2 ** 12 + 16 * effort * weights.length, MOST_WRITTEN_PAIRS);
  if (background !== 0) return rows * columns <= worthWriting;
  return 16 * weights.length + 6 * dimensionFor(matrix, effort) * (rows + columns) <= MOST_BYTES;
}

/** A number of agreements that no clustering exceeds: Infinity if it could not beat `toBeat`. */
export function spectralBound(
  matrix: SignedMatrix,
  settings: SpectralSettings,
  pool: Pool,
): Promise<number> {
  const { k, seed, effort, enough, toBeat } = settings;
  return pool.arena.scopedAsync(async () => {
    const listed = writtenOut(matrix, pool);
    const start = { k, dimension: dimensionFor(matrix, effort), random: new Random(seed, STREAM) };
    const relaxation = startRelaxation(layOut(listed, pool), start, pool);
    const efforts = stageEfforts(effort);
    let lowest = Infinity;
    for (const [stage, stageEffort] of efforts.entries()) {
      const progress = (fraction: number): void =>
        pool.progress("Bounding", (stage + fraction) / efforts.length);
      const useless = Math.min(toBeat, lowest) - totals(listed).negativeWeight;
      if (!(await improve(relaxation, stageEffort, useless, pool, progress))) break;
      const staged = { ...settings, effort: stageEffort };
      lowest = Math.min(lowest, await certify(listed, relaxation, staged, stage, pool, progress));
      if (lowest <= enough) break;
    }
    return lowest;
  });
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
  const balancingRounds = Math.ceil(BALANCING_ROUNDS * effort);
  const rounds = balancingRounds + Math.ceil(SETTLING_ROUNDS * Math.sqrt(effort)) + CALM_ROUNDS;
  for (let round = 0; round < rounds; round++) {
    progress((0.7 * round) / rounds);
    if (round >= balancingRounds) {
      const isCalm = round >= rounds - CALM_ROUNDS;
      await relax(relaxation, isCalm ? { ...SETTLING, overshoot: 0 } : SETTLING, pool);
    } else {
      const score = await relax(relaxation, balancing(round / balancingRounds), pool);
      if (score >= useless) return false;
    }
  }
  return true;
}

/** Turns the relaxation as it stands into a proved bound. Everything here is in doubles. */
async function certify(
  listed: SignedMatrix,
  relaxation: Relaxation,
  { k = Infinity, seed, effort, found, enough }: SpectralSettings,
  stage: number,
  pool: Pool,
  progress: (fraction: number) => void,
): Promise<number> {
  const { layout, weights, lines, crosses } = relaxation;
  const sizes = Math.sqrt(makePositive(lines) * makePositive(crosses));
  // agreements ≤ fixed + slope · σ, where σ is close to 1.
  const slope = (1 - 1 / k) * sizes * layout.unit;
  const constantPart = k === Infinity ? 0 : (sum(weights, pool) / k) * layout.unit;
  const fixed = totals(listed).negativeWeight + constantPart + roundingAllowance(listed);

  const steps = Math.ceil(MOST_LANCZOS_STEPS * Math.sqrt(effort));
  let step = 0;
  const sigma = await singularValueCeiling(
    { layout, weights, lineSizes: lines.lengths, crossSizes: crosses.lengths },
    {
      steps,
      random: new Random(seed, STREAM - 1 - stage),
      risk: RISK / 2 ** (stage + 1),
      enough: Math.max((enough - fixed) / slope - 1e-8, 0) ** 2,
      tolerance: Math.max((2 * MARGIN_SHARE * (fixed + slope - found)) / slope / effort, 1e-10),
    },
    pool,
    () => progress(0.7 + (0.3 * ++step) / steps),
  );
  return fixed + (1 - 1 / k) * sizes * sigma * layout.unit;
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

function sum(weights: Float32Array, pool: Pool): number {
  let total = 0;
  for (let entry = 0; entry < weights.length; entry++) {
    if (entry % 2 ** 20 === 0) throwIfStopped(pool);
    total += weights[entry];
  }
  return total;
}
