import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { answer } from "../../src/result/answer";
import { BLANK, LEVELS, levelsOf } from "../../src/result/raster";
import { wholeFraming } from "../../src/result/span";
import { findStrips } from "../../src/result/strips";
import { anySign, anyWeight, fromGrid, recount, smallCases } from "../support/matrices";
import { datasetOf, plantedResult, resultOf, smallVote, solutionOf } from "./results";

const labels = fc.array(fc.nat(3), { minLength: 12, maxLength: 12 });

function forAnyClustering(entry, check) {
  const property = fc.property(smallCases(entry), labels, ({ grid, background }, numbers) => {
    const matrix = fromGrid(grid, background);
    const solution = solutionOf(
      matrix,
      numbers.slice(0, matrix.rows),
      numbers.slice(6, 6 + matrix.columns),
    );
    check(grid, resultOf(datasetOf(matrix), solution), solution.clustering);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
}

function picture(result, framing = {}, height = 100, width = 100) {
  return answer(result, {
    kind: "picture",
    framing: { ...wholeFraming(result.summary), ...framing },
    height,
    width,
  });
}

function members(result, side, more = {}) {
  return answer(result, {
    kind: "members",
    side,
    sort: "position",
    descending: false,
    offset: 0,
    limit: 99,
    ...more,
  }).members;
}

const signsOf = (tile) =>
  [...levelsOf(tile)].map((level) => (level === BLANK ? 0 : Math.sign(level)));

describe.each([
  ["signs", anySign],
  ["weights", anyWeight],
])("on any small matrix of %s", (_, entry) => {
  it("draws each entry in its place, in either order, and only the disagreements on request", () => {
    forAnyClustering(entry, (grid, result) => {
      for (const order of ["clusters", "file"]) {
        const [rows, columns] = ["rows", "columns"].map((side) =>
          members(result, side).sort((a, b) => (order === "file" ? a.index - b.index : 0)),
        );
        const expected = (keep) =>
          rows.flatMap((row) =>
            columns.map((column) => {
              const sign = Math.sign(grid[row.index][column.index]);
              return keep(row.cluster !== 0 && row.cluster === column.cluster, sign) ? sign : 0;
            }),
          );
        expect(signsOf(picture(result, { order }).tile)).toEqual(expected(() => true));
        expect(signsOf(picture(result, { order, show: "disagreements" }).tile)).toEqual(
          expected((together, sign) => together !== sign > 0),
        );
      }
    });
  });

  it("counts each cluster, block and member as the definition does", () => {
    forAnyClustering(entry, (grid, result, { rowClusters, columnClusters, clusters }) => {
      const count = (keep) => {
        const weights = grid.flatMap((line, row) => line.filter((_, column) => keep(row, column)));
        return {
          positive: weights.filter((w) => w > 0).length,
          negative: weights.filter((w) => w < 0).length,
        };
      };
      const { largest, blocks } = result.summary.clustering;
      const numberOf = (group) => (group + 1) % (clusters + 1);
      blocks.forEach((line, down) =>
        line.forEach((block, across) =>
          expect(block).toEqual(
            count(
              (r, c) => rowClusters[r] === numberOf(down) && columnClusters[c] === numberOf(across),
            ),
          ),
        ),
      );
      largest.forEach((cluster, place) => {
        expect(cluster).toMatchObject(blocks[place][place]);
        const own = grid.filter((_, row) => rowClusters[row] === place + 1);
        expect(cluster.agreements).toBeCloseTo(
          recount(
            own,
            own.map(() => place + 1),
            columnClusters,
          ),
          6,
        );
      });
      for (const { index, cluster, typical, entries } of members(result, "rows")) {
        const against = grid[index].filter((weight, column) => {
          const { positive, negative } = count(
            (r, c) => c === column && rowClusters[r] === cluster,
          );
          return weight * (positive - negative) < 0;
        });
        expect(typical).toBe(cluster === 0 ? null : (entries - against.length) / entries);
      }
      for (const { index, cluster, inside, entries } of members(result, "columns")) {
        const own = count((r, c) => c === index && cluster !== 0 && rowClusters[r] === cluster);
        const all = count((_, c) => c === index);
        expect(entries).toBe(all.positive + all.negative);
        expect(inside ?? NaN).toBe(own.positive / (own.positive + own.negative));
      }
    });
  });
});

describe("a picture", () => {
  it("puts the firmest first, and the unmatched last", () => {
    const { rows } = picture(smallVote());
    expect(rows.labels).toEqual(["Ann", "Cy", "Eve", "Bob", "Dee", "Fay"]);
    expect(rows.strips[0].categories).toEqual([1, 1, 0, 0, 0, -1]);
    expect(rows.bands.map(({ cluster, from, to }) => [cluster, from, to])).toEqual([
      [1, 0, 3],
      [2, 3, 5],
      [0, 5, 6],
    ]);
  });

  it("draws clusters that are too small to see as one band", () => {
    const { rows, boxes } = picture(plantedResult(200, 200, 1, 50));
    expect([rows.bands, boxes]).toEqual([[{ cluster: null, from: 0, to: 200 }], []]);
  });

  it("shows the balance where entries share a cell", () => {
    const result = resultOf(
      datasetOf(
        fromGrid([
          [1, 1, 1, -1, 0, 0],
          [1, -1, 0, 0, 0, 0],
        ]),
      ),
    );
    expect([...levelsOf(picture(result, {}, 1, 3).tile)]).toEqual([LEVELS / 2, 0, BLANK]);
  });

  it("shows a lone + among many unlisted −", () => {
    const grid = Array.from({ length: 60 }, (_, row) =>
      Array.from({ length: 60 }, (_, column) => (row + column ? -1 : 1)),
    );
    expect(signsOf(picture(resultOf(datasetOf(fromGrid(grid, -1))), {}, 8, 8).tile)).toEqual([
      1, -1, -1, -1,
    ]);
  });

  it("shades by weight, and one outlier does not wash out the rest", () => {
    const result = resultOf(datasetOf(fromGrid([[1e9, 2, -2, 2, 1, -1, 0.5]])));
    expect([...levelsOf(picture(result).tile)].map((level) => level / LEVELS)).toEqual([
      1, 1, -1, 1, 0.5, -0.5, 0.25,
    ]);
  });
});

describe("members", () => {
  it("sort either way, with those that have no figure last", () => {
    const ids = (more) =>
      members(smallVote(), "rows", more)
        .map(({ id }) => id)
        .join(" ");
    expect(ids({ sort: "agreeing" })).toBe("Eve Ann Bob Dee Cy Fay");
    expect(ids({ sort: "agreeing", descending: true })).toBe("Ann Bob Dee Cy Eve Fay");
    expect(ids({ sort: "name", descending: true, cluster: 1, offset: 1 })).toBe("Cy Ann");
  });

  it("are found by id or title, whatever the case and accents, the closest first", () => {
    const found = (text) =>
      answer(smallVote(), { kind: "search", text, limit: 3 }).members.map(({ id }) => id);
    expect([found("CAFE"), found("v2"), found("r"), found(".*")]).toEqual([
      ["v5"],
      ["v2"],
      ["v3", "v4", "v2"],
      [],
    ]);
  });

  it("come with the entry as it was in the file", () => {
    const entry = answer(smallVote(), { kind: "entry", order: "file", row: 4, column: 4 });
    expect(entry).toMatchObject({
      row: { id: "Eve" },
      column: { id: "v5" },
      weight: -1,
      value: "v-1",
    });
  });
});

describe("strips", () => {
  it("cut numbers into quarters, skip unique names, and lead with what follows the clusters", () => {
    const places = Array.from({ length: 12 }, (_, place) => place);
    const annotations = [
      { name: "name", values: places.map((place) => `n${place}`) },
      { name: "parity", values: places.map((place) => `p${place % 2}`) },
      { name: "age", values: places.map(String) },
    ];
    const strips = findStrips(
      annotations,
      Int32Array.from(places, (place) => (place < 6 ? 1 : 2)),
      2,
    );
    expect(strips.map(({ name }) => name)).toEqual(["age", "parity"]);
    expect(strips[0].categories).toEqual(["0 to 2", "3 to 5", "6 to 8", "9 to 11"]);
    expect(strips[0].makeUp).toEqual([
      [3, 3, 0, 0, 0],
      [0, 0, 3, 3, 0],
    ]);
  });
});
