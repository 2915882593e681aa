/** Algorithm 1 as the paper's experiments run it: on random points in place of the whole net. */
import type { Labels } from "../../model/clustering";
import { Cancelled } from "../../errors";
import type { Workspace } from "../../pool";
import type { Random } from "../../random";
import {
  assignmentOracles,
  labelsOf,
  paddedRank,
  usefulClusters,
  type Coefficients,
  type Factors,
} from "./assignment";
import { solveLowRank } from "./low-rank-solver";

/** Matrices C whose k columns are uniform in the unit ball. */
export function* ballSamples(
  rank: number,
  k: number,
  samples: number,
  random: Random,
): Generator<Coefficients> {
  const width = paddedRank(rank);
  for (let sample = 0; sample < samples; sample++) {
    const coefficients = new Array<number>(k * width).fill(0);
    for (let column = 0; column < k; column++)
      drawFromBall(coefficients, column * width, rank, random);
    yield coefficients;
  }
}

/**
 * A uniform point of a sphere, less two of its coordinates, is a uniform point of the ball. The
 * Gaussians that make it come two at a time, by the polar method, which needs no cosine.
 */
function drawFromBall(point: number[], first: number, rank: number, random: Random): void {
  // The two that are left out count only by their squares, whose sum is exponential.
  let squares = -2 * Math.log(random.uniform());
  for (let axis = 0; axis < rank;) {
    const x = 2 * random.uniform() - 1;
    const y = 2 * random.uniform() - 1;
    const square = x * x + y * y;
    if (square >= 1) continue;
    const scale = Math.sqrt((-2 * Math.log(square)) / square);
    squares += (point[first + axis++] = x * scale) ** 2;
    if (axis < rank) squares += (point[first + axis++] = y * scale) ** 2;
  }
  const shrink = 1 / Math.sqrt(squares);
  for (let axis = 0; axis < rank; axis++) point[first + axis] *= shrink;
}

/** The best of `samples` clusterings into at most k clusters, or of fewer when stopped. */
export function sampleClustering(
  factors: Factors,
  settings: { readonly k: number; readonly samples: number; readonly random: Random },
  workspace: Workspace,
): Labels {
  const k = usefulClusters(settings.k, factors.rows.count, factors.columns.count);
  const candidates = ballSamples(factors.rank, k, settings.samples, settings.random);
  const winner = workspace.arena.scoped(() =>
    solveLowRank(assignmentOracles(factors, k, workspace), candidates, workspace.stopped),
  );
  if (!winner) throw new Cancelled();
  return labelsOf(factors, winner.coefficients, workspace);
}
