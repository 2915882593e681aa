/** Damaged files of every format whose parser is ours. FUZZ_RUNS and FUZZ_SEED search further. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { InputError } from "../../src/core/errors";
import { UNWATCHED } from "../../src/core/monitor";
import type { ReaderOptions } from "../../src/formats/reader-options";
import { readDataset } from "../../src/formats/read";
import { sourceFromBytes } from "../../src/formats/source";

const RUNS = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 60),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

const fixture = (path: string) => readFileSync(join("test", "fixtures", path));

/** What parsers look for, and the numbers at which they go wrong. */
const TOKENS = [
  ...['"', "\t", "\n", "\r", " ", ",", "[", "]", "{", "}", "<", ">", "/", ":", "%", "!"],
  ...["-1", "0", "1e999", "99999999999", "null", "NaN", "__proto__"],
  ...["\0", "\xff", "\xff\xff\xff\xff", "\x7f\xff\xff\xff", "\x80\0\0\0", "\0\0\0\xfe", "\0\0\0\0"],
].map((token) => Buffer.from(token, "latin1"));

/** The bytes with a few stretches overwritten, put in, taken out or repeated, or with their end lost. */
function damaged(original: Uint8Array) {
  const edit = fc.record({
    how: fc.constantFrom("overwrite", "overwrite", "insert", "remove", "repeat", "cut"),
    at: fc.noBias(fc.nat(original.length)),
    bytes: fc.oneof(fc.constantFrom(...TOKENS), fc.uint8Array({ minLength: 1, maxLength: 2 })),
    length: fc.integer({ min: 1, max: 40 }),
  });
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) =>
    edits.reduce((file, { how, at, bytes, length }) => {
      const rest = {
        overwrite: [bytes, file.subarray(at + bytes.length)],
        insert: [bytes, file.subarray(at)],
        remove: [file.subarray(at + length)],
        repeat: [file.subarray(at, at + length), file.subarray(at)],
        cut: [],
      }[how];
      return Buffer.concat([file.subarray(0, at), ...rest]);
    }, original),
  );
}

/** Damage inside a zip archive, where its checksum would otherwise hide it from the parser. */
function damagedWithin(archive: Uint8Array) {
  const parts = unzipSync(archive);
  const read = Object.keys(parts).filter((path) => /^xl\/(?!theme)|\.npy$/.test(path));
  return fc
    .constantFrom(...read)
    .chain((path) =>
      damaged(parts[path]).map((part) => zipSync({ ...parts, [path]: part }, { level: 0 })),
    );
}

async function endsWell(name: string, bytes: Uint8Array, options: ReaderOptions) {
  const outcome = await readDataset(sourceFromBytes(name, bytes), options, UNWATCHED).catch(
    (error) => {
      if (error instanceof InputError) return error;
      throw error;
    },
  );
  if (outcome instanceof InputError)
    return void expect(outcome.message).toMatch(new RegExp(`^${name}.*\\S`));

  const { matrix, rows, columns } = outcome;
  for (const [axis, length] of [
    [rows, matrix.rows],
    [columns, matrix.columns],
  ] as const) {
    for (const texts of [
      axis.ids,
      axis.titles ?? axis.ids,
      ...axis.annotations.map(({ values }) => values),
    ]) {
      expect(texts.length).toBe(length);
      expect(texts.findIndex((text) => typeof text !== "string")).toBe(-1);
    }
  }
  expect(matrix.columnIndex.every((column) => column >= 0 && column < matrix.columns)).toBe(true);
  expect(matrix.weights.every(Number.isFinite)).toBe(true);
}

describe("any bytes end in a sound matrix, or in an error that names the file", () => {
  it.each<[string, ReaderOptions?]>([
    ["inputs/symmetric.mtx"],
    ["inputs/array-skew.mtx"],
    ["inputs/annotated.gct"],
    ["inputs/out.signed"],
    ["inputs/pandas-split.json"],
    ["inputs/pandas-lines.jsonl"],
    ["inputs/fortran-order.npy"],
    ["inputs/series_matrix.txt"],
    ["inputs/two-congresses.ord"],
    ["inputs/sets.gmt"],
    ["inputs/baskets.dat", { layout: "lists" }],
    ["inputs/shift-jis.csv", { encoding: "shift_jis" }],
    ["programs/json.biom"],
    ["programs/version-2.rds"],
    ...["typed", "compact", "dgT", "dsC"].map((sheet): [string, ReaderOptions] => [
      "programs/list.rds",
      { sheet },
    ]),
    ["programs/uncompressed.feather"],
    ["programs/typed.feather"],
    ["programs/levels.parquet"],
    ["programs/from-mac.zip"],
    ["programs/counts.csv.xz"],
    ["programs/counts.csv.bz2"],
  ])("from %s %j", async (path, options = {}) => {
    const name = path.replace(/.*\//, "");
    await fc.assert(
      fc.asyncProperty(damaged(fixture(path)), (bytes) => endsWell(name, bytes, options)),
      RUNS,
    );
  });

  it.each([
    "programs/xlsxwriter.xlsx",
    "programs/openpyxl.xlsx",
    "inputs/sparse-csc.npz",
    "inputs/sparse-coo.npz",
  ])("from within %s", async (path) => {
    await fc.assert(
      fc.asyncProperty(damagedWithin(fixture(path)), (bytes) => endsWell("file", bytes, {})),
      RUNS,
    );
  });
});
