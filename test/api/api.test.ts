import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, it } from "vitest";
import { kernel } from "../engine/support";
import { recount } from "../support/matrices";
import { DIST } from "../support/pool";

const { read, cluster, score } = createRequire(import.meta.url)(join(DIST, "api.js"));
const GRID = [
  [1, -1, null],
  [-1, 1, 1],
  [1, 1, -1],
];

it("gives the same answer as the command", async () => {
  const matrix = await read("samples/senate-109.csv", { transpose: true });
  const { rowClusters, agreements, upperBound } = await cluster(matrix, { k: 3, seed: 4 });
  const command = await kernel().json("cluster senate-109.csv --transpose --k 3 --seed 4");
  expect(command.clustering).toMatchObject({ rowClusters, agreements, upperBound });
  expect(command.matrix).toMatchObject({ rowIds: matrix.rowIds, missing: matrix.missing });
});

it("reads an array, scores a clustering of it, and goes on from that", async () => {
  const matrix = await read(GRID);
  const mine = { rowClusters: Int32Array.of(7, 7, 0), columnClusters: [7, 3, 3] };
  const scored = await score(matrix, mine, { noBound: true });
  expect(matrix).toMatchObject({ rows: 3, columns: 3, positive: 5, negative: 3, missing: 1 });
  expect(scored).toMatchObject({ rowClusters: [1, 1, 0], upperBound: null });
  expect(scored.agreements).toBe(recount(GRID, mine.rowClusters, mine.columnClusters));
  expect(await cluster(matrix, { start: [scored] })).toMatchObject({
    agreements: 7,
    optimal: true,
  });
});

it.each([
  [() => read("absent.csv"), /no file absent.csv/],
  [() => read(undefined), /a path, or an array/],
  [() => read([[1, Infinity]], { weighted: true }), /infinit/i],
  [() => read(GRID, { sign: "mode" }), /--sign takes/],
  [() => cluster(GRID), /matrix that read\(\) gave/],
  [async () => cluster(await read(GRID), { k: 0 }), /--k takes a whole number/],
  [async () => cluster(await read(GRID), { rank: 2 }), /does not apply to best/],
  [async () => cluster(await read(GRID), { sead: 2 }), /no option "sead"/],
  [async () => cluster(await read(GRID), { weighted: true }), /"weighted" to read\(\)/],
  [async () => cluster(await read(GRID), { out: "r.csv" }), /no option "out"/],
  [async () => score(await read(GRID), { rowClusters: [1] }), /rowClusters must hold 3/],
])("rejects bad input with an InputError: %$", async (call, message) => {
  await expect(call()).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});
