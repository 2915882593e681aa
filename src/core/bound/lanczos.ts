/** An over-estimate of a symmetric matrix's largest eigenvalue. docs/bound.md has the proof. */
import type { Random } from "../random";

export interface LanczosSettings {
  readonly order: number;
  readonly steps: number;
  /** Must not have had any part in making the matrix. */
  readonly random: Random;
  /** The chance that the answer is below the eigenvalue. */
  readonly risk: number;
  /** An answer at or below this is good enough. */
  readonly enough: number;
  /** So is an answer that is at most this share above the eigenvalue. */
  readonly tolerance: number;
}

/** The three-term recurrence: β[j]·v[j+1] = G·v[j] − α[j]·v[j] − β[j−1]·v[j−1]. */
interface Recurrence {
  readonly alphas: number[];
  readonly betas: number[];
}

const STEPS_PER_CHECK = 8;

/** `multiply` writes G·vector to `product`. G has no negative eigenvalue. */
export async function eigenvalueCeiling(
  multiply: (vector: Float64Array, product: Float64Array) => void | Promise<void>,
  { order, steps, random, risk, enough, tolerance }: LanczosSettings,
): Promise<number> {
  // The start's part along the top eigenvector is below 1/growth with a chance under risk/2.
  const growth = (2 * Math.sqrt((2 * order) / Math.PI)) / risk;
  const recurrence: Recurrence = { alphas: [], betas: [] };
  let previous = new Float64Array(order);
  let current = new Float64Array(order).map(() => random.gaussian());
  let next = new Float64Array(order);
  normalise(current);
  let beta = 0;
  for (let step = 0; step < steps; step++) {
    await multiply(current, next);
    subtract(next, beta, previous);
    const alpha = innerProduct(next, current);
    subtract(next, alpha, current);
    beta = normalise(next);
    recurrence.alphas.push(alpha);
    recurrence.betas.push(beta);
    if (!(beta > 0)) break;
    if (step % STEPS_PER_CHECK === STEPS_PER_CHECK - 1) {
      const ceiling = lowestCeiling(recurrence, growth);
      if (ceiling <= enough || isBelowEigenvalue(ceiling / (1 + tolerance), recurrence)) break;
    }
    [previous, current, next] = [current, next, previous];
  }
  return lowestCeiling(recurrence, growth);
}

/**
 * v[j] = p_j(G)·v[0] has length 1, so |p_j| ≤ `growth` at the top eigenvalue. If p_0 to p_j are all
 * positive at a point, p_j only rises from there. So where it passes `growth`, no eigenvalue follows.
 */
function isCeiling(point: number, { alphas, betas }: Recurrence, growth: number): boolean {
  let [before, value] = [0, 1];
  for (let step = 0; step < alphas.length && value > 0; step++) {
    const carried = step > 0 ? betas[step - 1] * before : 0;
    before = value;
    value = ((point - alphas[step]) * value - carried) / betas[step];
    if (value > growth) return true;
  }
  return false;
}

/** If some p_j is not positive at a point, it has a root above, and so has G an eigenvalue. */
function isBelowEigenvalue(point: number, { alphas, betas }: Recurrence): boolean {
  let ratio = point - alphas[0];
  for (let step = 1; step < alphas.length && ratio > 0; step++)
    ratio = point - alphas[step] - betas[step - 1] ** 2 / ratio;
  return ratio <= 0;
}

function lowestCeiling(recurrence: Recurrence, growth: number): number {
  let [low, high] = [0, 1];
  while (!isCeiling(high, recurrence, growth)) {
    if (high === Infinity) return NaN;
    high *= 2;
  }
  for (let halving = 0; halving < 50; halving++) {
    const middle = (low + high) / 2;
    if (isCeiling(middle, recurrence, growth)) high = middle;
    else low = middle;
  }
  return high;
}

export function innerProduct(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < first.length; index++) sum += first[index] * second[index];
  return sum;
}

function subtract(target: Float64Array, factor: number, vector: Float64Array): void {
  for (let index = 0; index < target.length; index++) target[index] -= factor * vector[index];
}

/** Returns the length that the vector had. */
function normalise(vector: Float64Array): number {
  const length = Math.sqrt(innerProduct(vector, vector));
  for (let index = 0; index < vector.length; index++) vector[index] /= length;
  return length;
}
