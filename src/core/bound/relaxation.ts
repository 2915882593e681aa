/**
 * The semidefinite relaxation, solved in low rank: a unit vector for each vertex, and weights
 * W = B + Λ that keep the two ends of a − entry from pointing further apart than clusters can.
 * Nothing here has to be exact, since any outcome gives a valid bound.
 */
import { sumOf, type SignedMatrix } from "../model/matrix";
import { throwIfStopped } from "../monitor";
import type { Pool, Task, Workspace } from "../pool";
import type { Random } from "../random";
import {
  LINES_PER_STEP,
  overSlices,
  stepThrough,
  type LineMatrix,
  type SliceShare,
} from "./line-matrix";

interface VectorSide {
  readonly vectors: Float32Array;
  /** The sum of each vertex's absolute weights. */
  readonly masses: Float32Array;
  /** The length of each vertex's latest weighted sum of its neighbours' vectors. */
  readonly lengths: Float32Array;
}

export interface Relaxation {
  readonly layout: LineMatrix;
  readonly dimension: number;
  /** Minus the inner product of two clusters' vectors: 1/(k − 1), or 0 for any number of them. */
  readonly shift: number;
  readonly positiveWeight: number;
  readonly lines: VectorSide;
  readonly crosses: VectorSide;
  /** W. Never below `layout.given`. */
  readonly weights: Float32Array;
  /** For each slice, its part of each cross's weighted sum. */
  readonly crossSums: Float32Array;
}

/** How a round moves the weights (`step`) and the vectors. */
interface Pace {
  readonly step: number;
  readonly damping: number;
  readonly overshoot: number;
}

/** Moves the weights and the vectors towards their saddle point, in steps that shrink as it nears. */
export function balancing(fractionDone: number): Pace {
  return { step: 0.4 * 0.4 ** fractionDone, damping: 0.12, overshoot: 0 };
}

/** Holds the weights, and over-relaxes the vectors towards the best for them. */
export const SETTLING: Pace = { step: 0, damping: 0, overshoot: 0.4 };

/** More dimensions come closer to the true relaxation, but none beyond the smaller side help. */
export function dimensionFor({ rows, columns }: SignedMatrix, effort: number): number {
  if (Math.min(rows, columns) <= 16 || rows + columns > 2 ** 20) return 16;
  return effort >= 4 && Math.min(rows, columns) > 32 ? 64 : 32;
}

/**
 * Random vectors that lean one way, and − entries that push only lightly, in the arena's current
 * scope. At full weight they would drive clusters to opposite poles, from where a few stray +
 * entries bring them back very slowly. With k = 2, opposite poles are right.
 */
export function startRelaxation(
  layout: LineMatrix,
  { k = Infinity, dimension, random }: { k?: number; dimension: number; random: Random },
  workspace: Workspace,
): Relaxation {
  const { start, index, given, sliceStart } = layout;
  const { arena } = workspace;
  const lines = randomSide(layout.lines, dimension, random, workspace);
  const crosses = randomSide(layout.crosses, dimension, random, workspace);
  const weights = arena.float32(given.length);
  const shift = 1 / (k - 1);
  const push = 0.1 + 0.9 * shift;
  let positiveWeight = 0;
  for (let line = 0; line < layout.lines; line++) {
    throwIfStopped(workspace);
    let mass = 0;
    for (let entry = start[2 * line]; entry < start[2 * line + 2]; entry++) {
      const weight = given[entry];
      weights[entry] = entry < start[2 * line + 1] ? push * weight : weight;
      mass += Math.abs(weight);
      crosses.masses[index[entry]] += Math.abs(weight);
      positiveWeight += (weight + Math.abs(weight)) / 2;
    }
    lines.masses[line] = mass;
  }
  if (layout.expected) {
    const { lines: lineFactors, crosses: crossFactors } = layout.expected;
    const [lineTotal, crossTotal] = [sumOf(lineFactors), sumOf(crossFactors)];
    lineFactors.forEach((factor, line) => (lines.masses[line] += factor * crossTotal));
    crossFactors.forEach((factor, cross) => (crosses.masses[cross] += factor * lineTotal));
  }
  const crossSums = arena.float32((sliceStart.length - 1) * crosses.vectors.length);
  return { layout, dimension, shift, positiveWeight, lines, crosses, weights, crossSums };
}

/** Each coordinate is ±1/√dimension, and three in four are +. */
function randomSide(
  count: number,
  dimension: number,
  random: Random,
  workspace: Workspace,
): VectorSide {
  const { arena } = workspace;
  const vectors = arena.float32(count * dimension);
  const size = 1 / Math.sqrt(dimension);
  for (let first = 0; first < vectors.length; first += 16) {
    throwIfStopped(workspace);
    const draw = random.uint32();
    const bits = draw | (draw >>> 16);
    for (let bit = 0; bit < 16; bit++) vectors[first + bit] = (((bits >> bit) & 1) * 2 - 1) * size;
  }
  return { vectors, masses: arena.float32(count), lengths: arena.float32(count) };
}

/**
 * Moves the weights, then the lines' vectors, then the crosses'. A balancing round returns what
 * the vectors it began with score in the relaxation: no spectral bound on Tr(XᵀBY) can be lower.
 */
export async function relax(relaxation: Relaxation, pace: Pace, pool: Pool): Promise<number> {
  const { layout, lines, crosses, crossSums, shift, positiveWeight } = relaxation;
  const { expected } = layout;
  const pull = expected && weightedSum(crosses.vectors, expected.crosses);
  const scores = await overSlices(layout, RELAX_LINES, { relaxation, pace, pull }, pool);
  const size = crosses.vectors.length;
  for (let slice = 1; slice < scores.length; slice++)
    pool.kernels.addFloats(crossSums.byteOffset, crossSums.byteOffset + 4 * slice * size, size);
  if (expected)
    subtractOuter(crossSums, expected.crosses, weightedSum(lines.vectors, expected.lines));
  turn(crosses, 0, layout.crosses, crossSums, { relaxation, pace }, pool);
  // With an expected term the score is only a guide, so it is never a reason to give up.
  if (expected) return -Infinity;
  const score = scores.reduce((sum, part) => sum + part, shift * positiveWeight);
  return (layout.unit * score) / (1 + shift);
}

/** Σ factor · vector. */
function weightedSum(vectors: Float32Array, factors: Float64Array): Float64Array {
  const sum = new Float64Array(vectors.length / factors.length);
  for (let vertex = 0, at = 0; vertex < factors.length; vertex++) {
    for (let axis = 0; axis < sum.length; axis++) sum[axis] += factors[vertex] * vectors[at++];
  }
  return sum;
}

/** Takes factor · vector from each of the sums. */
function subtractOuter(sums: Float32Array, factors: Float64Array, vector: Float64Array): void {
  for (let vertex = 0, at = 0; vertex < factors.length; vertex++) {
    for (let axis = 0; axis < vector.length; axis++) sums[at++] -= factors[vertex] * vector[axis];
  }
}

interface Round {
  readonly relaxation: Relaxation;
  readonly pace: Pace;
  /** With an expected term: the sum of the crosses' vectors, each times its factor. */
  readonly pull?: Float64Array;
}

/** One pass over the entries serves both sides: each line hands its new vector to its crosses. */
export const RELAX_LINES: Task<Round & SliceShare, number[]> = {
  name: "relax lines",
  run(round, workspace) {
    const lineSums = workspace.arena.float32(LINES_PER_STEP * round.relaxation.dimension);
    return round.slices.map((slice) =>
      workspace.arena.scoped(() => relaxSlice(round, slice, lineSums, workspace)),
    );
  },
};

function relaxSlice(
  round: Round,
  slice: number,
  lineSums: Float32Array,
  workspace: Workspace,
): number {
  const { layout, dimension, shift, lines, crosses, weights } = round.relaxation;
  const { step } = round.pace;
  const { kernels } = workspace;
  const [start, index] = [layout.start.byteOffset, layout.index.byteOffset];
  // W one step further on: moving the vectors by it stops the two from circling each other.
  const ahead = workspace.arena.float32(step > 0 ? layout.longestStep : 0);
  const [own, others] = [lines.vectors.byteOffset, crosses.vectors.byteOffset];
  const size = crosses.vectors.length;
  const sums = round.relaxation.crossSums.subarray(slice * size, (slice + 1) * size).fill(0);
  let score = 0;
  stepThrough(layout, slice, workspace, (first, last) => {
    let moving = weights.byteOffset;
    if (step > 0) {
      const firstEntry = layout.start[2 * first];
      ahead.set(weights.subarray(firstEntry, layout.start[2 * last]));
      moving = ahead.byteOffset - 4 * firstEntry;
      score += kernels.adjustWeights(
        start,
        index,
        first,
        last,
        dimension,
        own,
        others,
        layout.given.byteOffset,
        weights.byteOffset,
        moving,
        step,
        shift,
      );
    }
    kernels.gatherVectors(
      start,
      index,
      moving,
      first,
      last,
      dimension,
      others,
      lineSums.byteOffset,
    );
    if (layout.expected && round.pull) {
      subtractOuter(lineSums, layout.expected.lines.subarray(first, last), round.pull);
    }
    score += turn(lines, first, last, lineSums, round, workspace);
    kernels.scatterVectors(start, index, moving, first, last, dimension, own, sums.byteOffset);
  });
  return score;
}

function turn(
  { vectors, masses, lengths }: VectorSide,
  first: number,
  last: number,
  sums: Float32Array,
  { relaxation, pace }: Round,
  { kernels }: Workspace,
): number {
  return kernels.turnVectors(
    first,
    last,
    relaxation.dimension,
    vectors.byteOffset,
    sums.byteOffset,
    masses.byteOffset,
    lengths.byteOffset,
    pace.damping,
    pace.overshoot,
  );
}
