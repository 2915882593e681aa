import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { curveball, redealtCounts } from "../../src/core/evidence/margin-shuffles";
import { lessExpected, linksOf } from "../../src/core/model/links";
import { Random } from "../../src/core/random";
import { NOISE_KINDS, noiseTable } from "../support/noise";
import { DIST } from "../support/pool";
import { datasetOf } from "../support/tables";

const { read, groups, cluster } = createRequire(import.meta.url)(join(DIST, "api.js"));
const QUICKLY = { noBound: true, threads: 1 };

describe.each([
  ["curveball trades", curveball, true],
  ["redealt counts", redealtCounts, false],
])("%s", (_, shuffle, binary) => {
  test("keep every row's sum and every column's, and change the links", () => {
    const links = linksOf(datasetOf(noiseTable("counts", 2)).values(), binary);
    const copy = shuffle(links, new Random(1));
    expect(lessExpected(copy).expected).toEqual(lessExpected(links).expected);
    expect(copy.columnIndex).not.toEqual(links.columnIndex);
  });

  test("give each of the six pairings of three rows with three columns equally often", () => {
    const diagonal = [0, 1, 2].map((row) => [0, 1, 2].map((column) => Number(row === column)));
    const [links, random] = [linksOf(datasetOf(diagonal).values()), new Random(1)];
    const drawn = Array.from({ length: 6000 }, () => shuffle(links, random).columnIndex.join());
    const counts = [...new Set(drawn)].map((one) => drawn.filter((other) => other === one).length);
    expect(counts).toHaveLength(6);
    for (const count of counts) expect(Math.abs(count - 1000)).toBeLessThan(120);
  });
});

// `npm run bench -- alarms` measures the rates, on 200 tables of each kind.
test.each(NOISE_KINDS)("%s with strong effects and no groups are no finding", async (kind) => {
  const verdicts = [];
  for (let seed = 1; seed <= 8; seed++) {
    verdicts.push((await groups(await read(noiseTable(kind, seed)), QUICKLY)).evidence.verdict);
  }
  expect(verdicts).not.toContain("clear");
  expect(verdicts.filter((verdict) => verdict === "none").length).toBeGreaterThanOrEqual(7);
});

/** Three groups of 40 rows, each with a liking for 15 columns of its own, under strong effects. */
function planted(valueAt) {
  const random = new Random(1);
  const columns = Array.from({ length: 45 }, () => random.gaussian() / 2);
  return Array.from({ length: 120 }, (_, row) => {
    const own = random.gaussian() / 2;
    return columns.map((effect, column) =>
      valueAt(own + effect + (row % 3 === column % 3 ? 2 : -1) + random.gaussian()),
    );
  });
}

test.each([
  ["votes", (lean) => Math.sign(lean), /contrast|profile/],
  ["ratings", (lean) => Math.min(Math.max(Math.round(3 + lean), 1), 5), /contrast|profile/],
  ["presence", (lean) => Number(lean > 1), /modularity/],
  ["counts", (lean) => Math.floor(Math.exp(lean - 1)), /modularity/],
])("planted groups in %s are found, counted and called clear", async (_, valueAt, objective) => {
  const found = await groups(await read(planted(valueAt)), QUICKLY);
  expect(found).toMatchObject({ clusters: 3, evidence: { verdict: "clear" } });
  expect(found.objective).toMatch(objective);
  const placed = found.rowClusters.filter((one, row) => one === found.rowClusters[row % 3]);
  expect(placed.length).toBeGreaterThanOrEqual(114);
  expect(new Set(found.rowClusters.slice(0, 3)).size).toBe(3);
});

test.each(["contrast", "modularity"])(
  "one lump under %s is no finding, although the table has groups",
  async (objective) => {
    const matrix = await read(planted((lean) => Number(lean > 1)));
    const { evidence } = await cluster(matrix, { ...QUICKLY, objective, k: 1, evidence: true });
    expect(evidence.verdict).toBe("none");
  },
);
