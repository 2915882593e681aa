/** Algorithm 1 as the paper's experiments run it: on random points in place of the whole net. */
import type { Labels } from "../clustering";
import { Cancelled } from "../errors";
import type { Workspace } from "../parallel/pool";
import type { Random } from "../random";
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
    for (let first = 0; first < coefficients.length; first += width) {
      let squares = 0;
      for (let index = first; index < first + rank; index++) {
        coefficients[index] = random.gaussian();
        squares += coefficients[index] ** 2;
      }
      const scale = random.uniform() ** (1 / rank) / Math.sqrt(squares);
      for (let index = first; index < first + rank; index++) coefficients[index] *= scale;
    }
    yield coefficients;
  }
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
