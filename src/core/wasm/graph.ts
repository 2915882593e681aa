import type { Address, Arena } from "./arena";
import {
  isWeighted,
  oncePerMatrix,
  sumOf,
  type Expected,
  type SignedMatrix,
} from "../model/matrix";
import { throwIfStopped } from "../monitor";
import type { Workspace } from "../pool";
import { inShortCalls, type Range } from "./short-calls";

/**
 * A signed graph in shared memory, with each edge listed from both of its ends.
 *
 * Putting vertices u and v together gains their edge's weight, if there is one, and loses
 * `penalty` times the row mass of each times the column mass of the other. So the unlisted pairs
 * cost nothing to store, and a contracted graph has the same form as a matrix.
 */
export interface Graph {
  readonly vertices: number;
  /** Vertex v's edges stand from `start[v]` up to `start[v + 1]`. */
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
  readonly weight: Int32Array;
  /** How many rows and columns each vertex stands for or, with an expected term, their sums. */
  readonly rowMass: Int32Array;
  readonly columnMass: Int32Array;
  readonly penalty: number;
}

/**
 * A matrix as a graph: rows first, then columns, each with ascending neighbours. The rows' edges
 * stand in the order of the matrix's entries, and B = (weight − penalty · masses) / scale.
 */
export interface MatrixGraph extends Graph {
  readonly rows: number;
  readonly columns: number;
  /** Whether B holds only −1, 0 and 1. */
  readonly hasSigns: boolean;
  /** 1 for signs. For real weights, the factor by which they were rounded to fixed point. */
  readonly scale: number;
  /** What was added to each listed weight, to make up for the penalty of a background of −. */
  readonly lift: number;
}

/** Rounded weights add up to about this at most, so that no sum of them overflows 32 bits. */
const WEIGHT_BUDGET = 2 ** 29;

/** Builds the graph in the arena's current scope. */
export function matrixGraph(matrix: SignedMatrix, workspace: Workspace): MatrixGraph {
  const { rows, columns, rowStart, columnIndex, weights, background } = matrix;
  const { arena, kernels } = workspace;
  const vertices = rows + columns;
  const scale = fixedPointScale(matrix);
  const lift = background === 0 ? 0 : Math.round(scale);
  const graph: MatrixGraph = {
    vertices,
    start: arena.int32(vertices + 1),
    neighbour: arena.int32(2 * weights.length),
    weight: arena.int32(2 * weights.length),
    ...(matrix.expected
      ? expectedMasses(matrix.expected, scale, arena)
      : unitMasses(matrix, lift, arena)),
    lift,
    rows,
    columns,
    hasSigns: !isWeighted(matrix),
    scale,
  };
  const { start, neighbour, weight } = graph;
  start.set(rowStart);
  neighbour.set(columnIndex);
  if (isWeighted(matrix)) roundInto(weight, weights, scale);
  else weight.set(weights);

  arena.scoped(() => {
    const address = graphRecord(arena, graph);
    const counts = start.subarray(rows + 1).byteOffset;
    inShortCalls(graph, [0, rows], workspace, (...range) =>
      kernels.countColumns(address, counts, ...range),
    );
    for (let vertex = rows; vertex < vertices; vertex++) start[vertex + 1] += start[vertex];
    const next = arena.int32(columns);
    next.set(start.subarray(rows, vertices));
    inShortCalls(graph, [0, rows], workspace, (...range) =>
      kernels.mirrorRows(address, rows, lift, next.byteOffset, ...range),
    );
  });
  throwIfStopped(workspace);
  return graph;
}

function roundInto(rounded: Int32Array, weights: ArrayLike<number>, scale: number): void {
  for (let entry = 0; entry < weights.length; entry++)
    rounded[entry] = Math.round(weights[entry] * scale);
}

type Masses = Pick<Graph, "rowMass" | "columnMass" | "penalty">;

function unitMasses({ rows, columns }: SignedMatrix, penalty: number, arena: Arena): Masses {
  const rowMass = arena.int32(rows + columns).fill(1, 0, rows);
  return { rowMass, columnMass: arena.int32(rows + columns).fill(1, rows), penalty };
}

/** Every mass is at least 1, since the kernels take a cluster with no mass to be empty. */
function expectedMasses(expected: Expected, scale: number, arena: Arena): Masses {
  const { rowSums, columnSums, total, resolution } = expected;
  const vertices = rowSums.length + columnSums.length;
  const rounded = (sums: Float64Array, first: number): [Int32Array, number] => {
    const masses = arena.int32(vertices);
    const factor = scaleToBudget(sumOf(sums));
    sums.forEach((sum, index) => (masses[first + index] = Math.max(Math.round(sum * factor), 1)));
    return [masses, factor];
  };
  const [rowMass, rowFactor] = rounded(rowSums, 0);
  const [columnMass, columnFactor] = rounded(columnSums, rowSums.length);
  const penalty = (resolution * (scale / rowFactor)) / (total * columnFactor);
  return { rowMass, columnMass, penalty };
}

export function graphRecord(arena: Arena, graph: Graph): Address {
  const { vertices, start, neighbour, weight, rowMass, columnMass, penalty } = graph;
  const penaltyWords = new Int32Array(Float64Array.of(penalty).buffer);
  return arena.record([vertices, start, neighbour, weight, rowMass, columnMass, ...penaltyWords]);
}

export function highestDegree({ start }: Graph, [first, last]: Range): number {
  let highest = 0;
  for (let vertex = first; vertex < last; vertex++) {
    highest = Math.max(highest, start[vertex + 1] - start[vertex]);
  }
  return highest;
}

/** The power of two by which weights are multiplied before they are rounded. */
export const fixedPointScale = oncePerMatrix((matrix): number => {
  if (!isWeighted(matrix)) return 1;
  const { weights, background } = matrix;
  let total = -background;
  for (let entry = 0; entry < weights.length; entry++)
    total += Math.abs(weights[entry]) - background;
  return scaleToBudget(total);
});

/** That power of two, for weights whose sizes add up to `total`. */
export function scaleToBudget(total: number): number {
  return total === 0 ? 1 : 2 ** Math.min(Math.floor(Math.log2(WEIGHT_BUDGET / total)), 1000);
}
