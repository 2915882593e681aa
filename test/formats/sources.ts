import { createReadStream, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Dataset } from "../../src/core/model/dataset";
import { totals, weightAt } from "../../src/core/model/matrix";
import { UNWATCHED } from "../../src/core/monitor";
import type { ReaderOptions } from "../../src/formats/reader-options";
import { readDataset } from "../../src/formats/read";
import { type Folder, type Source, sourceFromText } from "../../src/formats/source";

export const FIXTURES = join("test", "fixtures", "inputs");

export function fileSource(path: string): Source {
  return {
    name: path,
    size: statSync(path).size,
    chunks: () => createReadStream(path, { highWaterMark: 2 ** 20 }),
    folder: folderAt(dirname(path)),
  };
}

function folderAt(path: string): Folder {
  return {
    name: path,
    list: async () => readdirSync(path),
    open: async (file) => fileSource(join(path, file)),
  };
}

/** Bytes that arrive in pieces of the given size. */
export function piecewise(name: string, bytes: Uint8Array, size: number): Source {
  return {
    name,
    async *chunks() {
      for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
    },
  };
}

export function readPath(path: string, options: ReaderOptions = {}) {
  const source = statSync(path).isDirectory() ? folderAt(path) : fileSource(path);
  return readDataset(source, options, UNWATCHED);
}

export function readText(text: string, options: ReaderOptions = {}) {
  return readDataset(sourceFromText("t.csv", text), options, UNWATCHED);
}

export function gridOf({ matrix }: Dataset) {
  return Array.from({ length: matrix.rows }, (_, row) =>
    Array.from({ length: matrix.columns }, (_, column) => weightAt(matrix, row, column)),
  );
}

/** A row is a string of +, - and . for missing. */
export function signsOf(dataset: Dataset) {
  return gridOf(dataset).map((row) => row.map((weight) => "-.+"[Math.sign(weight) + 1]).join(""));
}

export function countsOf({ matrix, rows, columns }: Dataset) {
  const { positive, negative, missing } = totals(matrix);
  const ids = { rowIds: rows.ids, columnIds: columns.ids };
  return { rows: matrix.rows, columns: matrix.columns, positive, negative, missing, ...ids };
}

/** The values as read, written out in full, with NaN for a gap. */
export function valuesOf(dataset: Dataset) {
  const { rows, columns, rowStart, columnIndex, values, unlisted } = dataset.values();
  return Array.from({ length: rows }, (_, row) => {
    const cells = new Array(columns).fill(unlisted === "zero" ? 0 : NaN);
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++)
      cells[columnIndex[entry]] = values[entry];
    return cells;
  });
}
