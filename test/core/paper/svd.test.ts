import fc from "fast-check";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { expect, test } from "vitest";
import { matrixGraph } from "../../../src/core/wasm/graph";
import { truncatedSvd } from "../../../src/core/methods/paper/svd";
import { Random } from "../../../src/core/random";
import { anySign, anyWeight, fromGrid, smallCases } from "../../support/matrices";
import { onThreads } from "../../support/pool";

function decompose(grid, rank, background: 0 | -1 = 0, passes = undefined) {
  return onThreads(1, async (pool) =>
    truncatedSvd(matrixGraph(fromGrid(grid, background), pool), { rank, seed: 1, passes }, pool),
  );
}

function rebuilt({ rows, values, vectors, width }, row, column) {
  const term = (axis) => vectors[row * width + axis] * vectors[(rows + column) * width + axis];
  return values.reduce((sum, value, axis) => sum + value * term(axis), 0);
}

test.each([
  ["signs", anySign],
  ["weights", anyWeight],
])("at full rank, the factors multiply back to a matrix of %s", async (_, entry) => {
  const property = fc.asyncProperty(smallCases(entry), async ({ grid, background }) => {
    const svd = await decompose(grid, 6, background);
    const largest = Math.max(1, ...grid.flat().map(Math.abs));
    grid.forEach((line, row) =>
      line.forEach((weight, column) =>
        expect(Math.abs(rebuilt(svd, row, column) - weight) / largest).toBeLessThan(1e-3),
      ),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([0, -1] as const)("matches a dense SVD over a background of %i", async (background) => {
  const random = new Random(3);
  const grid = Array.from({ length: 90 }, (_, row) =>
    Array.from({ length: 70 }, (_, column) =>
      (row % 4 === column % 4) === random.uniform() < 0.9 ? 1 : -1,
    ),
  );
  const exact = new SingularValueDecomposition(new Matrix(grid)).diagonal;
  const settled = await decompose(grid, 4, background);
  const rough = await decompose(grid, 4, background, 4);
  expect(settled.values).toHaveLength(4);
  settled.values.forEach((value, axis) => expect(value / exact[axis]).toBeCloseTo(1, 3));
  rough.values.forEach((value, axis) => expect(value / exact[axis]).toBeCloseTo(1, 1));
});

test("stops at the matrix's own rank", async () => {
  const filled = (weight) => Array.from({ length: 30 }, () => new Array(20).fill(weight));
  expect((await decompose(filled(0), 5)).values).toEqual([]);
  expect((await decompose(filled(0), 5, -1)).values).toEqual([]);
  expect((await decompose(filled(1), 5)).values).toEqual([expect.closeTo(Math.sqrt(600), 3)]);
  expect((await decompose(filled(-1), 5, -1)).values).toEqual([expect.closeTo(Math.sqrt(600), 3)]);
});
