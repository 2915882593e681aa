import { expect, it } from "vitest";
import { chance } from "../../src/core/evidence/chance";
import { totals } from "../../src/core/model/matrix";
import { planted } from "../../src/core/model/planted";
import { agreements } from "../../src/core/model/score";
import { assess } from "../../src/core/solve";
import { overWeights } from "../../src/core/instance";
import { sweep } from "../../src/core/sweep";
import { onThreads } from "../support/pool";

const BEST = { method: "best", seed: 1, bound: false } as const;
const PAPER = { rows: 100, columns: 50, k: 5, noise: 0.1, density: 1, seed: 1 };

it("plants the noise and the density that were asked for", () => {
  const { matrix, clustering } = planted({ ...PAPER, rows: 1000, columns: 500, density: 0.2 });
  const { positive, negative } = totals(matrix);
  expect((positive + negative) / 500_000).toBeCloseTo(0.2, 2);
  expect(agreements(matrix, clustering) / (positive + negative)).toBeCloseTo(0.9, 2);
});

it.each([
  [2, 0.1],
  [5, 0.1],
  [5, 0.25],
  [9, 0.1],
])("a sweep suggests the planted k of %i at noise %f", async (k, noise) => {
  const { matrix } = planted({ ...PAPER, k, noise });
  const ks = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
  const { points, suggestedK } = await onThreads(1, (pool) =>
    sweep(overWeights(matrix), ks, BEST, pool),
  );
  const scores = points.map(({ solution }) => solution.agreements);
  expect(scores).toEqual(scores.toSorted((first, second) => first - second));
  expect(suggestedK).toBe(k);
});

it("shuffled copies score what pure noise does", async () => {
  const { matrix } = planted({ ...PAPER, k: 2, noise: 0.05 });
  const found = await onThreads(1, (pool) => chance(matrix, BEST, 3, pool));
  expect(found.agreements).toHaveLength(3);
  for (const score of found.agreements) expect(Math.abs(score / 5000 - 0.61)).toBeLessThan(0.015);
});

it("assesses a given clustering, and keeps it to k", async () => {
  const { matrix, clustering } = planted({ ...PAPER, noise: 0 });
  const score = (k?) => onThreads(1, (pool) => assess(matrix, clustering, { seed: 1, k }, pool));
  expect(await score()).toMatchObject({ agreements: 5000, optimal: true, clustering });
  await expect(score(4)).rejects.toThrow(/Raise --k to 5/);
});
