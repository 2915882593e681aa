/** Each objective against its definition, and its search and bound against brute force. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { poseInstance } from "../../src/core/pose";
import { Random } from "../../src/core/random";
import { optimum, recount } from "../support/matrices";
import { noiseTable } from "../support/noise";
import { onThreads } from "../support/pool";
import { datasetOf } from "../support/tables";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const turned = (grid) => grid[0].map((_, column) => grid.map((row) => row[column]));

function cases(value) {
  const shape = fc.tuple(fc.integer({ min: 2, max: 6 }), fc.integer({ min: 2, max: 6 }));
  const exactly = (length) => ({ minLength: length, maxLength: length });
  return fc.record({
    grid: shape
      .chain(([rows, columns]) => fc.array(fc.array(value, exactly(columns)), exactly(rows)))
      .filter((grid) => grid.flat().some((one) => one > 0)),
    k: fc.option(fc.integer({ min: 1, max: 4 }), { nil: undefined, freq: 3 }),
    seed: fc.nat(),
  });
}
const stars = fc.integer({ min: 1, max: 5 });
const starsOrGap = fc.option(stars, { freq: 4 });

/** What five alternating passes leave, with null for a gap. */
function residualGrid(grid) {
  const known = grid.flat().filter((value) => value !== null);
  const level = sum(known) / known.length;
  const effect = (line, others) => {
    const left = line.flatMap((value, at) => (value === null ? [] : value - level - others[at]));
    return sum(left) / (left.length + 5);
  };
  let [rows, columns] = [grid.map(() => 0), []];
  for (let pass = 0; pass < 5; pass++) {
    columns = turned(grid).map((line) => effect(line, rows));
    rows = grid.map((line) => effect(line, columns));
  }
  return grid.map((line, row) =>
    line.map((value, column) => value && value - level - rows[row] - columns[column]),
  );
}

function clustersUsed({ rowClusters, columnClusters, clusters }) {
  return clusters + Number(rowClusters.includes(0)) + Number(columnClusters.includes(0));
}

function check(property, runs = 300) {
  return fc.assert(property, { numRuns: runs, seed: 12 });
}

test("contrast finds the optimum of the residuals, and its bound is no lower", () =>
  onThreads(1, (pool) =>
    check(
      fc.asyncProperty(cases(starsOrGap), async ({ grid, k, seed }) => {
        const instance = await poseInstance(datasetOf(grid), { objective: "contrast" });
        const found = await instance.solve({ method: "best", k, seed }, pool);
        const weights = residualGrid(grid).map((line) => line.map((value) => value ?? 0));
        const { rowClusters, columnClusters } = found.clustering;
        expect(found.agreements).toBeCloseTo(recount(weights, rowClusters, columnClusters), 9);
        expect(found.agreements).toBeCloseTo(optimum(weights, k), 3);
        expect(found.bound.value).toBeGreaterThanOrEqual(optimum(weights, k) - 1e-9);
      }),
    ),
  ));

describe("modularity", () => {
  const pose = (grid, options = {}) =>
    poseInstance(datasetOf(grid), { objective: "modularity", ...options });

  test("finds Barber's highest Q, within k clusters, and its bound is no lower", () =>
    onThreads(1, (pool) =>
      check(
        fc.asyncProperty(
          cases(fc.constantFrom(0, 0, 0, null, 1, 1, 2, 9, 0.25)),
          fc.record({ binary: fc.boolean(), resolution: fc.constantFrom(1, 1, 0.4, 2.5) }),
          async ({ grid, k, seed }, { binary, resolution }) => {
            const links = grid.map((line) => line.map((value) => (binary ? +(value > 0) : +value)));
            const [rows, columns] = [links.map(sum), turned(links).map(sum)];
            const total = sum(rows);
            const weights = links.map((line, row) =>
              line.map((link, column) => link - (resolution * rows[row] * columns[column]) / total),
            );
            const apart = recount(weights, rows.fill(0), columns.fill(0));
            const highest = (optimum(weights, k) - apart) / total;

            const instance = await pose(grid, { binary, resolution });
            const found = await instance.solve({ method: "best", k, seed }, pool);
            const { rowClusters, columnClusters } = found.clustering;
            const { modularity, modularityBound } = instance.figures(found);
            const counted = recount(weights, rowClusters, columnClusters);
            expect(modularity).toBeCloseTo((counted - apart) / total, 9);
            expect(found.agreements).toBeCloseTo(counted, 9);
            expect(modularity).toBeCloseTo(highest, 3);
            expect(modularityBound).toBeGreaterThanOrEqual(highest - 1e-9);
            if (found.optimal) expect(modularity).toBeCloseTo(highest, 5);
            expect(found.clustering.clusters).toBeLessThanOrEqual(k ?? Infinity);
          },
        ),
      ),
    ));

  test("gives normalised Q, c and z as they are defined", () =>
    onThreads(1, async (pool) => {
      const instance = await pose([
        [4, 2, 0],
        [1, 1, 2],
        [0, 1, 0],
        [0, 0, 5],
      ]);
      const clustering = instance.number([1, 1, 1, 2], [1, 1, 2]);
      const figures = instance.figures(await instance.assess(clustering, { seed: 1 }, pool));
      const expected = (11 * 9 + 5 * 7) / 16 ** 2;
      expect(figures.modularity).toBeCloseTo(14 / 16 - expected, 12);
      expect(figures.normalisedModularity).toBeCloseTo((14 / 16 - expected) / (1 - expected), 12);
      const [c, z] = instance.measures(clustering).rows.map(({ values }) => [...values]);
      expect(c).toEqual([0, 0.5, 0, 0]);
      // Inside the first module the rows have 6, 2 and 1: a mean of 3, and a variance of 7.
      expect(z).toEqual(
        [3, -1, -2].map((lead) => expect.closeTo(lead / Math.sqrt(7), 12)).concat(NaN),
      );
    }));

  test("names the first negative value, and what to use", async () => {
    const negative = pose([
      [1, 0],
      [2, -3],
    ]);
    await expect(negative).rejects.toThrow(/row "2" has -3 in the column "2".*contrast/);
  });

  test("says that gaps count as 0", async () => {
    const { notices } = await pose([[1, null, null]]);
    expect(notices).toEqual([expect.stringMatching(/missing cell as 0, and 2 of/)]);
  });

  test("costs only the links: 3,000 of them among 900 million pairs", () =>
    onThreads(1, async (pool) => {
      const size = 30_000;
      const table = {
        ...{ rows: size, columns: size, unlisted: "zero" },
        rowStart: new Int32Array(size + 1).map((_, row) => Math.ceil(row / 10)),
        columnIndex: new Int32Array(size / 10).map((_, link) => 10 * link),
        values: new Int8Array(size / 10).fill(1),
      };
      const instance = await poseInstance({ values: () => table }, { objective: "modularity" });
      const found = await instance.solve({ method: "best", seed: 1, effort: 0.1 }, pool);
      expect(instance.weights.weights).toHaveLength(3000);
      expect(instance.figures(found).modularity).toBeCloseTo(1 - 1 / 3000, 9);
    }));
});

describe("profile", () => {
  function fitOf(residuals, groups) {
    const ofGroup = (group) =>
      turned(residuals).map((line) => {
        const own = line.filter((value, row) => value !== null && groups[row] === group);
        return sum(own) ** 2 / (own.length + 10);
      });
    return sum([...new Set(groups)].flatMap(ofGroup));
  }

  function bestFit(residuals, k, groups = []) {
    if (groups.length === residuals.length) return fitOf(residuals, groups);
    const open = Math.min(Math.max(-1, ...groups) + 2, k);
    return Math.max(
      ...Array.from({ length: open }, (_, one) => bestFit(residuals, k, [...groups, one])),
    );
  }

  test("reports the fit of its groups, keeps to k, and has a true bound only without gaps", () =>
    onThreads(1, (pool) =>
      check(
        fc.asyncProperty(
          fc.oneof(cases(stars), cases(starsOrGap)),
          fc.constantFrom("rows", "columns"),
          async ({ grid, k = 2, seed }, side) => {
            const instance = await poseInstance(datasetOf(grid), { objective: "profile", side });
            const found = await instance.solve({ method: "best", k, seed }, pool);
            const { rowClusters, columnClusters } = found.clustering;
            const [residuals, groups] =
              side === "rows"
                ? [residualGrid(grid), rowClusters]
                : [turned(residualGrid(grid)), columnClusters];
            const { fit, fitBound } = instance.figures(found);
            expect(fit).toBeCloseTo(fitOf(residuals, [...groups]), 9);
            expect(found.clustering.clusters).toBeLessThanOrEqual(k);
            expect(found).toMatchObject({ bound: null, optimal: false });
            expect(fitBound === null).toBe(grid.flat().includes(null));
            if (fitBound === null) return;
            expect(clustersUsed(found.clustering)).toBeLessThanOrEqual(k);
            expect(fitBound).toBeGreaterThanOrEqual(bestFit(residuals, k) - 1e-12);
          },
        ),
      ),
    ));

  test("finds a group that favours nothing most, which keeps its number with no columns", () =>
    onThreads(1, async (pool) => {
      // Two camps each back half of the statements. A third sits between them on all.
      const random = new Random(1);
      const leans = [
        (column) => (column < 10 ? 2 : -2),
        (column) => (column < 10 ? -2 : 2),
        () => 0,
      ];
      const camps = Array.from({ length: 120 }, (_, row) => (row < 50 ? 0 : row < 90 ? 1 : 2));
      const grid = camps.map((camp) =>
        Array.from({ length: 20 }, (_, column) => leans[camp](column) + random.gaussian() / 2),
      );
      const instance = await poseInstance(datasetOf(grid), { objective: "profile" });
      const { clustering } = await instance.solve({ method: "best", seed: 1 }, pool);
      expect([...clustering.rowClusters]).toEqual(camps.map((camp) => camp + 1));
      expect(clustering.clusters).toBe(3);
      expect(new Set(clustering.columnClusters)).toEqual(new Set([1, 2]));
    }));

  test("leaves no row that would fit better in another group", () =>
    onThreads(1, async (pool) => {
      const grid = noiseTable("ratings", 3).slice(0, 40);
      const instance = await poseInstance(datasetOf(grid), { objective: "profile" });
      const found = await instance.solve({ method: "best", k: 5, seed: 1 }, pool);
      const [residuals, groups] = [residualGrid(grid), [...found.clustering.rowClusters]];
      const margins = instance.margins(found.clustering, 5).rows;
      groups.forEach((own, row) => {
        const others = [...new Set(groups)].filter((group) => group !== own);
        const moved = others.map((group) => fitOf(residuals, groups.with(row, group)));
        expect(margins[row]).toBeCloseTo(fitOf(residuals, groups) - Math.max(...moved), 9);
        expect(margins[row]).toBeGreaterThan(-0.01);
      });
    }));
});

test.each(["contrast", "modularity", "profile"])(
  "%s gives one answer for a seed, on one thread or three",
  async (objective) => {
    const random = new Random(5);
    const grid = Array.from({ length: 600 }, () =>
      Array.from({ length: 250 }, () => 1 + random.below(5)),
    );
    const instance = await poseInstance(datasetOf(grid), { objective });
    const options = { method: "best", k: 3, seed: 7, bound: false };
    const alone = await onThreads(1, (pool) => instance.solve(options, pool));
    const shared = await onThreads(3, (pool) => instance.solve(options, pool));
    expect(shared.clustering).toEqual(alone.clustering);
    expect(alone.clustering.clusters).toBe(3);
  },
);
