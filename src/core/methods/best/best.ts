/** The default method: trials from many starts, each annealed and merged, and all fused. */
import { countOf, overBackground, writtenOut } from "../../model/background";
import { fromLabels, toLabels, type Labels } from "../../model/clustering";
import { isWeighted, type SignedMatrix } from "../../model/matrix";
import { alone, type Pool } from "../../pool";
import { disagreements } from "../../model/score";
import type { SolveOptions } from "../../options";
import type { MethodResult } from "../../solution";
import { unmerged, withEmptyMerged } from "./empty-vertices";
import { compact } from "./labels";
import { magnified } from "./magnify";
import { prepare } from "./problem";
import { byClock, byWork, runTrials, workload } from "./lanes";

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
  // The search sees rounded weights. Between its answer and another, the true ones decide.
  const cost = (labels: Labels): number => disagreements(matrix, fromLabels(matrix, labels));
  const better = (first: Labels, second: Labels): Labels =>
    cost(second) < cost(first) ? second : first;

  const merged = options.k === undefined ? undefined : withEmptyMerged(matrix);
  if (merged) {
    const mergedStarts = starts.map((start) => {
      const labels = new Int32Array(merged.matrix.rows + merged.matrix.columns);
      merged.vertexOf.forEach((vertex, original) => (labels[vertex] = start[original]));
      compact(labels);
      return labels;
    });
    const labels = unmerged(await search(merged.matrix, options, mergedStarts, pool), merged);
    return { labels: starts.reduce(better, labels), notices: [] };
  }

  const held = overBestBackground(matrix, pool);
  let labels = await search(held, options, starts, pool);
  if (!isWeighted(matrix)) return { labels, notices: [] };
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
  const began = Date.now();
  const entries = matrix.weights.length;
  const work = workload(entries, effort);
  const isBrief =
    work.lanes === 1 || entries * work.lanes * work.rounds * work.sweeps < WORTH_THREADS;
  const crew = isBrief && time === undefined ? alone(pool) : pool;
  crew.expect(time === undefined ? work.lanes : pool.threads);
  pool.progress("Searching", 0);
  return pool.arena.scopedAsync(() => {
    const problem = prepare(matrix, k, seed, pool);
    const course = time === undefined ? byWork(work) : byClock(began, time, pool.threads);
    return runTrials(problem, course, starts, crew);
  });
}

/** The stronger moves need every − listed, which pays unless nearly all pairs are −. */
function overBestBackground(matrix: SignedMatrix, pool: Pool): SignedMatrix {
  const pairs = matrix.rows * matrix.columns;
  if (matrix.expected) {
    const isDense = matrix.weights.length >= (1 - MOSTLY_NEGATIVE) * pairs;
    return isDense && pairs <= MOST_PAIRS_WRITTEN_OUT ? writtenOut(matrix, pool) : matrix;
  }
  if (matrix.background === 0 && matrix.weights.length <= MOSTLY_NEGATIVE * pairs) return matrix;
  if (countOf(matrix, -1) > MOSTLY_NEGATIVE * pairs) return overBackground(matrix, -1);
  return pairs <= MOST_PAIRS_WRITTEN_OUT ? overBackground(matrix, 0) : matrix;
}
