/** The verb `groups`, and the objectives as the other verbs take them. */
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Random } from "../../src/core/random";
import { noiseTable } from "../support/noise";
import { DIST } from "../support/pool";
import { describeWithSharedData, SHARED } from "../support/shared-data";
import { kernel } from "./support";

const library = createRequire(import.meta.url)(join(DIST, "api.js"));

function csv(grid) {
  const header = ["id", ...grid[0].map((_, column) => `c${column}`)];
  return [header, ...grid.map((line, row) => [`r${row}`, ...line])].join("\n");
}

/** Two camps of 30 vote on 20 statements. The first row has voted once. */
function poll() {
  const random = new Random(1);
  const vote = (row, column) => ((row + column) % 2 ? 1 : -1) * (random.below(10) ? 1 : -1);
  return Array.from({ length: 61 }, (_, row) =>
    Array.from({ length: 20 }, (_, column) => (row === 0 && column > 0 ? null : vote(row, column))),
  );
}

const clustersOf = ({ clustering }) => [clustering.rowClusters, clustering.columnClusters];

describe("groups", () => {
  it.each([
    ["senate-109.csv", /contrast|profile/],
    ["southern-women.csv", /modularity/],
    ["poll.csv --seed 5", /contrast|profile/],
    ["poll.csv --transpose --objective profile --side columns", /profile/],
  ])("prints the cluster command that gives the same answer for %s", async (source, objective) => {
    const { json } = kernel({ "poll.csv": csv(poll()) });
    const found = await json(`groups ${source}`);
    expect(found.clustering.objective).toMatch(objective);
    expect(found.choices[0]).toContain(`the objective is ${found.clustering.objective}`);
    expect(found.command).toMatch(/^cluster /);
    const again = await json(found.command);
    expect(again.clustering).toEqual(found.clustering);
    expect(again.evidence).toEqual(found.evidence);
  });

  it("finds the Senate's parties", async () => {
    const found = await kernel().json("groups senate-109.csv --against party");
    expect(found).toMatchObject({ clustering: { clusters: 2 }, evidence: { verdict: "clear" } });
    expect(found.crossTables[0].adjustedRand).toBeGreaterThan(0.88);
  });

  it("leaves a row with too few entries unmatched, in its place, and says so", async () => {
    const { json, run } = kernel({ "poll.csv": csv(poll()) });
    const [{ text }] = await run("groups poll.csv");
    expect(text).toMatch(/^2 groups, of 30 and 30 rows, with 1 in none: /);
    const found = await json("groups poll.csv");
    expect(found.matrix.rowIds).toEqual((await json("cluster poll.csv")).matrix.rowIds);
    expect(found.clustering.rowClusters.lastIndexOf(0)).toBe(0);
    expect(found.choices.join()).toContain("1 row has fewer than 3 entries");
    expect(found.command).toContain("--min-row-entries 3");
  });

  it("lets each option overrule its own choice, and no other", async () => {
    const { json } = kernel({ "poll.csv": csv(poll()) });
    const limited = await json("groups poll.csv --k 3");
    expect(limited.command).toMatch(/--min-row-entries 3.* --k 3/);
    const kept = await json("groups poll.csv --min-row-entries 1");
    expect(kept.clustering.k).toBe(2);
    expect(kept.clustering.rowClusters).not.toContain(0);
    const paper = await json("groups poll.csv --objective agreements");
    expect(clustersOf(paper)).toEqual(clustersOf(await json("cluster poll.csv")));
    expect((await json("groups southern-women.csv --binary")).command).toContain("--binary");
  });

  it("chooses alike whatever the file is called", async () => {
    const { json } = kernel({ "genes.csv": csv(poll()), "participants-votes.csv": csv(poll()) });
    const [first, second] = [
      await json("groups genes.csv"),
      await json("groups participants-votes.csv"),
    ];
    expect([first.choices, first.clustering]).toEqual([second.choices, second.clustering]);
  });

  it("says first of noise that there are no groups", async () => {
    const [{ text }] = await kernel({ "n.csv": csv(noiseTable("ratings", 1)) }).run("groups n.csv");
    expect(text).toMatch(/^No groups were found beyond chance/);
  });

  it.each(["1,1\n1,1", "0,0\n0,0", "1", "1,0,1,1", "3,\n,4", "1.5\n-2\n7"])(
    "finds nothing in the table %j, or says why it cannot look",
    async (text) => {
      const { json } = kernel({ "tiny.csv": csv(text.split("\n").map((line) => line.split(","))) });
      const outcome = await json("groups tiny.csv").then(
        ({ evidence }) => evidence.verdict,
        ({ message }) => message,
      );
      expect(outcome).toMatch(/^none$|needs links/);
    },
  );

  it("is the same in the library, which tells what it chose", async () => {
    const { json, path } = kernel({ "poll.csv": csv(poll()) });
    const found = await library.groups(await library.read(path("poll.csv")));
    const clusters = [found.rowClusters, found.columnClusters];
    expect(clusters).toEqual(clustersOf(await json("groups poll.csv")));
    const prepared = await library.read(path("poll.csv"), found.chosen.read);
    const again = await library.cluster(prepared, found.chosen.cluster);
    expect([again.rowClusters, again.columnClusters]).toEqual(clusters);
  });
});

describe.each([
  ["contrast", "agreements"],
  ["modularity", "modularity"],
  ["profile", "fit"],
])("--objective %s", (objective, figure) => {
  const data = `southern-women.csv --objective ${objective}`;

  it("scores its own answer alike, from a file", async () => {
    const { json, run } = kernel();
    const found = await json(`found = cluster ${data} --k 3`);
    await run("export found --out found.csv");
    const scored = await json(`score ${data} --clusters found.csv`);
    expect(found.clustering.objective).toBe(objective);
    expect(scored.clustering[figure]).toBeCloseTo(found.clustering[figure], 9);
    expect(found.clustering[figure]).toBeGreaterThan(0);
  });

  it("sweeps and compares by its own score", async () => {
    const { json } = kernel();
    const found = (await json(`cluster ${data} --k 2`)).clustering[figure];
    const { sweep } = await json(`sweep ${data} --k 1..3`);
    const { compare } = await json(`compare ${data} --k 2`);
    expect(sweep.points[1][figure]).toBeCloseTo(found, 9);
    expect(compare.methods.find(({ method }) => method === "best")[figure]).toBeCloseTo(found, 9);
  });
});

it("measures a near-trivial answer from doing nothing", async () => {
  const sparse = Array.from({ length: 40 }, (_, row) =>
    Array.from({ length: 40 }, (_, column) => Number(row === column && row < 5)),
  );
  const [{ text }] = await kernel({ "s.csv": csv(sparse) }).run("cluster s.csv");
  expect(text).toMatch(/^1,600 agreements, 5 more than doing nothing/);
});

describeWithSharedData("groups on real data", () => {
  it("takes a Polis export as it is", async () => {
    const found = await kernel().json(
      `groups "${SHARED}/data/polis-brexit/participants-votes.csv"`,
    );
    expect(found).toMatchObject({ matrix: { columns: 50 }, evidence: { verdict: "clear" } });
    const largest = found.clustering.rowClusters.filter((group) => group === 1);
    expect(largest.length).toBeLessThan(0.7 * found.matrix.rows);
  });

  // All starts from the singular vectors of this table can end at Q = 0.3868.
  it.each([1, 5])(
    "leaves the modules that the SVD suggests for better ones: seed %i",
    async (seed) => {
      const words = await library.read(`${SHARED}/data/documents/cstr.mtx`);
      const options = { objective: "modularity", binary: true, noBound: true, seed };
      expect((await library.cluster(words, options)).modularity).toBeGreaterThan(0.395);
      expect((await library.cluster(words, { ...options, k: 4 })).modularity).toBeGreaterThan(
        0.393,
      );
    },
  );
});
