/** "Proved optimal" must not rest on weights that no better clustering would change. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromNumbers } from "../../src/core/model/clustering";
import { assess, solve } from "../../src/core/solve";
import { overWeights } from "../../src/core/instance";
import { sweep } from "../../src/core/sweep";
import { anyWeight, fewestDisagreements, fromGrid, smallCases } from "../support/matrices";
import { onThreads } from "../support/pool";

const BEST = { method: "best", seed: 1 } as const;

/** Lone + entries, far apart, over a background of −. The best clustering pairs each one up. */
function lonePairs(size, count, weight) {
  const spacing = Math.floor(size / count);
  const rowStart = new Int32Array(size + 1).map((_, row) =>
    Math.min(Math.ceil(row / spacing), count),
  );
  const columnIndex = new Int32Array(count).map((_, entry) => entry * spacing);
  const weights = new Float64Array(count).fill(weight);
  return { rows: size, columns: size, rowStart, columnIndex, weights, background: -1 as const };
}

const nothingTogether = (matrix) =>
  fromNumbers(matrix, new Int32Array(matrix.rows), new Int32Array(matrix.columns));

test.each([0.75, 1e-4])("a vast background does not hide + entries of weight %f", (weight) =>
  onThreads(1, async (pool) => {
    const matrix = lonePairs(400_000, 89, weight);
    const empty = await assess(matrix, nothingTogether(matrix), { seed: 1, k: 1000 }, pool);
    expect(empty.optimal).toBe(false);
    const found = await solve(matrix, { ...BEST, k: 1000 }, pool);
    expect(found).toMatchObject({ disagreements: 0, optimal: true, clustering: { clusters: 89 } });
  }),
);

test("among many empty rows and columns, a limit leaves two clusters for the unmatched", () =>
  onThreads(1, async (pool) => {
    const { points } = await sweep(overWeights(lonePairs(5000, 6, 0.5)), [2, 5, 8], BEST, pool);
    expect(points.map(({ solution }) => solution.disagreements)).toEqual([3, 1.5, 0]);
  }));

test.each([1e18, -1e18])("nor does one entry of weight %f hide the others", (huge) =>
  onThreads(1, async (pool) => {
    const matrix = fromGrid([
      [huge, 0],
      [0, 0.5],
    ]);
    const first = Number(huge > 0);
    const judge = (second) =>
      assess(matrix, fromNumbers(matrix, [first, second], [first, second]), { seed: 1 }, pool);
    expect((await judge(0)).optimal).toBe(false);
    expect((await judge(2)).optimal).toBe(true);
  }),
);

test("whatever is called optimal has the fewest disagreements, at any spread of weights", () =>
  onThreads(1, (pool) => {
    const spread = fc
      .tuple(anyWeight, fc.constantFrom(1, 1, 1e15, 1e-320))
      .map(([a, b]) => a * b + 0);
    const property = fc.asyncProperty(smallCases(spread), async ({ grid, background, seed }) => {
      const matrix = fromGrid(grid, background);
      const rough = { method: "pivot", restarts: 1, seed } as const;
      const { optimal, disagreements } = await solve(matrix, rough, pool);
      if (optimal)
        expect(disagreements).toBeLessThanOrEqual(fewestDisagreements(grid) * (1 + 1e-12));
    });
    return fc.assert(property, { seed: 5, numRuns: 400 });
  }));
