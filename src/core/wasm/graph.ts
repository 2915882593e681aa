import { graphRecord } from "./search";
import { isWeighted, type SignedMatrix } from "../model/matrix";
import { throwIfStopped } from "../monitor";
import type { Workspace } from "../pool";
import { inSteps } from "./steps";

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
  const { arena, kernels } = workspace;
  const vertices = rows + columns;
  const scale = fixedPointScale(matrix);
  const graph: MatrixGraph = {
    vertices,
    start: arena.int32(vertices + 1),
    neighbour: arena.int32(2 * weights.length),
    weight: arena.int32(2 * weights.length),
    rowMass: arena.int32(vertices).fill(1, 0, rows),
    columnMass: arena.int32(vertices).fill(1, rows),
    penalty: background === 0 ? 0 : Math.round(scale),
    rows,
    columns,
    scale,
  };
  const { start, neighbour, weight } = graph;
  start.set(rowStart);
  neighbour.set(columnIndex);
  if (isWeighted(matrix))
    weights.forEach((real, edge) => (weight[edge] = Math.round(real * scale)));
  else weight.set(weights);

  arena.scoped(() => {
    const address = graphRecord(arena, graph);
    const counts = start.subarray(rows + 1).byteOffset;
    inSteps(graph, [0, rows], workspace, (...range) =>
      kernels.countColumns(address, counts, ...range),
    );
    for (let vertex = rows; vertex < vertices; vertex++) start[vertex + 1] += start[vertex];
    const next = arena.int32(columns);
    next.set(start.subarray(rows, vertices));
    inSteps(graph, [0, rows], workspace, (...range) =>
      kernels.mirrorRows(address, rows, next.byteOffset, ...range),
    );
  });
  throwIfStopped(workspace);
  return graph;
}

/** The power of two by which weights are multiplied before they are rounded. */
export function fixedPointScale(matrix: SignedMatrix): number {
  if (!isWeighted(matrix)) return 1;
  const { weights, background } = matrix;
  let total = -background;
  for (let entry = 0; entry < weights.length; entry++)
    total += Math.abs(weights[entry]) - background;
  return total === 0 ? 1 : 2 ** Math.min(Math.floor(Math.log2(WEIGHT_BUDGET / total)), 1000);
}
