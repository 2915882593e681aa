/** Swamy's rounding of the semidefinite relaxation: the paper's second baseline. */
import { hasUnlistedWeight, writtenOut } from "../../model/background";
import { layOut } from "../../bound/line-matrix";
import {
  balancing,
  dimensionFor,
  relax,
  startRelaxation,
  type Relaxation,
} from "../../bound/relaxation";
import type { Labels } from "../../model/clustering";
import { Cancelled } from "../../errors";
import type { SignedMatrix } from "../../model/matrix";
import type { Pool } from "../../pool";
import { Random } from "../../random";
import { disagreements } from "../../model/score";
import type { SolveOptions } from "../../options";
import type { MethodResult } from "../../solution";
import { triesAllowed } from "./batches";

const ROUNDS = 60;
const USUAL_CUTS = 100;
/** A background of more pairs than this is thinned to about so many. */
const MOST_BACKGROUND_PAIRS = 2 ** 21;

export async function sdp(
  matrix: SignedMatrix,
  options: SolveOptions,
  pool: Pool,
): Promise<MethodResult> {
  const { k = Infinity, seed, effort = 1, time } = options;
  const { rows, columns } = matrix;
  if (k === 1) return { labels: new Int32Array(rows + columns), notices: [] };
  const { tries, deadline } = triesAllowed(options, undefined, USUAL_CUTS);
  const planes = k < 4 ? 1 : 2;
  const spacing = hasUnlistedWeight(matrix)
    ? Math.ceil((rows * columns) / MOST_BACKGROUND_PAIRS)
    : 1;
  const random = new Random(seed);

  const labels = await pool.arena.scopedAsync(async () => {
    const layout = layOut(writtenOut(matrix, pool, { spacing, random }), pool);
    const start = {
      k: planes === 1 ? 2 : undefined,
      dimension: dimensionFor(matrix, effort),
      random,
    };
    const relaxation = startRelaxation(layout, start, pool);
    const rounds = Math.ceil(ROUNDS * effort);
    await solveRelaxation(relaxation, rounds, deadline - 500 * (time ?? 0), pool);

    let best = { labels: new Int32Array() as Labels, value: -Infinity };
    for (
      let cut = 0;
      cut === 0 || (cut < tries && Date.now() < deadline && !pool.stopped());
      cut++
    ) {
      pool.progress("Rounding", tries < Infinity ? cut / tries : undefined);
      const labels = cutByPlanes(relaxation, planes, random);
      const [rowClusters, columnClusters] = [labels.subarray(0, rows), labels.subarray(rows)];
      const value = -disagreements(matrix, { rowClusters, columnClusters, clusters: 2 ** planes });
      if (value > best.value) best = { labels, value };
    }
    return best.labels;
  });
  const notices =
    spacing > 1
      ? [
          `--method sdp saw 1 in ${spacing} of the unlisted − pairs, each with ${spacing} times its weight.`,
        ]
      : [];
  return { labels: renumbered(labels), notices };
}

/** Vectors can be cut at any time, so a stop after the first round is no error. */
async function solveRelaxation(
  relaxation: Relaxation,
  rounds: number,
  deadline: number,
  pool: Pool,
): Promise<void> {
  for (let round = 0; round === 0 || (round < rounds && Date.now() < deadline); round++) {
    pool.progress("Relaxing", round / rounds);
    try {
      await relax(relaxation, balancing(round / rounds), pool);
    } catch (error) {
      if (error instanceof Cancelled && round > 0) return;
      throw error;
    }
  }
}

/** Numbers each vertex, from 1, by the sides of random hyperplanes on which its vector lies. */
function cutByPlanes(relaxation: Relaxation, planes: number, random: Random): Int32Array {
  const { layout, dimension, lines, crosses } = relaxation;
  const numbers = new Int32Array(layout.lines + layout.crosses).fill(1);
  for (let plane = 0; plane < planes; plane++) {
    const normal = new Float64Array(dimension).map(() => random.gaussian());
    let vertex = 0;
    for (const { vectors } of layout.transposed ? [crosses, lines] : [lines, crosses]) {
      for (let first = 0; first < vectors.length; first += dimension) {
        let side = 0;
        for (let axis = 0; axis < dimension; axis++) side += normal[axis] * vectors[first + axis];
        numbers[vertex++] += Number(side > 0) << plane;
      }
    }
  }
  return numbers;
}

/** Labels must stay below the number of vertices, which can be as few as two. */
function renumbered(numbers: Int32Array): Labels {
  const used = [...new Set(numbers)];
  return numbers.map((number) => used.indexOf(number));
}
