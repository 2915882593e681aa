/** The hot kernels on MovieLens 1M, against what one core can read and multiply. */
import { leaderSweep, vertexSweep } from "../src/core/methods/best/anneal";
import { prepare } from "../src/core/methods/best/problem";
import { layOut } from "../src/core/bound/line-matrix";
import type { SignedMatrix } from "../src/core/model/matrix";
import type { Pool } from "../src/core/pool";
import { Random } from "../src/core/random";
import { withPool } from "../src/node/threads/with-pool";
import { MOVIELENS_1M, readMatrix } from "./support/datasets";
import { figure, printTable } from "./support/print";
import { measure, ONE_THREAD, PYTHON } from "./support/process";

interface Kernel {
  readonly name: string;
  /** Edges, or points, in one call; and the bytes read and floating-point operations for each. */
  readonly items: number;
  readonly bytes: number;
  readonly operations: number;
  call(): void;
}

const CALLS = 60;

export async function benchKernels(): Promise<void> {
  const { output } = measure([PYTHON, "bench/peers/limits.py"], ONE_THREAD);
  const { memory, arithmetic } = JSON.parse(output) as Record<string, number>;
  const matrix = await readMatrix(MOVIELENS_1M);
  const rows = await withPool({ assets: "dist", threads: 1 }, async (pool) =>
    hotKernels(matrix, pool).map(({ name, items, bytes, operations, call }) => {
      const billions = items / fastest(call) / 1e9;
      const share = (used: number, limit: number): string =>
        used > 0 ? `${figure(used)} (${Math.round((100 * used) / limit)}%)` : "";
      const rates = [share(billions * bytes, memory), share(billions * operations, arithmetic)];
      return [name, figure(1 / billions), ...rates];
    }),
  );
  printTable(
    `Kernels, where a core reads ${figure(memory)} GB/s and OpenBLAS does ${figure(arithmetic)} GFLOP/s`,
    ["kernel", "ns an item", "GB/s", "GFLOP/s"],
    rows,
  );
}

function fastest(call: () => void): number {
  const seconds = Array.from({ length: CALLS }, () => {
    const began = performance.now();
    call();
    return (performance.now() - began) / 1000;
  });
  return Math.min(...seconds);
}

function hotKernels(matrix: SignedMatrix, pool: Pool): Kernel[] {
  const { arena, kernels } = pool;
  const { graph, factors, conditions, rowsLead } = prepare(matrix, Infinity, 1, pool);
  const { rows, vertices } = graph;
  const entries = matrix.weights.length;
  const search = { ...pool, ...conditions, random: new Random(1) };
  const [signs, weights] = [true, false].map((hasSigns) => {
    const plan = { rowsLead, slots: 32 };
    return leaderSweep({ ...graph, hasSigns }, arena.int32(vertices), plan, search).sweep;
  });
  // Under a limit on the clusters, no vertex is skipped.
  const gather = vertexSweep(graph, arena.int32(vertices), { ...search, k: 32 });

  const floats = (length: number): number => arena.float32(length).fill(1).byteOffset;
  const doubles = (length: number): number => arena.float64(length).fill(1).byteOffset;
  const { start, index, given, lines: count } = layOut(matrix, pool);
  const lines = [start.byteOffset, index.byteOffset, given.byteOffset, 0, count] as const;
  const vectors = [32, floats(32 * vertices), floats(32 * count)] as const;
  const gram = [floats(count), doubles(vertices), doubles(vertices)] as const;
  const tiles = Math.floor(rows / 16);
  const points = [
    factors.rows.tiles.byteOffset,
    tiles,
    4,
    floats(40),
    4,
    10,
    floats(rows),
  ] as const;

  const kernel = (
    name: string,
    [items, bytes, operations]: number[],
    call: () => void,
  ): Kernel => ({
    name,
    items,
    bytes,
    operations,
    call,
  });
  return [
    kernel("weighing a leader's edge, signs", [entries, 16, 0], () => signs(0)),
    kernel("weighing a leader's edge, real weights", [entries, 24, 0], () => weights(0)),
    kernel("a single vertex's edge", [2 * entries, 16, 0], () => gather(0)),
    kernel("the relaxation's gathering, 32 floats", [entries, 136, 64], () =>
      kernels.gatherVectors(...lines, ...vectors),
    ),
    kernel("the relaxation's scattering, 32 floats", [entries, 136, 64], () =>
      kernels.scatterVectors(...lines, ...vectors),
    ),
    kernel("Lanczos's edge, in doubles", [entries, 32, 4], () =>
      kernels.addGramProduct(...lines, ...gram),
    ),
    kernel("Algorithm 2's point, r = 4, k = 10", [16 * tiles, 16, 80], () =>
      kernels.assignPoints(...points),
    ),
  ];
}
