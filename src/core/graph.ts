import { isWeighted, type SignedMatrix } from "./matrix";
import { throwIfStopped } from "./monitor";
import type { Workspace } from "./parallel/pool";

/**
 * A signed graph in shared memory, with each edge listed from both of its ends.
 *
 * Putting vertices u and v together gains their edge's weight, if there is one, and loses
 * `penalty` for each pair of a row in one and a column in the other. So the background costs nothing
 * to store, and a contracted graph has the same form as a matrix.
 */
export interface Graph {
  readonly vertices: number;
  /** Vertex v's edges stand from `start[v]` up to `start[v + 1]`. */
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
  readonly weight: Int32Array;
  /** How many of the matrix's rows, and of its columns, each vertex stands for. */
  readonly rowMass: Int32Array;
  readonly columnMass: Int32Array;
  readonly penalty: number;
}

/**
 * A matrix as a graph: rows first, then columns, each with ascending neighbours. The rows' edges
 * stand in the order of the matrix's entries, and B = (weight − penalty) / scale.
 */
export interface MatrixGraph extends Graph {
  readonly rows: number;
  readonly columns: number;
  /** 1 for signs. For real weights, the factor by which they were rounded to fixed point. */
  readonly scale: number;
}

/** Rounded weights add up to about this at most, so that no sum of them overflows 32 bits. */
const WEIGHT_BUDGET = 2 ** 29;

/** Builds the graph in the arena's current scope. */
export function matrixGraph(matrix: SignedMatrix, workspace: Workspace): MatrixGraph {
  const { rows, columns, rowStart, columnIndex, weights, background } = matrix;
  const { arena } = workspace;
  const vertices = rows + columns;
  const entries = weights.length;
  const scale = fixedPointScale(matrix);
  const penalty = background === 0 ? 0 : Math.round(scale);

  const start = arena.int32(vertices + 1);
  start.set(rowStart);
  for (let entry = 0; entry < entries; entry++) start[rows + columnIndex[entry] + 1]++;
  for (let vertex = rows; vertex < vertices; vertex++) start[vertex + 1] += start[vertex];

  const neighbour = arena.int32(2 * entries);
  const weight = arena.int32(2 * entries);
  const next = start.slice(rows);
  for (let row = 0; row < rows; row++) {
    if (row % 256 === 0) throwIfStopped(workspace);
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const mirror = next[columnIndex[entry]]++;
      neighbour[entry] = rows + columnIndex[entry];
      neighbour[mirror] = row;
      weight[entry] = weight[mirror] = Math.round(weights[entry] * scale) + penalty;
    }
  }

  const rowMass = arena.int32(vertices).fill(1, 0, rows);
  const columnMass = arena.int32(vertices).fill(1, rows);
  return { vertices, start, neighbour, weight, rowMass, columnMass, penalty, rows, columns, scale };
}

export function fixedPointScale(matrix: SignedMatrix): number {
  if (!isWeighted(matrix)) return 1;
  const { weights, background } = matrix;
  let total = -background;
  for (let entry = 0; entry < weights.length; entry++)
    total += Math.abs(weights[entry]) - background;
  return total === 0 ? 1 : 2 ** Math.min(Math.floor(Math.log2(WEIGHT_BUDGET / total)), 1000);
}
