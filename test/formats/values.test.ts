import { describe, expect, it } from "vitest";
import { readText, valuesOf } from "./sources";

const _ = NaN;
const POLL = "id,a,b,c\nr,1,0,-1\ns,0,,1";
const RATINGS = "user,item,rating\nu,a,5\nu,b,1\nv,a,3\nv,c,NA\nw,c,3";
const VOTEVIEW = "icpsr,rollnumber,cast_code\n7,1,1\n7,2,6\n7,3,9\n8,1,7\n8,2,3";
const grid = (...rows) => ["id,a,b,c,d", ...rows.map((row, at) => `r${at},${row}`)].join("\n");
const list = (...values) =>
  ["user,item,value", ...values.map((value, at) => `u${at >> 1},i${at % 7},${value}`)].join("\n");

describe("the values as read", () => {
  it.each([
    [
      POLL,
      {},
      "missing",
      [
        [1, 0, -1],
        [0, _, 1],
      ],
    ],
    [
      POLL,
      { missing: ["0"] },
      "missing",
      [
        [1, _, -1],
        [_, _, 1],
      ],
    ],
    [
      POLL,
      { transpose: true },
      "missing",
      [
        [1, 0],
        [0, _],
        [-1, 1],
      ],
    ],
    [
      RATINGS,
      { weighted: true },
      "missing",
      [
        [5, 1, _],
        [3, _, _],
        [_, _, 3],
      ],
    ],
    [
      RATINGS,
      { absent: "negative" },
      "zero",
      [
        [5, 1, 0],
        [3, 0, _],
        [0, 0, 3],
      ],
    ],
    [
      "user,item\nu,a\nu,b\nv,a",
      {},
      "zero",
      [
        [1, 1],
        [1, 0],
      ],
    ],
    [
      "id,a,b\nr,Yea,pass\ns,not voting,Nay",
      {},
      "missing",
      [
        [1, 0],
        [_, -1],
      ],
    ],
    [
      "id,a,b\nr,yes,\ns,no,yes",
      { absent: "negative" },
      "zero",
      [
        [1, 0],
        [0, 1],
      ],
    ],
    [
      VOTEVIEW,
      {},
      "missing",
      [
        [1, -1, _],
        [0, 1, _],
      ],
    ],
    [
      "id,a,b\nr,0.1,300\ns,2.5,7",
      {},
      "missing",
      [
        [0.1, 300],
        [2.5, 7],
      ],
    ],
  ])("of %j with %j", async (text, options, unlisted, values) => {
    const dataset = await readText(text, options);
    expect(dataset.values().unlisted).toBe(unlisted);
    expect(valuesOf(dataset)).toEqual(values);
  });

  it("share the matrix's arrays where they are the same, and are worked out once", async () => {
    const votes = await readText("id,a,b\nr,yes,no\ns,,yes");
    expect(votes.values().values).toBe(votes.matrix.weights);
    const ratings = await readText(RATINGS);
    expect(ratings.values().columnIndex).toBe(ratings.matrix.columnIndex);
    expect(ratings.values()).toBe(ratings.values());
  });

  it.each([
    ["5", Int8Array],
    ["4.5", Float32Array],
    ["4.1", Float64Array],
  ])("hold %s in the narrowest type", async (value, type) => {
    expect((await readText(`id,a,b\nr,1,2\ns,3,${value}`)).values().values).toBeInstanceOf(type);
  });

  it.each([
    ["id,a,b,c\nr,Yea,pass,yes\ns,Yea,Nay,NA", "-1 Nay, 0 pass, 1 Yea"],
    [VOTEVIEW, "-1 Nay, 0 Present, 1 Yea"],
    [RATINGS, ""],
  ])("of %j are named %j", async (text, names) => {
    const { valueNames } = await readText(text);
    expect(valueNames?.map(({ value, name }) => `${value} ${name}`).join(", ")).toBe(names);
  });
});

describe("the kind of values", () => {
  it.each([
    ["a poll", "votes", POLL],
    ["0 and 1 with gaps", "votes", grid("1,0,,1", "0,,1,0", "1,1,0,")],
    ["0 and 1", "presence", grid("1,0,0,1", "0,0,1,0", "1,1,0,0")],
    ["ones among blanks", "presence", grid("1,,,1", ",,1,", "1,1,,")],
    ["a web", "counts", grid("12,0,0,1", "0,0,3,0", "1,40,0,0")],
    ["a dense web", "counts", grid("12,0,2,1", "1,0,3,0", "1,40,0,5")],
    ["a web with blanks for zeros", "counts", grid("12,,,1", ",,3,", "1,40,,")],
    ["shares that are mostly zero", "counts", grid("0.2,0,0,0.8", "0,0,1,0", "0.5,0.5,0,0")],
    ["a list of counts", "counts", list(1, 1, 2, 1, 9, 1, 3, 1, 1, 2)],
    ["a list of stars", "ratings", list(4, 5, 3, 1, 4, 2, 5, 4, 3, 4)],
    ["a scale from 0", "ratings", grid("0,4,3,0", "2,0,4,1", "3,0,2,4")],
    ["skewed intensities", "measurements", grid("1.5,2.1,900,3", "4.2,1.1,2,70", "3,8,2.6,1.9")],
  ])("of %s is %s", async (_name, kind, text) => {
    expect((await readText(text)).reading.valueKind).toBe(kind);
    expect((await readText(text, { sign: "median" })).reading.valueKind).toBe(kind);
  });
});
