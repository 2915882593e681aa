/**
 * The deterministic method of Ailon, Avigdor-Elgrabli, Liberty and van Zuylen: solve the LP for
 * distances between the vertices, and cut balls of radius ½ around pivots. docs/paper.md has why
 * that gives at most four times the fewest disagreements.
 */
import { Cancelled, InputError } from "../../errors";
import { CycleLp } from "../../exact/cycle-lp";
import { Meter } from "../../exact/meter";
import { greedyCycles } from "../../exact/packing";
import { ShortestPaths } from "../../exact/shortest-paths";
import { wholeWeights } from "../../exact/whole-weights";
import { minOf } from "../../extremes";
import type { Labels } from "../../model/clustering";
import { totals, weightAt, type SignedMatrix } from "../../model/matrix";
import { throwIfStopped } from "../../monitor";
import type { SolveOptions } from "../../options";
import type { Pool } from "../../pool";
import type { MethodResult } from "../../solution";

/** At the default effort. The LP's time grows about as the cube of the entries. */
const MOST_POSITIVE = 800;
/** The distances between all vertices are written out. */
const MOST_VERTICES = 1000;
/** Distances of exactly ½ are common, and the solver's noise must not part them. */
const RADIUS = 0.5 + 1e-6;

export async function lp(
  matrix: SignedMatrix,
  { k, effort = 1, time }: SolveOptions,
  pool: Pool,
): Promise<MethodResult> {
  const { rows, columns } = matrix;
  const { positive, positiveWeight, negativeWeight } = totals(matrix);
  if (k !== undefined) {
    throw new InputError(
      `--method lp chooses its own number of clusters, so it cannot keep to --k ${k}. ` +
        `Leave out --k, or use another method.`,
    );
  }
  const most = time === undefined ? Math.floor(MOST_POSITIVE * Math.cbrt(effort)) : Infinity;
  if (rows + columns > MOST_VERTICES) {
    throw new InputError(
      `The table is too large for lp, which takes ${MOST_VERTICES} rows and columns in all, not ${rows + columns}. Use --method best or pivot.`,
    );
  }
  if (positive > most) {
    const needed = Math.ceil((positive / MOST_POSITIVE) ** 3);
    throw new InputError(
      `The table is too large for lp, which takes ${most} + entries, not ${positive}. ` +
        (needed <= 100 ? `--effort ${needed} would allow it.` : "Use --method best or pivot."),
    );
  }

  pool.progress("Searching");
  const found = Math.min(positiveWeight, negativeWeight);
  const whole = wholeWeights(matrix, found);
  const meter = new Meter(pool, Infinity, Date.now() + 1000 * (time ?? Infinity));
  const start = greedyCycles(matrix, whole, { seed: 1, found }, pool);
  const program = new CycleLp(matrix, whole, start, meter);
  const highs = await pool.highs();
  if (!meter.finishes(() => program.solve(highs, () => false))) {
    if (pool.stopped()) throw new Cancelled();
    throw new InputError("The time ran out before lp had solved its program. Give it more --time.");
  }
  return { labels: cutBalls(matrix, distances(program), pool), notices: [] };
}

/** Shortest paths along the + entries, up to 1. They keep the triangle inequality, at the LP's cost. */
function distances({ plus, lengths }: CycleLp): Float64Array[] {
  const paths = new ShortestPaths(plus, lengths);
  const vertices = plus.start.length - 1;
  return Array.from({ length: vertices }, (_, source) => {
    const line = new Float64Array(vertices).fill(1);
    paths.search(source, 1, (vertex, distance) => (line[vertex] = distance) < 1);
    return line;
  });
}

/** Each pivot is the one whose ball costs least, against what the LP pays for the pairs it decides. */
function cutBalls(matrix: SignedMatrix, distance: readonly Float64Array[], pool: Pool): Labels {
  const { rows, columns } = matrix;
  const weights = Array.from({ length: rows }, (_, row) =>
    Float64Array.from({ length: columns }, (_, column) => weightAt(matrix, row, column)),
  );
  const labels = new Int32Array(rows + columns).fill(-1);
  let left = [...labels.keys()];
  const ballOf = (pivot: number): number[] => left.filter((one) => distance[pivot][one] <= RADIUS);
  const ratioOf = (pivot: number, sides: readonly number[][]): number => {
    let [cost, paid] = [0, 0];
    for (const member of ballOf(pivot)) {
      for (const other of sides[Number(member < rows)]) {
        const isInside = distance[pivot][other] <= RADIUS;
        if (isInside && member >= rows) continue;
        const weight = weights[Math.min(member, other)][Math.max(member, other) - rows];
        const apart = distance[member][other];
        if (isInside !== weight > 0) cost += Math.abs(weight);
        paid += weight > 0 ? weight * apart : -weight * (1 - apart);
      }
    }
    return cost === 0 ? 0 : cost / paid;
  };
  while (left.length > 0) {
    throwIfStopped(pool);
    const sides = [left.filter((one) => one < rows), left.filter((one) => one >= rows)];
    const ratios = left.map((pivot) => ratioOf(pivot, sides));
    const pivot = left[ratios.indexOf(minOf(ratios))];
    for (const member of ballOf(pivot)) labels[member] = pivot;
    left = left.filter((vertex) => labels[vertex] < 0);
  }
  return labels;
}
