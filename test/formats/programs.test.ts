/** One table of counts, as the real programs write it. test/fixtures/programs says how. */
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import type { Axis, Dataset } from "../../src/core/model/dataset";
import type { ReaderOptions } from "../../src/formats/reader-options";
import { readPath, signsOf } from "./sources";

const ROWS = ["r1", "r2", "r3", "ré"];
const COLUMNS = ["a", "b", "c", "d", "e"];
const COUNTS = [
  [3, 0, 0, 1, 0],
  [0, 2, 0, 0, 7],
  [5000, 0, 4, 0, 0],
  [0, 0, 0, 6, 1],
];
const SIGNS = ["+--+-", "-+--+", "+-+--", "---++"];
const DOUBLED = COUNTS.map((row) => row.map((count) => 2 * count));

function read(file: string, sheet?: string, options: ReaderOptions = {}) {
  return readPath(join("test", "fixtures", "programs", file), { sheet, ...options });
}

function valuesOf(dataset: Dataset) {
  const { rows, columns, rowStart, columnIndex, values, unlisted } = dataset.values();
  return Array.from({ length: rows }, (_, row) => {
    const line = new Array(columns).fill(unlisted === "zero" ? 0 : NaN);
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) line[columnIndex[at]] = values[at];
    return line;
  });
}

function annotationsOf({ annotations }: Axis) {
  return Object.fromEntries(annotations.map(({ name, values }) => [name, values.join("|")]));
}

describe("the same ids, values and signs", () => {
  it.each([
    ["lzf.h5ad.gz"],
    ["lzf.h5ad.gz", "dense"],
    ["no-x.h5ad.gz"],
    ["filtered.h5ad.gz", "raw"],
    ["version-0.7.h5ad.gz"],
    ["two-genomes.h5.gz"],
    ["hdf5.biom.gz"],
    ["json.biom"],
    ...["lz4", "zstd", "uncompressed"].map((packing) => [`${packing}.feather`]),
    ["stream.arrows"],
    ["openpyxl.xlsx"],
    ["openpyxl.xlsx", "COUNTS"],
    ["counts.csv.bz2"],
    ["counts.csv.xz"],
    ["from-mac.zip"],
    ["several.zip", "counts.csv"],
    ...["gzip", "bzip2", "xz", "version-2"].map((way) => [`${way}.rds`]),
    ...["frame", "tibble", "data.table", "xtabs", "dgC", "dgR", "dgT", "dge"].map((name) => [
      "list.rds",
      name,
    ]),
    ["workspace.RData"],
    ["workspace.RData", "sparse"],
  ])("come from %s %s", async (file, sheet = undefined) => {
    const dataset = await read(file, sheet);
    expect([dataset.rows.ids, dataset.columns.ids]).toEqual([ROWS, COLUMNS]);
    expect(valuesOf(dataset)).toEqual(COUNTS);
    expect(signsOf(dataset)).toEqual(SIGNS);
    expect(dataset.notices.filter((notice) => !notice.includes("For another"))).toEqual([]);
  });

  it.each([
    ["series.parquet", undefined],
    ["list.rds", "long"],
  ])("come from the long table in %s", async (file, sheet) => {
    const dataset = await read(file, sheet);
    expect([dataset.rows.ids, dataset.columns.ids]).toEqual([ROWS, COLUMNS]);
    expect(valuesOf(dataset)).toEqual(COUNTS);
  });

  it.each([
    ["lzf.h5ad.gz", "found"],
    ["version-0.6.h5ad.gz", undefined],
    ...["bare", "logical", "words", "ngC"].map((name) => ["list.rds", name]),
  ])("or at least signs, come from %s %s", async (file, sheet) => {
    expect(signsOf(await read(file, sheet))).toEqual(SIGNS);
  });
});

describe("AnnData", () => {
  it("gives categorical, nullable and numeric columns as annotations, and symbols as titles", async () => {
    const { rows, columns } = await read("lzf.h5ad.gz");
    expect(annotationsOf(rows)).toEqual({
      type: "T|B||T",
      batch: "1|2|1|2",
      age: "30||41|52",
      ill: "true|false||true",
      kept: "true|false|true|true",
      note: "x||y|z",
      mito: "0.1||0.25|3",
    });
    expect(columns).toEqual({ ids: COLUMNS, titles: [..."ABCDE"], annotations: [] });
  });

  it.each(["0.6", "0.7"])("finds the categories of version %s", async (version) => {
    const { rows } = await read(`version-${version}.h5ad.gz`);
    expect(annotationsOf(rows)).toEqual({ type: "T|B||T" });
  });

  it("reads X, names the layers, and reads the one that is asked for", async () => {
    const { notices, columns } = await read("filtered.h5ad.gz");
    expect(columns.ids).toEqual(["a", "b", "c"]);
    expect(notices.join()).toMatch(/"X".*"dense", "doubled", "found", "raw"/);
    expect(valuesOf(await read("lzf.h5ad.gz", "doubled"))).toEqual(DOUBLED);
    await expect(read("lzf.h5ad.gz", "counts")).rejects.toThrow('no layer "counts"');
  });
});

it("reads either genome of Cell Ranger 2, with the genes' names", async () => {
  const dataset = await read("two-genomes.h5.gz", "mm10");
  expect([valuesOf(dataset), dataset.rows.titles]).toEqual([DOUBLED, [..."WXYZ"]]);
});

it.each(["hdf5.biom.gz", "json.biom"])(
  "gives the taxa and the samples' metadata of %s",
  async (file) => {
    const { rows, columns } = await read(file);
    expect(annotationsOf(rows)).toEqual({
      taxonomy: "k__Bacteria; p__X|k__Bacteria; p__Y|k__Bacteria; p__X|k__Archaea",
      kingdom: "Bacteria|Bacteria|Bacteria|Archaea",
      phylum: "X|Y|X|",
    });
    expect(annotationsOf(columns)).toEqual({
      "site/depth": "N|N|S|S|N",
      pH: "6.5|6.5|6.5|6.5|6.5",
    });
  },
);

describe("data frames", () => {
  it.each([
    ["typed.feather", undefined, {}],
    ["typed.parquet", undefined, {}],
    ["list.rds", "typed", { day: "2024-01-02|2024-01-03|2024-01-04|2024-01-05" }],
  ])("keep the gaps and the factors of %s", async (file, sheet, more) => {
    const dataset = await read(file, sheet);
    expect(valuesOf(dataset)).toEqual(COUNTS.with(1, [NaN, 2, 0, 0, 7]));
    expect(annotationsOf(dataset.rows)).toEqual({ kind: "p|q||p", ...more });
  });

  it("take their ids from a range index", async () => {
    const dataset = await read("range.feather");
    expect([dataset.rows.ids, valuesOf(dataset)]).toEqual([["40", "30", "20", "10"], COUNTS]);
  });

  it.each([
    ["range.feather", "2"],
    ["levels.parquet", "4"],
  ])("count only the stored fields of %s for --drop", async (file, place) => {
    const { columns } = await read(file, undefined, { drop: [place] });
    expect(columns.ids).toEqual(["a", "c", "d", "e"]);
  });

  it("join the levels of an index, and never cluster one", async () => {
    const dataset = await read("levels.parquet");
    expect(dataset.rows.ids).toEqual(["N / 2020", "N / 2021", "S / 2020", "S / 2021"]);
    expect(annotationsOf(dataset.rows)).toEqual({ site: "N|N|S|S", year: "2020|2021|2020|2021" });
    expect(valuesOf(dataset)).toEqual(COUNTS);
  });
});

describe("R", () => {
  it("says which part of an object it read", async () => {
    const { notices } = await read("classed.rds");
    expect(notices).toEqual(['Of this "DGEList" object, "counts" was read.']);
  });

  it("writes out compact vectors", async () => {
    const dataset = await read("list.rds", "compact");
    expect(dataset.rows.ids).toEqual(["11", "12", "13", "14"]);
    expect(valuesOf(dataset)).toEqual([0, 1, 2, 3].map((row) => [1 + row, 6 + row, 5 + row]));
  });

  it("fills in a symmetric matrix's other half, and a unit diagonal", async () => {
    expect(signsOf(await read("list.rds", "dsC"))).toEqual(["+--+", "-+--", "--+-", "+--+"]);
    expect(valuesOf(await read("list.rds", "dtC")).flat()).toEqual([1, 5, 0, 1]);
  });
});

describe("workbooks", () => {
  it.each(["openpyxl.xlsx", "xlsxwriter.xlsx"])("give the dates of %s as dates", async (file) => {
    const { rows } = await read(file, "Dated");
    expect(rows.ids).toEqual([2, 3, 4, 5].map((day) => `2024-01-0${day}`));
  });

  it("do not take a formula's placeholder for its value", async () => {
    const dataset = await read("xlsxwriter.xlsx");
    expect(dataset.rows.ids).toEqual(ROWS);
    expect(signsOf(dataset).map((row) => row.replace(/\.$/, ""))).toEqual(SIGNS);
    expect(dataset.notices.join()).toContain("4 formulas, from G2 on, have no stored value");
  });
});

it.each([
  ["openpyxl.xlsx", "Formulas", "20 formulas, from B2 on, have no stored value"],
  ["several.zip", undefined, 'several files ("notes.csv", "counts.csv")'],
  ["text.rds", undefined, "ascii = TRUE"],
  ["function.rds", undefined, "holds R code"],
  ["model.rds", undefined, "not a matrix or a data frame"],
])("refuses %s %s with the cause", async (file, sheet, cause) => {
  await expect(read(file, sheet)).rejects.toThrow(cause);
});
