import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { upperBound } from "../../../src/core/bound/bound";
import { packCycles } from "../../../src/core/bound/cycles";
import { boundOf, provesOptimal } from "../../../src/core/bound/rounding";
import { spectralBound } from "../../../src/core/bound/spectral";
import { Cancelled } from "../../../src/core/errors";
import { UNWATCHED } from "../../../src/core/monitor";
import { planted } from "../../../src/core/model/planted";
import { agreements, disagreements } from "../../../src/core/model/score";
import {
  anySign,
  anyWeight,
  complement,
  fewestDisagreements,
  fromGrid,
  optimum,
  smallCases,
} from "../../support/matrices";
import { onThreads } from "../../support/pool";
import { provedFromNothing } from "../../support/proofs";

/** With nothing found and nothing to beat, no rule cuts the work short. */
const IN_FULL = { effort: 1, found: 0, enough: Infinity, toBeat: -Infinity };

/** The most agreements that the spectral bound allows. */
const spectralValue = async (matrix, settings, pool) =>
  boundOf(matrix, await spectralBound(matrix, settings, pool), "spectral").value;

const anyMagnitude = fc
  .tuple(fc.constantFrom(1, -1, 0), fc.integer({ min: -320, max: 300 }))
  .map(([sign, exponent]) => sign * 10 ** exponent + 0);

function noisy(rows, columns, density = 1) {
  const { matrix, clustering } = planted({ rows, columns, k: 4, noise: 0.25, density, seed: 2 });
  return { matrix, found: disagreements(matrix, clustering) };
}

describe.each([
  ["signs", anySign],
  ["unequal weights", anyWeight],
  ["weights of any magnitude", anyMagnitude],
  ["denormal weights", fc.integer({ min: -9, max: 9 }).map((count) => count * Number.MIN_VALUE)],
])("against brute force, on %s", (_, entry) => {
  const holds = (check) =>
    onThreads(1, (pool) => {
      const property = fc.asyncProperty(smallCases(entry), async (small) => {
        await check({ ...small, matrix: fromGrid(small.grid, small.background) }, pool);
      });
      return fc.assert(property, { seed: 7, numRuns: 500 });
    });

  test("the bound is never below the optimum, whatever has been found", () =>
    holds(async ({ grid, matrix, k, seed }, pool) => {
      const best = optimum(grid, k);
      const fewest = fewestDisagreements(grid, k);
      for (const found of [complement(matrix, 0), fewest]) {
        const { value, unavoidable } = await upperBound(matrix, { k, seed, found }, pool);
        expect(value).toBeGreaterThanOrEqual(best);
        expect(unavoidable).toBeLessThanOrEqual(fewest);
        if (k === 1) expect(provesOptimal(matrix, unavoidable, fewest)).toBe(true);
      }
    }));

  test("nor is the spectral bound, at any effort", () =>
    holds(async ({ grid, matrix, k, seed }, pool) => {
      fc.pre(k !== 1);
      const effort = [0.01, 1, 4][seed % 3];
      const value = await spectralValue(matrix, { ...IN_FULL, k, seed, effort }, pool);
      expect(value).toBeGreaterThanOrEqual(optimum(grid, k));
    }));

  test("nor is it with squares", () =>
    holds(async ({ grid, matrix, k, seed }, pool) => {
      fc.pre(k !== 1);
      const squares = { rounds: [3, 20, 60][seed % 3] };
      const value = await spectralValue(matrix, { ...IN_FULL, k, seed, squares }, pool);
      expect(value).toBeGreaterThanOrEqual(optimum(grid, k));
    }));

  test("nor is the cycle bound", () =>
    holds(({ grid, matrix, seed }) => {
      const settings = { seed, effort: 1, enough: Infinity };
      const { value } = boundOf(matrix, packCycles(matrix, settings, UNWATCHED), "cycles");
      expect(value).toBeGreaterThanOrEqual(optimum(grid));
    }));
});

test.each([undefined, 2, 3])("squares narrow the gap to the proved optimum, with k = %s", (k) =>
  onThreads(1, async (pool) => {
    let [plainGaps, gaps] = [0, 0];
    for (let seed = 0; seed < 8; seed++) {
      const { matrix } = planted({ rows: 12, columns: 16, k: 3, noise: 0.25, density: 0.9, seed });
      const { agreements: best, optimal } = await provedFromNothing(matrix, { k }, pool);
      const valueWith = (squares) => spectralValue(matrix, { ...IN_FULL, k, seed, squares }, pool);
      const [plain, value] = [await valueWith(undefined), await valueWith({ rounds: 400 })];
      expect(optimal).toBe(true);
      expect(value).toBeGreaterThanOrEqual(best);
      plainGaps += plain - best;
      gaps += value - best;
    }
    expect(gaps).toBeLessThan(0.9 * plainGaps);
  }),
);

test("holds for many disconnected copies, too large for a Cholesky factor", () =>
  onThreads(1, (pool) => {
    const copies = 130;
    const property = fc.asyncProperty(smallCases(), async ({ grid, k, seed }) => {
      fc.pre(k !== 1);
      const width = grid[0].length;
      const blocks = Array.from({ length: copies }, (_, copy) =>
        grid.map((line) =>
          new Array(copies * width).fill(0).toSpliced(copy * width, width, ...line),
        ),
      );
      const value = await spectralValue(fromGrid(blocks.flat()), { ...IN_FULL, k, seed }, pool);
      expect(value).toBeGreaterThanOrEqual(copies * optimum(grid, k));
    });
    return fc.assert(property, { seed: 3, numRuns: 60 });
  }));

test("the spectral bound of an all-plus 4 × 4 does not round below 16", async () => {
  const matrix = fromGrid(new Array(4).fill([1, 1, 1, 1]));
  const value = await onThreads(1, (pool) => spectralValue(matrix, { ...IN_FULL, seed: 1 }, pool));
  expect(value).toBeGreaterThanOrEqual(16);
  expect(value).toBeLessThan(16.1);
});

test.each([2, 3, 10, 30])(
  "a cycle through %i rows with one − is proved to lose it",
  async (size) => {
    for (const [plus, minus] of [
      [1, -1],
      [0.7, -0.3],
    ]) {
      const grid = Array.from({ length: size }, () => new Array(size).fill(0));
      grid.forEach((line, row) => (line[row] = line[(row + 1) % size] = plus));
      grid[0][0] = minus;
      const [matrix, found] = [fromGrid(grid), -minus];
      const bound = await onThreads(1, (pool) => upperBound(matrix, { seed: 1, found }, pool));
      expect(bound.proof).toBe("cycles");
      expect(provesOptimal(matrix, bound.unavoidable, found)).toBe(true);
    }
  },
);

test("a limit on the clusters lowers the bound from the total of 18", async () => {
  const grid = Array.from({ length: 6 }, (_, row) =>
    [0, 1, 2].map((one) => (row % 3 === one ? 1 : -1)),
  );
  const found = optimum(grid, 2);
  const bound = await onThreads(1, (pool) =>
    upperBound(fromGrid(grid), { k: 2, seed: 1, found: 18 - found }, pool),
  );
  expect(found).toBe(14);
  expect(bound).toEqual({ value: 15, unavoidable: 3, proof: "spectral" });
});

test("a large background is bounded without being written out", async () => {
  const size = 100_000;
  // A path of + entries. Every three in a row close a cycle with an unlisted −.
  const matrix = {
    rows: size,
    columns: size + 1,
    rowStart: Int32Array.from({ length: size + 1 }, (_, row) => 2 * row),
    columnIndex: Int32Array.from({ length: 2 * size }, (_, entry) => Math.ceil(entry / 2)),
    weights: new Int8Array(2 * size).fill(1),
    background: -1 as const,
  };
  const { value } = await onThreads(1, (pool) =>
    upperBound(matrix, { seed: 1, found: complement(matrix, 0) }, pool),
  );
  const lost = size * (size + 1) - value;
  expect(lost).toBeLessThanOrEqual((2 * size) / 3);
  expect(lost).toBeGreaterThanOrEqual((2 * size) / 5);
});

test.each([
  [2500, 1200, 0.3],
  [100, 9000, 1],
])("a seed gives the same bound on any number of threads: %i × %i", async (...shape) => {
  const { matrix, found } = noisy(...shape);
  const settings = { ...IN_FULL, seed: 4, effort: 0.2, found };
  const on = (threads) => onThreads(threads, (pool) => spectralValue(matrix, settings, pool));
  const value = await on(1);
  expect(value).toBeGreaterThan(complement(matrix, found));
  expect([await on(2), await on(3)]).toEqual([value, value]);
});

test.each([
  [2, 0.005],
  [2, 0.1],
  [5, 0.03],
  [5, 0.1],
])("comes within 0.2%% of %i clear clusters under a noise of %f", async (k, noise) => {
  const { matrix, clustering } = planted({
    rows: 300,
    columns: 200,
    k,
    noise,
    density: 1,
    seed: 5,
  });
  const found = agreements(matrix, clustering);
  const { value } = await onThreads(1, (pool) =>
    upperBound(matrix, { seed: 1, found: complement(matrix, found) }, pool),
  );
  expect(found / value).toBeGreaterThan(0.998);
});

test("more effort gives a lower bound, and a target ends the work", () =>
  onThreads(1, async (pool) => {
    const { matrix, found } = noisy(300, 200, 0.2);
    const bound = async (options) =>
      (await upperBound(matrix, { seed: 1, found, ...options }, pool)).value;
    const [little, usual, much] = [
      await bound({ effort: 0.1 }),
      await bound({}),
      await bound({ effort: 8 }),
    ];
    expect(usual).toBeLessThan(little);
    expect(much).toBeLessThan(usual);
    const early = await bound({ effort: 8, slack: little - complement(matrix, found) });
    expect(early).toBeLessThanOrEqual(little);
    expect(early).toBeGreaterThan(much);
  }));

test("a bound below the agreements found is an error, and is not clamped", async () => {
  const matrix = fromGrid([[1, -1]]);
  const bound = onThreads(1, (pool) => upperBound(matrix, { seed: 1, found: -1 }, pool));
  await expect(bound).rejects.toThrow(/came to 0 disagreements, but a clustering with -1/);
});

test("gives no bound at all if stopped at any point", () =>
  onThreads(1, async (pool) => {
    const { matrix } = noisy(150, 140, 0.05);
    let asked = 0;
    const stoppingAt = (limit) => {
      asked = 0;
      const stopped = () => ++asked > limit;
      return upperBound(matrix, { seed: 1, found: complement(matrix, 0) }, { ...pool, stopped });
    };
    await stoppingAt(Infinity);
    const all = asked;
    for (let limit = 0; limit < all; limit += Math.ceil(all / 100))
      await expect(stoppingAt(limit)).rejects.toThrow(Cancelled);
  }));
