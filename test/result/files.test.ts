import { decode } from "fast-png";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { InputError } from "../../src/core/errors";
import { Random } from "../../src/core/random";
import { unprotect } from "../../src/core/spreadsheet-text";
import { exportResult, previewPng } from "../../src/render/export";
import { LIGHT } from "../../src/render/palette";
import { summaryText } from "../../src/render/text";
import { answer } from "../../src/result/answer";
import { wholeFraming } from "../../src/result/span";
import { pack, unpack } from "../../src/stored/pack";
import { restoreResult } from "../../src/stored/restore";
import { storeResult } from "../../src/stored/store";
import { fromGrid } from "../support/matrices";
import {
  assets,
  datasetOf,
  HOSTILE,
  hostileResult,
  overTheWire,
  plantedResult,
  resultOf,
  smallVote,
} from "./results";

const exported = async (result, format, framing?) =>
  new TextDecoder().decode(await exportResult(result, format, assets, { framing }));
const stored = (result) => overTheWire(storeResult(result, "an id"));

describe("the result JSON", () => {
  it("has the promised fields, and reopens with no data file", async () => {
    const json = JSON.parse(await exported(smallVote(), "json"));
    expect(json).toMatchObject({
      format: "bicluster",
      version: 1,
      command: "cluster t.csv --seed 1",
      notices: [],
      matrix: { rows: 6, columns: 5, positive: 12, negative: 12, missing: 6 },
      clustering: {
        agreements: 22,
        upperBound: 23,
        rowClusters: [1, 2, 1, 2, 1, 0],
        columnClusters: [1, 2, 1, 2, 1],
      },
      seconds: { read: 0.1, search: 0.25, bound: 0.5 },
    });
    expect(json.matrix.rowIds).toEqual(["Ann", "Bob", "Cy", "Dee", "Eve", "Fay"]);
    expect(summaryText(restoreResult(json))).toBe(summaryText(smallVote()));
  });

  it("has a null bound when it was skipped, and no clustering for a bare matrix", async () => {
    expect(
      JSON.parse(await exported(smallVote({ bound: null }), "json")).clustering.upperBound,
    ).toBeNull();
    expect(
      JSON.parse(await exported(resultOf(datasetOf(fromGrid([[1]]))), "json")),
    ).not.toHaveProperty("clustering");
  });
});

describe("the result CSV", () => {
  it("lists each member with its place, margin, title and annotations", async () => {
    const lines = (await exported(smallVote(), "csv")).split("\n");
    expect(lines[0]).toBe("side,index,id,cluster,position,margin,party,coast,title");
    expect(lines[5]).toBe("row,5,Eve,1,3,1,Green,East,");
    expect(lines[7]).toBe("column,1,v1,1,1,3,,,Tax");
  });

  it("keeps ids as text, and annotations from taking its own fields' names", async () => {
    const [header, ...lines] = Papa.parse(await exported(hostileResult(), "csv"), {
      skipEmptyLines: true,
    }).data;
    expect(header.slice(6)).toEqual(["__proto__", "cluster (2)"]);
    expect(lines.flat().filter((cell) => cell.startsWith("="))).toEqual([]);
    expect(lines.map((cells) => unprotect(cells[2]))).toEqual([...HOSTILE, ...HOSTILE]);
  });
});

describe("figures", () => {
  it("have labels and legends, and follow the framing", async () => {
    const result = smallVote();
    const svg = await exported(result, "svg");
    for (const words of ["Eve", "Café licences", "missing", "Rows by party", "Green"])
      expect(svg).toContain(`>${words}</text>`);
    const framing = {
      ...wholeFraming(result.summary),
      rows: { from: 2, to: 3 },
      show: "disagreements",
    };
    const part = await exported(result, "svg", framing);
    expect(part).toContain("− inside a cluster");
    expect([part.includes(">Eve<"), part.includes(">Ann<")]).toEqual([true, false]);
  });

  it("paint as much of each sign as the matrix has", async () => {
    const { data, width } = decode(await exportResult(smallVote(), "png", assets));
    const counts = new Map();
    for (let at = 0; at < data.length; at += 4) {
      const colour = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
      counts.set(colour, (counts.get(colour) ?? 0) + 1);
    }
    expect(width).toBeGreaterThan(1200);
    // Each sign has 12 cells of 72 pixels across, less what the grid and the outlines cover.
    for (const colour of [LIGHT.plus, LIGHT.minus].map((hex) => parseInt(hex.slice(1), 16))) {
      expect(counts.get(colour)).toBeGreaterThan(10 * 72 ** 2);
      expect(counts.get(colour)).toBeLessThan(12 * 72 ** 2);
    }
  });

  it("keep markup in ids as text", async () => {
    expect(await exported(hostileResult(), "svg")).not.toMatch(/<(script|b|img|!--)/);
    expect(decode(await previewPng(hostileResult(), assets)).width).toBeGreaterThan(400);
  });
});

describe("a stored report", () => {
  it("holds a small matrix whole, and exports as the full result does", async () => {
    for (const format of ["csv", "json", "svg", "html"]) {
      expect(await exported(restoreResult(stored(smallVote())), format)).toBe(
        await exported(smallVote(), format),
      );
    }
  });

  it("stays under 1 MB with its picture for a million entries, and still draws and lists", async () => {
    const result = plantedResult(6040, 3706, 0.045);
    const report = stored(result);
    const png = Buffer.from(await previewPng(result, assets)).toString("base64");
    expect(JSON.stringify(report, null, 1).length + png.length).toBeLessThan(1_000_000);
    const restored = restoreResult(report);
    const framing = { ...wholeFraming(result.summary), rows: { from: 50, to: 70 } };
    const query = { kind: "picture", framing, height: 400, width: 400 };
    expect(answer(restored, query)).toMatchObject({
      coarse: true,
      rows: answer(result, query).rows,
    });
    expect(await exported(restored, "csv")).toBe(await exported(result, "csv"));
  });

  it("keeps the firmest of very many members, and refuses to pass them off as all", async () => {
    const result = plantedResult(80_000, 40, 0.2);
    const report = stored(result);
    expect(JSON.stringify(report).length).toBeLessThan(500_000);
    const query = {
      kind: "members",
      side: "rows",
      cluster: 2,
      sort: "position",
      descending: false,
      offset: 0,
      limit: 5,
    };
    expect(answer(restoreResult(report), query)).toMatchObject({
      partial: true,
      members: answer(result, query).members,
    });
    await expect(exported(restoreResult(report), "csv")).rejects.toThrow(/only some of its rows/);
  });

  it("stays bounded however long the ids are", () => {
    const random = new Random(1);
    const ids = Array.from({ length: 500 }, () =>
      Array.from({ length: 500 }, () => random.uint32().toString(36)).join(""),
    );
    const dataset = datasetOf(fromGrid(ids.map(() => [1, -1])), { rows: { ids, annotations: [] } });
    expect(JSON.stringify(stored(resultOf(dataset))).length).toBeLessThan(200_000);
  });

  it("gives a message when it is newer, foreign or damaged", () => {
    const report = stored(smallVote());
    const repacked = (part, changes) => ({
      ...report,
      packed: {
        ...report.packed,
        [part]: pack({ ...unpack(report.packed[part]), ...changes }, Infinity),
      },
    });
    expect(() => restoreResult({ version: 2 })).toThrow(/newer Bicluster/);
    expect(() => restoreResult([1, 2])).toThrow(/not a result/);
    expect(() => restoreResult({ ...report, summary: { ...report.summary, matrix: 5 } })).toThrow(
      /damaged, at report.summary.matrix/,
    );
    expect(() => restoreResult(repacked("rows", { ids: ["one"] }))).toThrow(
      /at report.packed.rows/,
    );
    expect(() => restoreResult(repacked("entries", { gaps: new Array(24).fill(3) }))).toThrow(
      /at report.packed.entries/,
    );
  });

  it("either draws or gives a message, whichever character is changed", () => {
    const text = JSON.stringify(stored(smallVote()));
    const property = fc.property(
      fc.nat(text.length - 1),
      fc.constantFrom(..."019aZ-"),
      (at, character) => {
        try {
          const result = restoreResult(
            JSON.parse(text.slice(0, at) + character + text.slice(at + 1)),
          );
          answer(result, {
            kind: "picture",
            framing: wholeFraming(result.summary),
            height: 50,
            width: 50,
          });
          return summaryText(result).length > 0;
        } catch (error) {
          return error instanceof InputError || error instanceof SyntaxError;
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});
