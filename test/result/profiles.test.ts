import { describe, expect, it } from "vitest";
import { Random } from "../../src/core/random";
import { profilesCsv } from "../../src/render/profiles-csv";
import { summaryText } from "../../src/render/text";
import { sharedFigures, traitFigures } from "../../src/result/profiles/phrases";
import { findProfiles } from "../../src/result/profiles/profiles";
import { findStrips } from "../../src/result/strips";
import { fromGrid } from "../support/matrices";
import { datasetOf, resultOf, solutionOf } from "./results";

const gridOf = (rows, columns, value) =>
  Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => value(row, column)),
  );
const transposed = (grid) => gridOf(grid[0].length, grid.length, (row, at) => grid[at][row]);
const labels = (count, label) => Array.from({ length: count }, (_, at) => label(at));
const ids = (traits) => traits.map(({ id }) => id);

/** NaN is a gap. Counts and presence do not list their zeros. */
function tableOf(grid, valueKind, more = {}) {
  const unlisted = ["counts", "presence"].includes(valueKind) ? "zero" : "missing";
  const lines = grid.map((line) =>
    [...line.entries()].filter(([, value]) => (unlisted === "zero" ? value !== 0 : !isNaN(value))),
  );
  let count = 0;
  const values = {
    rows: grid.length,
    columns: grid[0].length,
    rowStart: Int32Array.from([0, ...lines.map((line) => (count += line.length))]),
    columnIndex: Int32Array.from(lines.flat(), ([column]) => column),
    values: Float64Array.from(lines.flat(), ([, value]) => value),
    unlisted,
  };
  const dataset = datasetOf(
    fromGrid(grid.map((line) => line.map((value) => (value > 0 ? 1 : -1)))),
  );
  return { ...dataset, values: () => values, reading: { ...dataset.reading, valueKind }, ...more };
}

function profilesOf(dataset, groups, side = "rows", others = undefined) {
  const own = Int32Array.from(groups);
  const length = dataset.matrix[side === "rows" ? "columns" : "rows"];
  const other = Int32Array.from(others ?? { length });
  const [rowClusters, columnClusters] = side === "rows" ? [own, other] : [other, own];
  const clusters = own.reduce((most, one) => Math.max(most, one));
  const strips = findStrips(dataset[side].annotations, own, clusters);
  return findProfiles(dataset, { rowClusters, columnClusters, clusters }, side, strips);
}

function draws(seed) {
  const random = new Random(seed);
  const uniform = () => random.uniform();
  const normal = () => random.gaussian();
  const poisson = (mean) => {
    let count = 0;
    for (let left = mean; (left += Math.log(1 - uniform())) > 0;) count++;
    return count;
  };
  return { uniform, normal, poisson };
}

/** A value from a member's lean and a feature's. */
const KINDS = {
  votes: ({ uniform, normal }, lean) =>
    uniform() < 0.4 ? NaN : Math.sign(Math.round(lean + normal())),
  ratings: ({ uniform, normal }, lean) =>
    uniform() < 0.6 ? NaN : Math.min(Math.max(Math.round(3.3 + lean + normal()), 1), 5),
  measurements: ({ normal }, lean) => Math.exp(lean + 0.7 * normal()),
  counts: ({ normal, poisson, uniform }, lean) =>
    uniform() < 0.02 ? NaN : poisson(Math.exp(lean + 0.7 * normal() - 0.5)),
  presence: ({ normal }, lean) => Number(lean + normal() > 0.5),
};

describe.each(Object.keys(KINDS))("profiles of %s", (kind) => {
  const groups = labels(120, (member) => (member < 110 ? 1 + (member % 2) : 0));
  const draw = draws(1);
  const grid = gridOf(120, 30, (row, column) => {
    const lean = column === 4 ? 2 : column === 9 ? -2 : 0;
    return KINDS[kind](draw, groups[row] === 1 ? lean : -lean / 2);
  });

  it("find what was planted, and count it as the table has it", () => {
    const [first] = profilesOf(tableOf(grid, kind), groups).groups;
    expect([first.favours[0].id, first.rejects[0].id]).toEqual(["c5", "c10"]);
    for (const trait of [...first.favours, ...first.rejects]) {
      for (const part of ["inside", "rest"]) {
        const values = grid
          .filter((_, row) => (groups[row] === 1) === (part === "inside"))
          .map((line) => line[trait.index])
          .filter((value) => !isNaN(value));
        expect(trait[part].entries).toBe(values.length);
        expect(trait[part].mean).toBeCloseTo(values.reduce((a, b) => a + b) / values.length, 6);
        if (kind === "ratings") continue;
        expect(trait[part].positive).toBe(values.filter((value) => value > 0).length);
        expect(trait[part].negative).toBe(values.filter((value) => value < 0).length);
      }
    }
  });

  it("are the same for groups of columns", () => {
    const figures = ({ groups: found }) =>
      found.map(({ favours, rejects }) =>
        [...favours, ...rejects].map(({ index, inside, rest }) => ({ index, inside, rest })),
      );
    const turned = profilesOf(tableOf(transposed(grid), kind), groups, "columns");
    expect(figures(turned)).toEqual(figures(profilesOf(tableOf(grid, kind), groups)));
    expect(turned.groups[0].favours[0]).toMatchObject({ side: "rows", id: "r5" });
  });

  it.each([5, 30])("seldom say anything of %i members drawn at random", (size) => {
    const alarms = labels(60, (seed) => {
      const own = draws(seed + 1);
      const [members, features] = [80, 60].map((count) => labels(count, () => own.normal() / 2));
      const noise = gridOf(80, 60, (row, at) => KINDS[kind](own, members[row] + features[at]));
      const drawn = labels(80, (member) => (member < size ? 1 : 2));
      const [{ favours, rejects }] = profilesOf(tableOf(noise, kind), drawn).groups;
      return favours.length + rejects.length;
    }).filter(Boolean);
    // One in twenty would give 3, and 8 or more once in a hundred times.
    expect(alarms.length).toBeLessThan(8);
  });
});

describe("a poll", () => {
  const groups = labels(60, (row) => (row < 30 ? 1 : 2));
  const statements = {
    "One vote": (row) => (row === 0 ? 1 : row < 30 ? NaN : -1),
    Divides: (row) => (row < 27 || row > 56 ? 1 : -1),
    Unites: (row) => (row === 40 ? 0 : 1),
    "Nobody wants": () => -1,
    "One camp passes": (row) => (row < 30 ? 0 : 1),
    "One camp never saw": (row) => (row < 30 ? 1 : NaN),
  };
  const poll = tableOf(
    gridOf(60, 6, (row, column) => Object.values(statements)[column](row)),
    "votes",
    {
      columns: { ids: Object.keys(statements), annotations: [] },
      valueNames: ["disagree", "pass", "agree"].map((name, at) => ({ name, value: at - 1 })),
    },
  );
  const profiles = profilesOf(poll, groups);
  const [first, second] = profiles.groups;

  it("is not defined by one vote, and a pass is no rejection", () => {
    expect([first.favours, first.rejects].map(ids)).toEqual([["Divides"], []]);
    expect(ids(second.favours)).toEqual(["One camp passes"]);
    expect(ids(second.rejects)).toEqual(["Divides"]);
  });

  it("shares only what every camp has voted for, or against", () => {
    expect(profiles.shared.map(({ id, favoured }) => [id, favoured])).toEqual([
      ["Nobody wants", false],
      ["Unites", true],
    ]);
  });

  it("speaks in its own words, with counts", () => {
    expect(traitFigures(profiles, "rejects", second.rejects[0])).toBe(
      "90% disagree of 30 · others 10% of 30",
    );
    expect(sharedFigures(profiles, profiles.shared[1])).toBe(
      "98% agree of 60 · least keen group 97%",
    );
    expect(first.name).toBe("agree: Divides");
  });

  it("says nothing of three against two", () => {
    const few = tableOf(
      gridOf(5, 4, (row) => (row < 3 ? 1 : -1)),
      "votes",
    );
    expect(profilesOf(few, [1, 1, 1, 2, 2]).groups[0].favours).toEqual([]);
  });

  it("keeps a statement's text as text in the CSV and the summary", () => {
    const titles = ["", "=1+1\n\u001b[31m", "", "", "", ""];
    const dataset = { ...poll, columns: { ...poll.columns, titles } };
    const result = resultOf(dataset, solutionOf(dataset.matrix, groups, [2, 1, 0, 0, 2, 1]));
    expect(profilesCsv(result)).toContain(`column,2,Divides,"'=1+1\n`);
    expect(summaryText(result)).toContain("=1+1 \\u001b[31m");
    expect(summaryText(result)).not.toContain("\u001b");
  });
});

it("gives a taste group its own films: not the popular ones, nor all because it is generous", () => {
  const { normal, uniform } = draws(2);
  const groups = labels(400, (row) => (row < 200 ? 1 : 2));
  const grid = gridOf(400, 40, (row, film) => {
    const taste = row >= 200 && film === 7 ? 0.8 : 0;
    const mark = 3 + Number(row < 200) + (film === 0 ? 1.5 : 0) + taste + normal() / 2;
    return uniform() < 0.5 ? mark : NaN;
  });
  const profiles = profilesOf(tableOf(grid, "ratings"), groups);
  const [generous, stern] = profiles.groups;
  expect([generous.favours, stern.favours, stern.rejects].map(ids)).toEqual([[], ["c8"], []]);
  expect(traitFigures(profiles, "favours", stern.favours[0])).toMatch(/high for this group$/);
  expect(profiles.shared[0]).toMatchObject({ id: "c1", favoured: true });
});

it("ranks markers in their own units, however many features come before them", () => {
  const { normal } = draws(3);
  const [large, clear] = [3, 8500];
  const grid = gridOf(24, 9000, (sample, gene) => {
    if (gene === 5) return 0.1;
    const shift = sample < 12 ? { [large]: 4, [clear]: 12 }[gene] : 0;
    return (normal() + (shift ?? 0)) * (gene === large ? 1000 : 1);
  });
  const groups = labels(24, (sample) => (sample < 12 ? 1 : 2));
  for (const [table, side] of [
    [grid, "rows"],
    [transposed(grid), "columns"],
  ]) {
    const { groups: found, shared } = profilesOf(tableOf(table, "measurements"), groups, side);
    expect(found[0].favours.map(({ index }) => index)).toEqual([clear, large]);
    expect(shared).toEqual([]);
  }
});

it("gives a module's hubs on both sides, and names it for a leading one", () => {
  const web = [
    [30, 5, 0, 2],
    [4, 0, 0, 0],
    [1, NaN, 3, 3],
  ];
  const profiles = profilesOf(tableOf(web, "counts"), [1, 1, 2], "rows", [1, 1, 2, 2]);
  const { hubs, name } = profiles.groups[0];
  expect(ids(hubs)).toEqual(["r1", "c1", "c2", "r2"]);
  expect(hubs[0].effect).toBeCloseTo(35 / 39);
  expect(traitFigures(profiles, "hubs", hubs[0])).toBe(
    "35 in the group, with 2 of 2 columns · 2 outside",
  );
  expect(hubs[2].rest.entries).toBe(0);
  expect(name).toBe("r1");
});

describe("a group's name", () => {
  const groups = labels(12, (row) => 1 + Math.floor(row / 4));
  const namesWith = (rows) => {
    const table = tableOf(
      gridOf(12, 2, () => 1),
      "votes",
    );
    const dataset = { ...table, rows: { ...table.rows, ...rows } };
    return profilesOf(dataset, groups).groups.map(({ name }) => name);
  };
  const annotated = (name, values) => namesWith({ annotations: [{ name, values: [...values] }] });

  it("comes from an annotation that is its own", () => {
    expect(annotated("party", "RRRDDDDDIIII")).toEqual(["party R", "party D", "party I"]);
    expect(annotated("party", "RRRRRRRRDDDD")).toEqual(["", "", "party D"]);
    expect(
      annotated(
        "planted",
        groups.map((group) => `group ${4 - group}`),
      )[0],
    ).toBe("planted group 3");
    expect(annotated("group-id", "000011112222")).toEqual(["", "", ""]);
  });

  const namesFrom = (kind, titles, rows = {}) => {
    const halves = labels(90, (row) => 1 + Math.floor(row / 30));
    // Group 1 stands out on the first two columns, and more so on the first.
    const mark = (row, column) => (row < 30 - 3 * column && column < 2 ? 1 : -1);
    const table = tableOf(gridOf(90, 20, mark), kind);
    const columns = { ...table.columns, titles };
    return profilesOf({ ...table, columns, rows: { ...table.rows, ...rows } }, halves).groups[0]
      .name;
  };

  it("is a whole statement where a leading one is short enough", () => {
    const long = "There is some difference between the parties, but not on what matters.";
    expect(namesFrom("votes", [long, "We should stay."])).toBe("for: We should stay");
    expect(namesFrom("votes", [long, long + long])).toMatch(/^for: There is some .{25,}…$/);
  });

  it("is a film without its year, or a gene's symbol after the kind of sample", () => {
    expect(namesFrom("ratings", ["Rock, The (1996)"])).toBe("likes Rock");
    const samples = labels(90, (row) => (row < 50 ? `B-cell_${row}` : `T-cell_${row}`));
    const gene = "HMG1 High-mobility group protein 1";
    expect(namesFrom("measurements", [gene], { ids: samples })).toBe("B-cell, high HMG1");
  });

  it("comes from a word in its members' ids", () => {
    const kinds = ["ALL_#_B-cell", "ALL_#_T-cell", "AML_#"];
    const named = groups.map((group, at) => kinds[group - 1].replace("#", String(at)));
    expect(namesWith({ ids: named })).toEqual(["B-cell", "T-cell", "AML"]);
  });
});

it("shows no tally that is mostly 0 unasked", () => {
  const values = labels(20, (member) => String(Math.max(member - 16, 0)));
  const doses = labels(20, (member) => String(member % 3));
  const annotations = [
    { name: "comments", values },
    { name: "dose", values: doses },
  ];
  expect(findStrips(annotations, undefined, 0).map(({ prominent }) => prominent)).toEqual([
    false,
    true,
  ]);
});
