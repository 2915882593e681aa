import { expect, it } from "vitest";
import { best } from "../../src/core/methods/best/best";
import { byClock } from "../../src/core/methods/best/lanes";
import { planted } from "../../src/core/model/planted";
import { onThreads } from "../support/pool";

it("under --time, gives every one of many threads a trial at once", () =>
  onThreads(1, async (pool) => {
    const { matrix } = planted({ rows: 30, columns: 20, k: 3, noise: 0.1, density: 1, seed: 1 });
    let [running, most] = [0, 0];
    const run = async (task, input) => {
      most = Math.max(most, ++running);
      const output = await pool.run(task, input);
      running--;
      return output;
    };
    await best(matrix, { method: "best", seed: 1, time: 0.01 }, { ...pool, threads: 96, run });
    expect(most).toBe(96);
  }));

it("under --time, keeps more time for fusing as preparing took longer and lanes are more", () => {
  const kept = (preparing, lanes) => {
    const began = Date.now() - preparing;
    return began + 100_000 - byClock(began, 100, lanes).plan(1).deadline;
  };
  expect(kept(5000, 1)).toBeGreaterThan(kept(1000, 1));
  expect(kept(5000, 16)).toBeGreaterThan(kept(5000, 1));
  expect(kept(1000, 1)).toBeGreaterThan(0);
});
