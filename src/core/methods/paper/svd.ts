/** The truncated SVD of a sparse signed matrix, by block iteration. */
import { EigenvalueDecomposition, WrapperMatrix1D } from "ml-matrix";
import type { MatrixGraph } from "../../wasm/graph";
import { throwIfStopped } from "../../monitor";
import type { Workspace } from "../../pool";
import type { Range } from "../../wasm/short-calls";
import { Random } from "../../random";

export interface SvdSettings {
  readonly rank: number;
  readonly seed: number;
  /**
   * The most products with B or Bᵀ, each one pass over the entries. Without it, the iteration goes
   * on until the singular values settle. Three or four give a rough SVD.
   */
  readonly passes?: number;
}

export interface Svd {
  readonly rows: number;
  readonly columns: number;
  /** Descending and positive: fewer than were asked for if the matrix's rank is lower. */
  readonly values: readonly number[];
  /** U above V: `width` numbers for each vertex, of which the first `values.length` count. */
  readonly vectors: Float32Array;
  readonly width: number;
}

/** Vectors beyond the rank, which speed the convergence of those within it. */
const SPARE_VECTORS = 3;
const MOST_PASSES = 60;
const SETTLED = 1e-4;
/** In single precision, a singular value below this share of the largest is rounding noise. */
const NOISE = 1e-5;
const MULTIPLICATIONS_PER_STEP = 2 ** 19;

/** The result's vectors live in the arena's current scope. Throws Cancelled when stopped. */
export function truncatedSvd(graph: MatrixGraph, settings: SvdSettings, workspace: Workspace): Svd {
  const { rows, columns, vertices, scale } = graph;
  const { seed, passes = MOST_PASSES } = settings;
  const rank = Math.min(settings.rank, rows, columns);
  const width = 8 * Math.ceil((rank + SPARE_VECTORS) / 8);
  const vectors = workspace.arena.float32(vertices * width);

  return workspace.arena.scoped(() => {
    const blocks = { width, vectors, draft: workspace.arena.float32(vertices * width), workspace };
    let [from, to]: Range[] = [
      [0, rows],
      [rows, vertices],
    ];
    if (columns < rows) [from, to] = [to, from];
    const random = new Random(seed);
    for (let index = from[0] * width; index < from[1] * width; index++)
      blocks.draft[index] = random.uniform() - 0.5;
    let { values, rotation } = orthonormalise(blocks, from);

    for (let pass = 1; pass <= passes; pass++) {
      const previous = values;
      multiply(graph, blocks, from, to);
      ({ values, rotation } = orthonormalise(blocks, to));
      [from, to] = [to, from];
      const settled = (value: number, index: number): boolean =>
        index >= rank || Math.abs(value - previous[index]) <= SETTLED * value;
      if (pass > 1 && values.every(settled)) break;
    }
    // The side that was multiplied last turns with its product, so that B·V = U·Σ.
    blocks.draft.set(vectors);
    transform(blocks, to, rotation);
    // Listed entries that cancel the background leave noise on the background's scale.
    const noise =
      NOISE * graph.penalty * Math.sqrt(squares(graph.rowMass) * squares(graph.columnMass));
    const leading = values.slice(0, rank).filter((value) => value > noise);
    return { rows, columns, values: leading.map((value) => value / scale), vectors, width };
  });
}

function squares(masses: Int32Array): number {
  return masses.reduce((sum, mass) => sum + mass * mass, 0);
}

interface Blocks {
  readonly width: number;
  /** Orthonormal on each side. */
  readonly vectors: Float32Array;
  readonly draft: Float32Array;
  readonly workspace: Workspace;
}

/** draft[to] = B · vectors[from], with the unlisted pairs as a rank-one term. */
function multiply(graph: MatrixGraph, blocks: Blocks, from: Range, to: Range): void {
  const { start, neighbour, weight, penalty } = graph;
  const { width, vectors, draft, workspace } = blocks;
  const massesOf = ([first]: Range): Int32Array => (first === 0 ? graph.rowMass : graph.columnMass);
  const masses = massesOf(from);
  const shift = workspace.arena.float32(width);
  for (let column = 0; penalty !== 0 && column < width; column++) {
    let sum = 0;
    for (let vertex = from[0]; vertex < from[1]; vertex++)
      sum += masses[vertex] * vectors[vertex * width + column];
    shift[column] = -penalty * sum;
  }
  const meanDegree = neighbour.length / 2 / (to[1] - to[0]);
  inShortCalls(to, width * (meanDegree + 1), workspace, (first, last) =>
    workspace.kernels.multiplyBlock(
      start.byteOffset,
      neighbour.byteOffset,
      weight.byteOffset,
      first,
      last,
      width,
      vectors.byteOffset,
      massesOf(to).byteOffset,
      shift.byteOffset,
      draft.byteOffset,
    ),
  );
}

/** Makes `vectors` the left singular vectors of `draft`, and returns the rest of that SVD. */
function orthonormalise(blocks: Blocks, side: Range): { values: number[]; rotation: number[][] } {
  const { width, draft, workspace } = blocks;
  const { realEigenvalues, eigenvectorMatrix } = workspace.arena.scoped(() => {
    const gram = workspace.arena.float64(width * width);
    inShortCalls(side, width * width, workspace, (first, last) =>
      workspace.kernels.addGram(draft.byteOffset, first, last, width, gram.byteOffset),
    );
    const square = new WrapperMatrix1D(gram, { rows: width });
    return new EigenvalueDecomposition(square, { assumeSymmetric: true });
  });
  const floor = NOISE ** 2 * realEigenvalues[width - 1];
  const values = realEigenvalues.toReversed().map((one) => (one > floor ? Math.sqrt(one) : 0));
  const rotation = eigenvectorMatrix.to2DArray().map((line) => line.reverse());
  const normalising = rotation.map((line) =>
    line.map((one, column) => (values[column] > 0 ? one / values[column] : 0)),
  );
  transform(blocks, side, normalising);
  return { values, rotation };
}

/** vectors[side] = draft[side] · square. */
function transform(blocks: Blocks, side: Range, square: number[][]): void {
  const { width, vectors, draft, workspace } = blocks;
  workspace.arena.scoped(() => {
    const shared = workspace.arena.float64(width * width);
    square.forEach((line, index) => shared.set(line, index * width));
    inShortCalls(side, width * width, workspace, (first, last) =>
      workspace.kernels.transformBlock(
        draft.byteOffset,
        first,
        last,
        width,
        shared.byteOffset,
        vectors.byteOffset,
      ),
    );
  });
}

/** Short calls let the user stop, and let the runtime swap in a kernel's optimised code. */
function inShortCalls(
  [first, last]: Range,
  costPerVertex: number,
  workspace: Workspace,
  work: (first: number, last: number) => void,
): void {
  const step = Math.ceil(MULTIPLICATIONS_PER_STEP / costPerVertex);
  for (let vertex = first; vertex < last; vertex += step) {
    throwIfStopped(workspace);
    work(vertex, Math.min(vertex + step, last));
  }
}
