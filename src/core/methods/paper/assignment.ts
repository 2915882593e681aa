/** Algorithm 2: the oracle for cluster assignment matrices, on low-rank factors. */
import type { Labels } from "../../model/clustering";
import type { Arena } from "../../wasm/arena";
import type { Workspace } from "../../pool";
import { choosePair, type Oracle, type Oracles } from "./low-rank-solver";
import type { Svd } from "./svd";

/** One factor, with a point for each vertex, in both of the layouts that the kernels read. */
interface Factor {
  readonly count: number;
  readonly points: Float32Array;
  readonly tiles: Float32Array;
}

/** UΣ and V in shared memory, scaled so that σ₁ = 1. They may be sent to any thread. */
export interface Factors {
  readonly rank: number;
  readonly rows: Factor;
  readonly columns: Factor;
}

/** The paper's C, column after column, each padded with zeros to `paddedRank`. */
export type Coefficients = ArrayLike<number>;

interface AssignmentOracle extends Oracle<Coefficients> {
  readonly labels: Int32Array;
}

const TILE = 16;
const BANKS = 4;

export function paddedRank(rank: number): number {
  return 4 * Math.ceil(rank / 4);
}

/** Lays out the SVD's leading vectors in the arena's current scope. */
export function lowRankFactors(svd: Svd, arena: Arena, mostRank = Infinity): Factors {
  const values = svd.values.slice(0, mostRank);
  const rank = Math.max(values.length, 1);
  const width = paddedRank(rank);
  const factor = (first: number, count: number, scales: number[]): Factor => {
    const padded = Math.ceil(count / TILE) * TILE;
    const points = arena.float32(padded * width);
    const tiles = arena.float32(padded * rank);
    return fillFactor({ count, points, tiles }, svd, first, scales);
  };
  const relative = values.map((value) => value / values[0]);
  const ones = values.map(() => 1);
  return {
    rank,
    rows: factor(0, svd.rows, relative),
    columns: factor(svd.rows, svd.columns, ones),
  };
}

/** Takes the vectors of the vertices from `first` on, with each coordinate times its scale. */
function fillFactor(factor: Factor, svd: Svd, first: number, scales: readonly number[]): Factor {
  const { count, points, tiles } = factor;
  const rank = scales.length;
  const width = paddedRank(rank);
  for (let point = 0; point < count; point++) {
    const lane = point % TILE;
    for (let axis = 0; axis < rank; axis++) {
      const coordinate = svd.vectors[(first + point) * svd.width + axis] * scales[axis];
      points[point * width + axis] = coordinate;
      tiles[(point - lane) * rank + axis * TILE + lane] = coordinate;
    }
  }
  return factor;
}

/** The oracles' arrays live in the arena's current scope. */
export function assignmentOracles(
  { rank, rows, columns }: Factors,
  k: number,
  { arena, kernels }: Workspace,
): Oracles<Coefficients> & Record<"rows" | "columns", AssignmentOracle> {
  const width = paddedRank(rank);
  const oracle = ({ count, points, tiles }: Factor): AssignmentOracle => {
    const tileCount = Math.ceil(count / TILE);
    const labels = arena.int32(tileCount * TILE).subarray(0, count);
    const directions = arena.float32(k * width);
    const banks = arena.float32(BANKS * k * width);
    const sums = banks.subarray(0, k * width);
    return {
      labels,
      maximise(coefficients) {
        directions.set(coefficients);
        return kernels.assignPoints(
          tiles.byteOffset,
          tileCount,
          rank,
          directions.byteOffset,
          width,
          k,
          labels.byteOffset,
        );
      },
      project() {
        const target = banks.fill(0).byteOffset;
        kernels.addByLabel(
          points.byteOffset,
          tileCount * TILE,
          width,
          labels.byteOffset,
          k,
          target,
        );
        for (let bank = 1; bank < BANKS; bank++)
          kernels.addFloats(target, target + bank * sums.byteLength, sums.length);
        return sums;
      },
    };
  };
  return { rows: oracle(rows), columns: oracle(columns) };
}

/** The clustering that one candidate leads to. */
export function labelsOf(
  factors: Factors,
  coefficients: Coefficients,
  workspace: Workspace,
): Labels {
  return workspace.arena.scoped(() => {
    const k = coefficients.length / paddedRank(factors.rank);
    const oracles = assignmentOracles(factors, k, workspace);
    choosePair(oracles, coefficients);
    const labels = new Int32Array(factors.rows.count + factors.columns.count);
    labels.set(oracles.rows.labels);
    labels.set(oracles.columns.labels, factors.rows.count);
    return labels;
  });
}

/** Beyond one cluster for each vertex of the smaller side, and one for the rest, none can help. */
export function usefulClusters(k: number, rows: number, columns: number): number {
  return Math.min(k, Math.min(rows, columns) + 1);
}
