import fc from "fast-check";
import { expect, it } from "vitest";
import {
  adjustedRand,
  crossTable,
  crossTableCells,
  crossTableTitle,
} from "../../src/result/cross-table";

const against = (clusters, values) => crossTable(clusters, { side: "rows", name: "kind", values });

/** By the definition, pair by pair. A member with several labels has each with the same chance. */
function byPairs(clusters, labels) {
  const known = [...clusters.keys()].filter((member) => labels[member].length > 0);
  let [pairs, together, alike, both] = [0, 0, 0, 0];
  for (const a of known) {
    for (const b of known.filter((other) => other > a)) {
      const common = labels[a].filter((label) => labels[b].includes(label)).length;
      const chance = common / labels[a].length / labels[b].length;
      pairs++;
      alike += chance;
      together += Number(clusters[a] === clusters[b]);
      both += Number(clusters[a] === clusters[b]) * chance;
    }
  }
  const expected = (together * alike) / pairs;
  return (both - expected) / ((together + alike) / 2 - expected);
}

it("gives the adjusted Rand index of the definition", () => {
  expect(against([1, 1, 2, 2], [..."aabc"]).adjustedRand).toBeCloseTo(4 / 7);
  expect(against([1, 1, 2, 2], [..."abab"]).adjustedRand).toBeCloseTo(-0.5);
  expect(against([1, 1, 1], [..."aaa"]).adjustedRand).toBe(1);
  expect(against([1, 2], ["", ""]).adjustedRand).toBe(0);
  const member = fc.tuple(fc.nat(3), fc.subarray([..."abcd"]));
  fc.assert(
    fc.property(fc.array(member, { minLength: 2 }), (members) => {
      const [clusters, labels] = [0, 1].map((part) => members.map((one) => one[part]));
      const expected = byPairs(clusters, labels);
      fc.pre(Number.isFinite(expected));
      expect(adjustedRand(clusters, labels)).toBeCloseTo(expected, 8);
    }),
  );
});

it("counts each of several values, leaves out the unknown, and lists the unmatched last", () => {
  const table = against([0, 1, 1, 2, 2], ["Drama", "Action|Comedy", "Action", "Comedy|Action", ""]);
  expect(table.members).toBe(4);
  expect(crossTableCells(table, String)).toEqual([
    ["", "Action", "Comedy", "Drama"],
    ["1", "2", "1", "0"],
    ["2", "1", "1", "0"],
    ["0", "0", "0", "1"],
  ]);
});

it("stays small for many groups and values, and still counts them all", () => {
  const clusters = Array.from({ length: 600 }, (_, member) => member % 200);
  const table = against(clusters, clusters.map(String));
  expect(table.adjustedRand).toBeCloseTo(1);
  expect([table.clusters.length, table.categories.length]).toEqual([22, 21]);
  expect(table.counts.flat().reduce((a, b) => a + b)).toBe(600);
  expect(crossTableCells(table, String, 2).at(-1)).toEqual(["Other groups", "0", "0", "537"]);
});

it("cuts a quantity into quarters", () => {
  const ages = Array.from({ length: 40 }, (_, at) => 20 + at);
  const table = against(
    ages.map((age) => Math.floor(age / 10) - 1),
    ages.map(String),
  );
  expect(table.categories).toEqual(["20 to 29", "30 to 39", "40 to 49", "50 to 59"]);
  expect(crossTableTitle(table)).toBe("Against kind: adjusted Rand index 1.00, over 40 rows");
  expect(crossTableTitle({ ...table, adjustedRand: 0.998 })).toContain("0.99");
});
