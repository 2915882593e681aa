import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { clustersUsed, fromNumbers } from "../../src/core/model/clustering";
import { planted } from "../../src/core/model/planted";
import { agreements } from "../../src/core/model/score";
import { solve } from "../../src/core/solve";
import { withPool } from "../../src/node/threads/with-pool";
import { anySign, anyWeight, fromGrid, optimum, recount, smallCases } from "../support/matrices";
import { DIST, onThreads } from "../support/pool";

const BEST = { method: "best", seed: 1, bound: false } as const;
const run = (matrix, options = {}, threads = 1) =>
  onThreads(threads, (pool) => solve(matrix, { ...BEST, ...options }, pool));

describe("against brute force", () => {
  const mostlyNegative = fc.constantFrom(-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, 1, 0);
  it.each([
    ["signs", anySign],
    ["signs that are mostly −", mostlyNegative],
    ["very unequal weights", anyWeight],
  ])("is optimal, keeps to k and stays under its bound, with %s", (_, entry) =>
    onThreads(1, (pool) =>
      fc.assert(
        fc.asyncProperty(smallCases(entry), async ({ grid, background, k, seed }) => {
          const matrix = fromGrid(grid, background);
          const solution = await solve(matrix, { method: "best", k, seed }, pool);
          const { rowClusters, columnClusters } = solution.clustering;
          const best = optimum(grid, k);
          expect(solution.agreements).toBeCloseTo(recount(grid, rowClusters, columnClusters), 8);
          expect(solution.agreements).toBeCloseTo(best, 5);
          expect(clustersUsed(matrix, solution.clustering)).toBeLessThanOrEqual(k ?? Infinity);
          expect(solution.bound.value).toBeGreaterThanOrEqual(best - 1e-9);
        }),
        { seed: 1, numRuns: 600 },
      ),
    ),
  );
});

describe("on special matrices", () => {
  const filled = (rows, columns, sign) => Array(rows).fill(Array(columns).fill(sign));

  it.each([
    ["all +", filled(4, 4, 1), 16, 1],
    ["all −", filled(4, 3, -1), 12, 0],
    ["all missing", filled(2, 3, 0), 0, 0],
    ["one row", [[1, -1, 1, 0]], 3, 1],
    ["one entry", [[-1]], 1, 0],
  ])("proves its answer for %s", async (_, grid, expected, clusters) => {
    for (const background of [0, -1] as const) {
      const solution = await run(fromGrid(grid, background), { bound: true });
      expect(solution).toMatchObject({ agreements: expected, optimal: true });
      expect(solution.clustering.clusters).toBe(clusters);
    }
  });

  it("keeps disconnected parts apart, and leaves an empty row unmatched", async () => {
    const { clustering } = await run(
      fromGrid([
        [1, 1, 0],
        [0, 0, 0],
        [0, 0, 1],
      ]),
    );
    expect([...clustering.rowClusters]).toEqual([1, 0, 2]);
    expect([...clustering.columnClusters]).toEqual([1, 1, 2]);
  });

  it("finds the small weights' structure beside a huge outlier", async () => {
    const { matrix, clustering } = planted({ ...PLANTED, noise: 0 });
    const weights = Float64Array.from(matrix.weights);
    weights[0] *= 1e13;
    expect((await run({ ...matrix, weights })).clustering).toEqual(clustering);
  });
});

const PLANTED = { rows: 100, columns: 50, k: 5, noise: 0.2, density: 1, seed: 3 };
const LARGE = { rows: 2000, columns: 600, k: 6, noise: 0.3, density: 0.1, seed: 4 };

describe("on planted matrices", () => {
  it.each([
    ["the paper's", PLANTED],
    ["a sparse one", LARGE],
    [
      "more clusters than the table holds",
      { ...PLANTED, rows: 400, columns: 400, k: 80, noise: 0.02, density: 0.6 },
    ],
    [
      "many faint clusters in a large sparse one",
      { ...PLANTED, rows: 4000, columns: 4000, k: 10, density: 0.025 },
    ],
    [
      "clusters too faint for annealing alone",
      { ...PLANTED, rows: 2700, columns: 2700, k: 20, noise: 0.1, density: 0.037 },
    ],
    ["a nearly all − one", { ...PLANTED, rows: 300, columns: 300, k: 60, noise: 0.02 }],
  ])("reaches the planted score of %s", async (_, options) => {
    const { matrix, clustering } = planted(options);
    expect((await run(matrix)).agreements).toBeGreaterThanOrEqual(agreements(matrix, clustering));
  });

  it("gives the same answer and bound on any number of threads", async () => {
    const { matrix } = planted(LARGE);
    const alone = await run(matrix, { bound: true });
    for (const threads of [2, 3]) {
      const { clustering, bound } = await run(matrix, { bound: true }, threads);
      expect({ clustering, bound }).toEqual({ clustering: alone.clustering, bound: alone.bound });
    }
  });

  it("fuses its starts into an answer no worse than any", async () => {
    const { matrix } = planted({ ...LARGE, noise: 0.45 });
    const parts = [await run(matrix, { seed: 2, effort: 3 }), await run(matrix, { seed: 3 })];
    const starts = parts.map(({ clustering }) => clustering);
    const fused = await run(matrix, { starts, effort: 0.001 });
    for (const part of parts) expect(fused.agreements).toBeGreaterThanOrEqual(part.agreements);
  });

  it("refuses a start with more clusters than k", async () => {
    const { matrix, clustering } = planted(PLANTED);
    await expect(run(matrix, { starts: [clustering], k: 4 })).rejects.toThrow(/5 clusters.*--k 4/);
    const apart = fromNumbers(matrix, Array(100).fill(0), Array(50).fill(0));
    await expect(run(matrix, { starts: [apart], k: 1 })).rejects.toThrow(/2 clusters/);
  });

  it("searches for a given time", async () => {
    const { matrix, clustering } = planted(PLANTED);
    const solution = await run(matrix, { time: 0.3 }, 2);
    expect(solution.interrupted).toBe(false);
    expect(solution.agreements).toBeGreaterThanOrEqual(agreements(matrix, clustering));
  });

  it.each([1, 2])("gives its best so far when stopped, on %i threads", async (threads) => {
    const { matrix, clustering } = planted(PLANTED);
    const stop = new Int32Array(new SharedArrayBuffer(4));
    const progress = (_, fraction) => void (fraction > 0 && Atomics.store(stop, 0, 1));
    const solution = await withPool({ assets: DIST, threads, stop, progress }, (pool) =>
      solve(matrix, { method: "best", seed: 1, effort: 1000 }, pool),
    );
    expect(solution).toMatchObject({ interrupted: true, bound: null });
    expect(solution.agreements).toBeGreaterThanOrEqual(agreements(matrix, clustering));
  });

  it("says whether δ was proved", async () => {
    const { matrix } = planted({ ...PLANTED, noise: 0.45 });
    const easy = await run(matrix, { delta: 0.3, bound: true });
    expect(easy.deltaReached).toBe(true);
    expect(easy.agreements).toBeGreaterThanOrEqual(0.7 * easy.bound.value);
    const hard = await run(matrix, { delta: 0.001, bound: true });
    expect(hard.deltaReached).toBe(false);
    expect(hard.agreements).toBeGreaterThanOrEqual(easy.agreements);
    expect(hard.bound.value).toBeLessThanOrEqual(easy.bound.value);
  });
});
