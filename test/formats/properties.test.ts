import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import type { Dataset } from "../../src/core/model/dataset";
import { InputError } from "../../src/core/errors";
import { UNWATCHED } from "../../src/core/monitor";
import type { ReaderOptions } from "../../src/formats/reader-options";
import { readDataset } from "../../src/formats/read";
import { MATRIX_OUTPUTS, writeMatrix } from "../../src/formats/write";
import { anySign, anyWeight, fromGrid } from "../support/matrices";
import { FIXTURES, gridOf, piecewise, readText } from "./sources";

const SEEDED = { seed: 4, numRuns: 600 };
const SLOW = { timeout: 120_000 };

const AWKWARD_IDS = [
  ...["007", "7", "1E2", "NA", "null", "yes", "Höhe", "€uro", "two words", "a,b", "a;b", "a|b"],
  ...['say "hi"', "two\nlines", "tab\there", "#tag", "=1+1", "-x", "__proto__", "</script>"],
];
const anyId = fc.oneof(fc.stringMatching(/^[a-z]{2}[0-9]{1,2}$/), fc.constantFrom(...AWKWARD_IDS));

function labelledGrids(entry: fc.Arbitrary<number>, id = anyId) {
  const ids = fc.uniqueArray(id, { minLength: 2, maxLength: 7 });
  return fc.tuple(ids, ids).chain(([rowIds, columnIds]) => {
    const exactly = ({ length }: string[]) => ({ minLength: length, maxLength: length });
    return fc
      .array(fc.array(entry, exactly(columnIds)), exactly(rowIds))
      .filter((grid) => grid.flat().some(Boolean))
      .map((grid) => ({ grid, rowIds, columnIds }));
  });
}

const ENCODINGS = {
  utf8: (text: string) => Buffer.from(text),
  marked: (text: string) => Buffer.from(`\ufeff${text}`),
  utf16le: (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
  utf16be: (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  windows: (text: string) =>
    Buffer.from(text.replaceAll("€", "\x80").replaceAll("−", "-"), "latin1"),
};

const anyDialect = fc.record({
  isLong: fc.boolean(),
  delimiter: fc.constantFrom(",", "\t", ";", "|", " ", ", "),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  spellings: fc.constantFrom(
    ["-1", "NA", "1"],
    ["No", "?", "YES"],
    ["−2,5", "n/a", "+0,25"],
    ["-1.5e0", "", "0.125"],
  ),
  quotesAll: fc.boolean(),
  preamble: fc.constantFrom([], ["# a comment, with; marks"], ["Spring survey", ""]),
  endsInDelimiter: fc.boolean(),
  ending: fc.constantFrom([], [""], ["", "", ""]),
  encode: fc.constantFrom(...Object.values(ENCODINGS)),
  isPacked: fc.boolean(),
  piece: fc.integer({ min: 1, max: 200 }),
});

it("reads any matrix back the same from any dialect", SLOW, async () => {
  const property = fc.asyncProperty(labelledGrids(anySign), anyDialect, async (table, dialect) => {
    const { grid, rowIds, columnIds } = table;
    const { delimiter, spellings } = dialect;
    fc.pre(grid.flat().includes(-1));
    const cells = grid.map((row) => row.map((sign) => spellings[sign + 1]));
    const lines = dialect.isLong
      ? [
          ["User", "Item", "Rating"],
          ...cells.flatMap((row, i) => row.map((cell, j) => [rowIds[i], columnIds[j], cell])),
        ]
      : [["id", ...columnIds], ...cells.map((row, i) => [rowIds[i], ...row])];
    const field = (text: string) =>
      dialect.quotesAll ||
      /["\n\t]/.test(text) ||
      text.includes(delimiter[0]) ||
      (delimiter === " " && !text)
        ? `"${text.replaceAll('"', '""')}"`
        : text;
    const body = lines.map(
      (line) => line.map(field).join(delimiter) + (dialect.endsInDelimiter ? delimiter : ""),
    );
    const bytes = dialect.encode(
      [...dialect.preamble, ...body, ...dialect.ending].join(dialect.lineEnd),
    );
    const source = piecewise("t", dialect.isPacked ? gzipSync(bytes) : bytes, dialect.piece);

    const dataset = await readDataset(source, {}, UNWATCHED);
    expect({
      grid: gridOf(dataset),
      rowIds: dataset.rows.ids,
      columnIds: dataset.columns.ids,
    }).toEqual(table);
  });
  await fc.assert(property, SEEDED);
});

/** The options that a written file's notices ask for. */
function advisedOptions(notices: readonly string[]): ReaderOptions {
  const advice = notices.join(" ");
  const absent = /--absent (missing|negative)/.exec(advice)?.[1] as ReaderOptions["absent"];
  return advice.includes("--sign 0 --weighted") ? { sign: 0, weighted: true, absent } : { absent };
}

it.each(MATRIX_OUTPUTS)(
  "reads any matrix back the same from the .%s that it writes",
  SLOW,
  async (output) => {
    const ids = fc.oneof(
      anyId,
      fc.constantFrom("'=1", " padded ", "甲", "1", "2", "3", "item", "y"),
    );
    const tables = fc.oneof(
      ...[anySign, anyWeight, fc.constantFrom(1, 0), fc.constantFrom(1, -1)].map((entry) =>
        labelledGrids(entry, ids),
      ),
    );
    const property = fc.asyncProperty(tables, fc.constantFrom(0, -1), async (table, background) => {
      const { grid, rowIds, columnIds } = table;
      const matrix = fromGrid(grid, background);
      fc.pre(matrix.weights.some(Boolean));
      const [rows, columns] = [rowIds, columnIds].map((ids) => ({ ids, annotations: [] }));
      const { chunks, notices } = writeMatrix(
        { matrix, rows, columns } as unknown as Dataset,
        output,
      );
      const text = [...chunks].join("");
      expect(text).not.toMatch(/(^|[,\t\n])"?=/);

      const back = await readText(text, advisedOptions(notices));
      const places = (ids: string[], read: readonly string[]) =>
        ids.map((id, at) => (output === "mtx" ? at : read.indexOf(id)));
      const weights = gridOf(back);
      expect([back.matrix.rows, back.matrix.columns]).toEqual([matrix.rows, matrix.columns]);
      expect(
        places(rowIds, back.rows.ids).map((row) =>
          places(columnIds, back.columns.ids).map((column) => weights[row][column]),
        ),
      ).toEqual(grid);
    });
    await fc.assert(property, SEEDED);
  },
);

it("meets damaged bytes with a matrix or a clear error", SLOW, async () => {
  const files = readdirSync(FIXTURES, { withFileTypes: true })
    .filter((file) => file.isFile() && !file.name.endsWith(".expected.json"))
    .map(({ name }) => name);
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\n\r",;\t 09-#[]{}')));
  const edit = fc.record({
    at: fc.nat(5000),
    removes: fc.constantFrom(0, 1, 1, 1, 7, 9999),
    adds: fc.array(byte, { maxLength: 2 }),
  });
  const property = fc.asyncProperty(
    fc.constantFrom(...files),
    fc.array(edit, { minLength: 1, maxLength: 4 }),
    async (name, edits) => {
      const bytes = [...readFileSync(join(FIXTURES, name))];
      for (const { at, removes, adds } of edits)
        bytes.splice(at % (bytes.length + 1), removes, ...adds);
      const outcome = await readDataset(
        piecewise(name, Uint8Array.from(bytes), 64),
        {},
        UNWATCHED,
      ).catch((error) => error);
      if (outcome instanceof InputError) return void expect(outcome.message).toContain(name);
      if (outcome instanceof Error) throw outcome;
      const { matrix, rows, columns } = outcome as Dataset;
      expect([rows.ids.length, columns.ids.length]).toEqual([matrix.rows, matrix.columns]);
      expect(matrix.rowStart[matrix.rows]).toBe(matrix.weights.length);
      expect(matrix.columnIndex.every((column) => column >= 0 && column < matrix.columns)).toBe(
        true,
      );
    },
  );
  await fc.assert(property, { ...SEEDED, numRuns: 4000 });
});
