import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { ReaderOptions } from "../../src/formats/reader-options";
import { gridOf, readText, signsOf } from "./sources";

const RATINGS = "id,a,b,c\nr,1,2,6\ns,5,8,\nt,3,2,9";
const VOTES = "id,a,b\nr,yes,no\ns,yes,abstain\nt,no,no\nu,yes,yes";
const PAIRS = "user,item\nu,a\nu,b\nv,a";

describe("signs", () => {
  it.each<[string, ReaderOptions, string, string]>([
    [RATINGS, {}, "--+ ++. --+", "above the mean, 4.5, is +; the rest is −"],
    [RATINGS, { sign: "median" }, "--+ ++. --+", "above the median, 4, is +"],
    [RATINGS, { sign: "row-mean" }, "--+ -+. --+", "above its row's mean"],
    [RATINGS, { sign: "column-mean" }, "--- ++. --+", "above its column's mean"],
    [RATINGS, { sign: "row-mean", transpose: true }, "-+- -+- -.+", "above its row's mean"],
    [RATINGS, { sign: 2 }, "--+ ++. +-+", "above 2 is +"],
    [RATINGS, { sign: "nonzero", absent: "negative" }, "+++ ++- +++", "an empty cell is −"],
    [RATINGS, { positive: ["8", "9.0"] }, "--- -+. --+", "8, 9 are +"],
    [RATINGS, { negative: ["1"] }, "-++ ++. +++", "1 is −"],
    [RATINGS, { positive: ["9"], negative: ["1", "2"] }, "--. ... .-+", "1, 2 are −"],
    [RATINGS, { missing: ["9", "8"] }, "--+ +.. --.", "the mean, 3.17,"],
    [VOTES, { negative: ["ABSTAIN"] }, "+- +- -- ++", "no, abstain are −"],
    [PAIRS, { absent: "missing" }, "++ +.", "a listed pair is +"],
    [PAIRS, { missing: ["0"] }, "++ +-", "an unlisted pair is −"],
    ["user,item,n\nu,a,1\nu,b,0\nv,a,1", { missing: ["0"] }, "+. +.", "not 0 is +"],
    [VOTES, { sign: "nonzero" }, "+- +. -- ++", "yes is +; no is −"],
    ["user,item,n\nu,a,2\nu,b,NA\nv,a,2", {}, "+. +-", "an unlisted pair is −"],
    ["user,item,n\nu,a,2\nu,b,7\nv,a,2", { value: "none" }, "++ +-", "an unlisted pair is −"],
    ["id,a,b\nr,-inf,2\ns,inf,-1", {}, "-+ +-", "above 0 is +"],
    ["id,a,b\nr,5,-\ns,1,4", { missing: ["-"] }, "+. -+", "the mean, 3.33,"],
    ['id,a,b\nr,"1,250",3\ns,7,2', { decimal: "comma" }, "-- +-", "the mean, 3.31,"],
    ["id,a,b,c\nr,0.1,0.1,0.1\ns,0.1,0.2,0.3", { sign: "row-mean" }, "--- --+", "row's mean"],
  ])("%j with %j are %s", async (text, options, signs, rule) => {
    const dataset = await readText(text, options);
    expect(signsOf(dataset).join(" ")).toBe(signs);
    expect(dataset.reading.signRule).toContain(rule);
    expect(dataset.matrix.weights).toBeInstanceOf(Int8Array);
  });

  it.each([
    [VOTES, "votes"],
    [PAIRS, "presence"],
    [RATINGS, "ratings"],
    ["id,a,b\nr,0.31,1.7\ns,2.2,0.4", "measurements"],
  ])("%j holds %s", async (text, kind) => {
    expect((await readText(text)).reading.valueKind).toBe(kind);
  });

  it("keeps each value as it was typed", async () => {
    const { valueText } = await readText("user,item,vote\nu,b,Yea\nv,a,−1\nu,a,NA\nv,b,+1.0");
    expect([0, 1, 2].map((entry) => valueText?.(entry))).toEqual(["Yea", "+1.0", "−1"]);
  });

  it("refuses a value that is in two lists, and notes a list that matches nothing", async () => {
    await expect(readText(RATINGS, { missing: ["1"], negative: ["1.0"] })).rejects.toThrow(
      "in both",
    );
    expect((await readText(RATINGS, { missing: ["99"] })).notices).toEqual([
      'No value matches --missing ("99").',
    ]);
  });
});

describe("weights", () => {
  it.each<[string, ReaderOptions, number[]]>([
    [RATINGS, {}, [-3.5, -2.5, 1.5, 0.5, 3.5, 0, -1.5, -2.5, 4.5]],
    [RATINGS, { sign: 2 }, [-1, 0, 4, 3, 6, 0, 1, 0, 7]],
    [VOTES, {}, [1, -1, 1, 0, -1, -1, 1, 1]],
    [
      VOTES,
      { sign: "column-mean", negative: ["abstain"] },
      [0.5, -0.5, 0.5, -0.5, -1.5, -0.5, 0.5, 1.5],
    ],
    ["id,a,b\nr,0,3\ns,0.5,0", {}, [-1, 3, 0.5, -1]],
    ["id,a,b\nr,0,-3\ns,0.5,2", {}, [0, -3, 0.5, 2]],
    ["user,item,n\nu,a,2\nu,b,7\nv,a,3", { absent: "negative" }, [-2, 3, -1, -1]],
  ])("%j with %j are %j", async (text, options, weights) => {
    const dataset = await readText(text, { ...options, weighted: true });
    expect(gridOf(dataset).flat()).toEqual(weights);
    expect(dataset.matrix.weights).toBeInstanceOf(Float64Array);
  });

  it("are the distances from each threshold, by its definition", async () => {
    const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
    const row = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 5, maxLength: 5 });
    const signs = fc.constantFrom("mean", "median", "row-mean", "column-mean");
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 2, maxLength: 6 }),
      signs,
      async (grid, sign) => {
        const sorted = grid.flat().sort((one, other) => one - other);
        const threshold = (i: number, j: number) =>
          ({
            mean: mean(sorted),
            median: mean([sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]]),
            "row-mean": mean(grid[i]),
            "column-mean": mean(grid.map((line) => line[j])),
          })[sign];
        const expected = grid.flatMap((line, i) => line.map((value, j) => value - threshold(i, j)));
        fc.pre(expected.some(Boolean));
        const dataset = await readText(JSON.stringify(grid), { sign, weighted: true });
        expect(gridOf(dataset).flat()).toEqual(
          expected.map((weight) => expect.closeTo(weight, 12)),
        );
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 200 });
  });

  it.each<[string, ReaderOptions, RegExp]>([
    ["id,a,b\nr,1,-2\ns,-Inf,3", { weighted: true }, /line 3: "-Inf" is infinite.*--missing -Inf/],
    ["id,a,b\nr,1,1e999\ns,2,3", {}, /line 2: "1e999" is infinite/],
    ["id,a,b\nr,1e308,-1e308\ns,1e308,3", { weighted: true }, /too large/],
    ["id,a,b\nr,1e308,1.5e308\ns,1e308,3", {}, /too large/],
    [
      "id,a,b\nr,0.1,7\ns,0.1,7\nt,0.1,7",
      { weighted: true, sign: "column-mean" },
      /all weights are zero/,
    ],
  ])("%j with %j get a message", async (text, options, message) => {
    await expect(readText(text, options)).rejects.toThrow(message);
  });
});

it("marks the doubts that concern only the signs", async () => {
  const { notices, signNotices } = await readText("id,a,b,c\np,2,0,-2\nq,-1,99,1\nr,1,2,-1");
  expect(notices).toEqual([expect.stringContaining("--missing 99"), ...signNotices]);
  expect(signNotices).toEqual([expect.stringContaining("--sign 0")]);
});
