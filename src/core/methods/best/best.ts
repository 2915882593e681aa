/** The default method: trials from many starts, each annealed and merged, and all fused. */
import { countOf, overBackground } from "../../model/background";
import { fromLabels, toLabels, type Labels } from "../../model/clustering";
import { isWeighted, type SignedMatrix } from "../../model/matrix";
import type { MethodResult } from "../paper/batches";
import { alone, type Pool } from "../../pool";
import { agreements } from "../../model/score";
import type { SolveOptions } from "../../options";
import { budget } from "./budget";
import { magnified } from "./magnify";
import { prepare } from "./problem";
import { counted, runTrials, timed } from "./trials";

/** Where more than this share of all pairs are plain −, they are cheaper as a background. */
const MOSTLY_NEGATIVE = 0.85;
const MOST_PAIRS_WRITTEN_OUT = 2 ** 25;
/** Starting and warming up threads costs more than they save on fewer entries × sweeps. */
const WORTH_THREADS = 1e8;

export async function best(
  matrix: SignedMatrix,
  options: SolveOptions,
  pool: Pool,
): Promise<MethodResult> {
  const starts = (options.starts ?? []).map((start) => toLabels(matrix, start));
  const held = overBestBackground(matrix);
  let labels = await search(held, options, starts, pool);
  if (!isWeighted(matrix)) return { labels, notices: [] };

  // The search saw rounded weights. From here on, the true ones decide.
  const better = (first: Labels, second: Labels): Labels =>
    agreements(matrix, fromLabels(matrix, second)) > agreements(matrix, fromLabels(matrix, first))
      ? second
      : first;
  labels = starts.reduce(better, labels);
  for (
    let fine = magnified(held, labels);
    fine && !pool.stopped();
    fine = magnified(fine, labels)
  ) {
    labels = better(labels, await search(fine, { ...options, time: undefined }, [labels], pool));
  }
  return { labels, notices: [] };
}

async function search(
  matrix: SignedMatrix,
  { k = Infinity, seed, effort = 1, time }: SolveOptions,
  starts: readonly Labels[],
  pool: Pool,
): Promise<Labels> {
  const entries = matrix.weights.length;
  const work = budget(entries, effort);
  const course = time === undefined ? counted(work) : timed(Date.now(), time, pool.threads);
  const isBrief =
    work.lanes === 1 || entries * work.lanes * work.rounds * work.sweeps < WORTH_THREADS;
  pool.progress("Searching", 0);
  return pool.arena.scopedAsync(() => {
    const problem = prepare(matrix, k, seed, pool);
    return runTrials(problem, course, starts, isBrief && time === undefined ? alone(pool) : pool);
  });
}

/** The stronger moves need every − listed, which pays unless nearly all pairs are −. */
function overBestBackground(matrix: SignedMatrix): SignedMatrix {
  const pairs = matrix.rows * matrix.columns;
  if (matrix.background === 0 && matrix.weights.length <= MOSTLY_NEGATIVE * pairs) return matrix;
  if (countOf(matrix, -1) > MOSTLY_NEGATIVE * pairs) return overBackground(matrix, -1);
  return pairs <= MOST_PAIRS_WRITTEN_OUT ? overBackground(matrix, 0) : matrix;
}
