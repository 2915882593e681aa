import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { planted } from "../../src/core/model/planted";
import { valuesOfWeights } from "../../src/core/model/values";
import { UNWATCHED } from "../../src/core/monitor";
import { prepareDataset } from "../../src/formats/prepare/prepare";
import { gridOf, readText, signsOf, valuesOf } from "./sources";

const _ = NaN;
const POLL = [
  "id,party,a,b,c",
  "Ann,Red,1,0,-1",
  '"Roe, Bo",Blue,-1,,',
  "Cy,Red|Green,1,1,",
  "x=1,Green,0,-1,",
].join("\n");
const WEB = "plant,a,b,c\np,7,0,1\nq,0,0,3\nr,1,0,0\ns,15,1,0";
const LINKS = "source,target,count\np,a,7\np,c,1\nq,c,3\nr,a,1\ns,a,15\ns,b,1";
const near = (rows) =>
  rows.map((row) => row.map((x) => (Number.isNaN(x) ? x : expect.closeTo(x, 6))));

describe("keeping and leaving out", () => {
  it.each([
    [{ keepRows: ["Cy", "Ann"] }, ["Ann", "Cy"]],
    [{ omitRows: ["Ann"] }, ["Roe, Bo", "Cy", "x=1"]],
    [{ keepRows: ["Roe", " Bo", "x=1"] }, ["Roe, Bo", "x=1"]],
    [{ keepRows: ["party=Red"] }, ["Ann", "Cy"]],
    [{ keepRows: ["Ann", "PARTY=Blue", "Green"], omitRows: ["Cy"] }, ["Ann", "Roe, Bo", "x=1"]],
  ])("with %j", async (options, ids) => {
    const { rows, notices } = await readText(POLL, options);
    expect(rows.ids).toEqual(ids);
    expect(rows.annotations[0].values).toHaveLength(ids.length);
    expect(notices).toContain(`Kept ${ids.length} of the 4 rows, as asked.`);
  });

  it("takes an earlier result's clusters as an annotation", async () => {
    const earlier = [
      { side: "row", id: "Cy", cluster: "2" },
      { side: "row", id: "Ann", cluster: "2" },
      { side: "row", id: "x=1", cluster: "1" },
      { side: "column", index: 1, cluster: "1" },
    ] as const;
    const part = await readText(POLL, {
      earlier,
      keepRows: ["earlier=2"],
      omitColumns: ["earlier=1"],
    });
    expect(valuesOf(part)).toEqual([
      [1, -1],
      [1, _],
    ]);
    expect(part.columns.ids).toEqual(["a", "c"]);
  });

  it("keeps the whole file's rule, and takes its mean over what is left", async () => {
    const ratings = "id,a,b\nr,1,2\ns,4,5\nt,3,5";
    const part = await readText(ratings, { omitRows: ["r"] });
    expect(signsOf(part)).toEqual(["-+", "-+"]);
    expect(part.reading.signRule).toContain("4.25");
    expect(signsOf(await readText(POLL, { keepRows: ["Ann"], keepColumns: ["a", "b"] }))).toEqual([
      "+.",
    ]);
  });

  it.each([
    [{ keepRows: ["Anne"] }, '"Anne", which matches none of the rows. The ids are "Ann"'],
    [{ omitRows: ["party=Pink"] }, 'The values of "party" are "Red", "Blue"'],
    [{ keepRows: ["side=Red"] }, 'Their annotations are "party"'],
    [{ omitColumns: ["a", "b", "c"] }, "no columns are left"],
    [{ keepRows: ["Cy"], keepColumns: ["c"] }, "no entries are left"],
    [{ earlier: [{ side: "row", id: "Di", cluster: "1" }] }, "has none of its ids"],
    [{ minRowEntries: 4 }, "no row has 4 entries. Lower --min-row-entries"],
    [{ log: true }, '"-1" is below 0'],
  ])("refuses %j", async (options, message) => {
    await expect(readText(POLL, options)).rejects.toThrow(message);
  });
});

describe("least entries", () => {
  it("count a pass, and leave the thin rows and columns in place", async () => {
    const poll = await readText(POLL, { minRowEntries: 2, minColumnEntries: 2 });
    expect(valuesOf(poll)).toEqual([
      [1, 0, _],
      [_, _, _],
      [1, 1, _],
      [0, -1, _],
    ]);
    expect(poll.notices).toContain("Set aside 1 row with fewer than 2 entries, to stay unmatched.");
  });

  it("do not count a count's zeros", async () => {
    const web = await readText(WEB, { minRowEntries: 2 });
    expect(signsOf(web)).toEqual(["+-+", "...", "...", "++-"]);
    expect(valuesOf(web)).toEqual([
      [7, 0, 1],
      [0, 0, 0],
      [0, 0, 0],
      [15, 1, 0],
    ]);
  });
});

describe("transforms", () => {
  it("take logarithms, of 1 + x where there are zeros", async () => {
    const web = await readText(WEB, { log: true });
    expect(valuesOf(web)).toEqual([
      [3, 0, 1],
      [0, 0, 2],
      [1, 0, 0],
      [4, 1, 0],
    ]);
    expect(web.valueText(0)).toBe("7");
    const sizes = await readText("id,a,b\nr,0.5,16\ns,4,1024", { log: true });
    expect(valuesOf(sizes)).toEqual([
      [-1, 4],
      [2, 10],
    ]);
    expect(signsOf(sizes)).toEqual(["-+", "-+"]);
  });

  it("keep the most variable, after any logarithm", async () => {
    const table = "id,a,b\nlarge,1000,1100\nflat,3,3\nsmall,1,8";
    expect((await readText(table, { variableRows: 1 })).rows.ids).toEqual(["large"]);
    expect((await readText(table, { variableRows: 1, log: true })).rows.ids).toEqual(["small"]);
    expect((await readText(WEB, { variableColumns: 2 })).columns.ids).toEqual(["a", "c"]);
  });

  it("give z-scores, which are 0 where nothing varies", async () => {
    const scored = await readText("id,a,b,c,d\nr,1,2,3,\ns,0.1,0.1,0.1,NA", { zScore: "rows" });
    expect(valuesOf(scored)).toEqual([
      [-1, 0, 1, _],
      [0, 0, 0, _],
    ]);
    expect(signsOf(scored)).toEqual(["--+.", "---."]);
  });

  it("count unlisted zeros as a grid's written ones, but not in rows that are set aside", async () => {
    const options = { zScore: "columns", minRowEntries: 2, keepColumns: ["a", "c"] } as const;
    const half = Math.SQRT1_2;
    for (const text of [WEB, LINKS]) {
      const scored = await readText(text, { ...options, minRowEntries: 1, omitRows: ["r", "s"] });
      expect(valuesOf(scored)).toEqual(
        near([
          [half, -half],
          [-half, half],
        ]),
      );
      const thinned = await readText(text, { zScore: "columns", minRowEntries: 2 });
      expect(valuesOf(thinned).map(([first]) => [first])).toEqual(
        near([[-half], [_], [_], [half]]),
      );
    }
  });
});

describe("preparing what is already read", () => {
  const count = fc.integer({ min: 1, max: 3 });
  const anySteps = fc.record(
    {
      omitColumns: fc.constant(["b"]),
      minRowEntries: count,
      minColumnEntries: count,
      log: fc.boolean(),
      variableRows: count,
      zScore: fc.constantFrom("rows", "columns"),
    },
    { requiredKeys: [] },
  );
  const outcome = async (read) => {
    try {
      const dataset = await read();
      const { rows, columns, reading, notices } = dataset;
      return {
        weights: gridOf(dataset),
        values: valuesOf(dataset),
        rows,
        columns,
        reading,
        notices,
      };
    } catch (error) {
      expect(error.name).toBe("InputError");
      return error.message;
    }
  };

  it("gives what reading with all the options gives, and leaves the first as it was", async () => {
    const texts = fc.constantFrom(POLL, WEB, LINKS);
    const signs = fc.constantFrom(
      {},
      { weighted: true },
      { sign: "row-mean" },
      { absent: "negative" },
    );
    const property = fc.asyncProperty(
      texts,
      signs,
      anySteps,
      anySteps,
      async (text, sign, first, then) => {
        const dataset = await readText(text, { ...sign, ...first }).catch(() => undefined);
        fc.pre(dataset !== undefined);
        expect(await outcome(() => prepareDataset(dataset, then, UNWATCHED))).toEqual(
          await outcome(() => readText(text, { ...sign, ...first, ...then })),
        );
        expect(await outcome(() => dataset)).toEqual(
          await outcome(() => readText(text, { ...sign, ...first })),
        );
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it("works on a generated matrix", async () => {
    const { matrix } = planted({ rows: 4, columns: 3, k: 2, noise: 0, density: 1, seed: 1 });
    const { rows, columns, reading } = await readText(POLL);
    const whole = {
      matrix,
      values: () => valuesOfWeights(matrix),
      rows,
      columns,
      reading,
      notices: [],
    };
    const part = prepareDataset(whole, { omitRows: ["Ann"] }, UNWATCHED);
    expect(gridOf(part)).toEqual(gridOf(whole).slice(1));
  });
});
