import { expect, test } from "vitest";
import { planted } from "../../../src/core/model/planted";
import { solve } from "../../../src/core/solve";
import { fewestDisagreements, fromGrid } from "../../support/matrices";
import { onThreads } from "../../support/pool";
import { seededCase } from "../../support/proofs";

const LP = { method: "lp", seed: 1, bound: false } as const;

test("lp has at most four times the fewest disagreements on a complete table of signs", () =>
  onThreads(1, async (pool) => {
    for (let seed = 0; seed < 300; seed++) {
      const { matrix, grid } = seededCase("signs", seed);
      const { disagreements } = await solve(matrix, LP, pool);
      expect(disagreements, `seed ${seed}`).toBeLessThanOrEqual(4 * fewestDisagreements(grid));
    }
  }));

test("lp recovers planted clusters under light noise, whatever the seed", () =>
  onThreads(1, async (pool) => {
    const shape = { rows: 30, columns: 24, k: 3, noise: 0.03, density: 1, seed: 2 };
    const { matrix, clustering } = planted(shape);
    for (const seed of [1, 2])
      expect((await solve(matrix, { ...LP, seed }, pool)).clustering).toEqual(clustering);
  }));

test("lp takes weights and gaps", () =>
  onThreads(1, async (pool) => {
    const matrix = fromGrid([
      [5, 4, 0],
      [3, -0.5, -2],
      [0, -2, 1.5],
    ]);
    expect((await solve(matrix, LP, pool)).disagreements).toBe(0.5);
  }));

test("lp refuses --k, and a table that is too large", () =>
  onThreads(1, async (pool) => {
    const { matrix } = planted({ rows: 100, columns: 90, k: 2, noise: 0.2, density: 1, seed: 1 });
    await expect(solve(matrix, { ...LP, k: 2 }, pool)).rejects.toThrow("cannot keep to --k 2");
    await expect(solve(matrix, LP, pool)).rejects.toThrow(/too large for lp.*Use --method best/);
    const smaller = planted({
      rows: 50,
      columns: 50,
      k: 2,
      noise: 0.1,
      density: 1,
      seed: 1,
    }).matrix;
    await expect(solve(smaller, LP, pool)).rejects.toThrow(/too large for lp.*--effort \d+/);
  }));
