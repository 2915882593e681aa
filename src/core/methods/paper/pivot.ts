/** PivotBiCluster, by Ailon, Avigdor-Elgrabli, Liberty and van Zuylen: the paper's first baseline. */
import type { Labels } from "../../model/clustering";
import { InputError } from "../../errors";
import { matrixGraph, type MatrixGraph } from "../../wasm/graph";
import { isWeighted, netWeights, type SignedMatrix } from "../../model/matrix";
import { throwIfStopped } from "../../monitor";
import type { Pool, Task, Workspace } from "../../pool";
import { Random } from "../../random";
import type { SolveOptions } from "../../options";
import type { MethodResult } from "../../solution";
import { bestOfBatches, triesAllowed, type Batch } from "./batches";

const USUAL_RESTARTS = 50;
const UNSETTLED = -1;

export async function pivot(
  matrix: SignedMatrix,
  options: SolveOptions,
  pool: Pool,
): Promise<MethodResult> {
  if (options.k !== undefined) {
    throw new InputError(
      `--method pivot chooses its own number of clusters, so it cannot keep to --k ${options.k}. ` +
        `Leave out --k, or use another method.`,
    );
  }
  const { tries, deadline } = triesAllowed(options, options.restarts, USUAL_RESTARTS);
  const { winner } = await pool.arena.scopedAsync(() => {
    const graph = matrixGraph(signsOf(matrix, pool), pool);
    const costPerTry = 500 + 5 * matrix.weights.length + 30 * graph.vertices;
    const plan = { tries, deadline, costPerTry };
    return bestOfBatches(RESTART_PIVOT, { graph, seed: options.seed }, plan, pool);
  });
  const notices = isWeighted(matrix)
    ? ["--method pivot uses only the signs. Its agreements are still counted by weight."]
    : [];
  return { labels: winner.labels, notices };
}

function signsOf(matrix: SignedMatrix, workspace: Workspace): SignedMatrix {
  if (!isWeighted(matrix)) return matrix;
  const net = netWeights(matrix);
  const weights = new Int8Array(net.length);
  for (let entry = 0; entry < weights.length; entry++) {
    if (entry % 2 ** 20 === 0) throwIfStopped(workspace);
    weights[entry] = Math.sign(net[entry]);
  }
  const background = matrix.expected ? -1 : matrix.background;
  return { ...matrix, weights, background, expected: undefined };
}

interface PivotRun {
  readonly labels: Labels;
  /** Tr(XᵀBY) for the signs, in which a missing entry counts for nothing. */
  readonly value: number;
}

export const RESTART_PIVOT: Task<
  { graph: MatrixGraph; seed: number } & Batch,
  PivotRun | undefined
> = {
  name: "restart pivot",
  run({ graph, seed, number, count }, workspace) {
    const random = new Random(seed, number);
    const degrees = plusDegrees(graph, workspace);
    let best: PivotRun | undefined;
    for (let restart = 0; restart < count; restart++) {
      const run = pivotOnce(graph, degrees.slice(), random, workspace);
      if (workspace.stopped()) break;
      if (!best || run.value > best.value) best = run;
    }
    return best;
  },
};

function plusDegrees(
  { rows, start, weight, penalty }: MatrixGraph,
  workspace: Workspace,
): Int32Array {
  const degrees = new Int32Array(rows);
  for (let row = 0; row < rows && !workspace.stopped(); row++)
    for (let edge = start[row]; edge < start[row + 1]; edge++)
      degrees[row] += Number(weight[edge] > penalty);
  return degrees;
}

/**
 * One run. `degrees` counts each row's + columns that are in no cluster yet. A row that shares none
 * with the pivot always waits, so only the pivot's columns are read, and a run reads each once.
 */
function pivotOnce(
  graph: MatrixGraph,
  degrees: Int32Array,
  random: Random,
  workspace: Workspace,
): PivotRun {
  const { rows, vertices, start, neighbour, weight, penalty } = graph;
  const labels = new Int32Array(vertices).fill(UNSETTLED);
  const shared = new Int32Array(rows);
  const gains = new Int32Array(rows);
  const order = new Int32Array(rows).map((_, row) => row);
  random.shuffle(order);
  // Rows with no + at all are settled by the first pivot, and join it if it has none either.
  const firstIsBare = degrees[order[0]] === 0;
  for (const row of order) if (degrees[row] === 0) labels[row] = firstIsBare ? order[0] : row;

  let value = 0;
  for (const pivotRow of order) {
    if (labels[pivotRow] !== UNSETTLED) continue;
    const size = degrees[pivotRow];
    const met: number[] = [];
    for (let edge = start[pivotRow]; edge < start[pivotRow + 1]; edge++) {
      const column = neighbour[edge];
      if (weight[edge] <= penalty || labels[column] !== UNSETTLED) continue;
      if (workspace.stopped()) return { labels, value };
      labels[column] = pivotRow;
      for (let back = start[column]; back < start[column + 1]; back++) {
        const row = neighbour[back];
        if (labels[row] !== UNSETTLED) continue;
        if (shared[row] === 0) met.push(row);
        // Counted from 1, so that 0 can stand for a row not yet met.
        shared[row] = (shared[row] || 1) + Number(weight[back] > penalty);
        gains[row] += weight[back];
      }
    }
    for (const row of met) {
      const both = shared[row] - 1;
      const onlyPivot = size - both;
      const onlyRow = (degrees[row] -= both);
      if (both >= onlyRow || random.uniform() * onlyRow < both) {
        labels[row] = both >= onlyPivot ? pivotRow : row;
        if (both >= onlyPivot) value += gains[row] - penalty * size;
      }
      shared[row] = gains[row] = 0;
    }
  }
  return { labels: labels.map((label, vertex) => (label === UNSETTLED ? vertex : label)), value };
}
