import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { Cancelled } from "../../src/core/errors";
import { findEntry } from "../../src/core/model/matrix";
import { UNWATCHED } from "../../src/core/monitor";
import { Random } from "../../src/core/random";
import { readDataset } from "../../src/formats/read";
import { type Source, sourceFromBytes, sourceFromText } from "../../src/formats/source";
import { countsOf, readText } from "./sources";

const SLOW = { timeout: 120_000 };

describe("a file far longer than its sample", SLOW, () => {
  it.each([
    ["grouped by row", (at: number) => at >> 9, "."],
    ["in no order", (_: number, random: Random) => random.below(600), "."],
    ["with decimal commas", (at: number) => at >> 9, ","],
  ])("keeps every value, and the last of each pair, %s", async (_, rowOf, mark) => {
    const random = new Random(3);
    const entries = Array.from({ length: 140_000 }, (_, at) => {
      const value = Number(random.gaussian().toPrecision(1 + random.below(17)));
      return [`u${rowOf(at, random)}`, String(random.below(3000)), value] as const;
    });
    const lines = entries.map((entry) => entry.join("\t").replace(".", mark));
    const { matrix, rows, columns, valueText } = await readText(lines.join("\n"), {
      weighted: true,
    });

    const last = new Map(entries.map(([row, column, value]) => [`${row} ${column}`, value]));
    const [rowAt, columnAt] = [rows, columns].map(
      ({ ids }) => new Map(ids.map((id, at) => [id, at])),
    );
    const wrong = [...last].filter(([pair, value]) => {
      const [row, column] = pair.split(" ");
      const entry = findEntry(matrix, rowAt.get(row) ?? -1, columnAt.get(column) ?? -1);
      return (
        matrix.weights[entry] !== value || Number(valueText?.(entry).replace(",", ".")) !== value
      );
    });
    expect(wrong).toEqual([]);
    expect(matrix.weights.length).toBe(last.size);
  });

  it.each([
    ["row", (at: number) => `${at >> 14} ${at % 2 ** 14}`, [3, 2 ** 14]],
    ["column", (at: number) => `${at % 2 ** 14} ${at >> 14}`, [2 ** 14, 3]],
  ])("is long even if its sample is all one %s", async (_, pair, shape) => {
    const lines = Array.from({ length: 3 * 2 ** 14 }, (_, at) => `${pair(at)} ${1 + (at % 5)}`);
    const { matrix } = await readText(lines.join("\n"));
    expect([matrix.rows, matrix.columns]).toEqual(shape);
  });

  it("names the line of a late fault", async () => {
    const text = `user,item,rating\n${"u,a,1\nv,b,2\n".repeat(200_000)}w,c,five\n`;
    await expect(readText(text)).rejects.toThrow('line 400002: "five"');
  });

  it("does not list the zeros of a large grid that is nearly all zeros", async () => {
    const lines = Array.from(
      { length: 2000 },
      (_, row) => `g${row}${",0".repeat(row)},3${",0".repeat(1999 - row)}`,
    );
    const dataset = await readText(lines.join("\n"));
    expect(countsOf(dataset)).toMatchObject({ positive: 2000, negative: 2000 * 1999, missing: 0 });
    expect(dataset.matrix.weights.length).toBe(2000);
  });
});

/** A source that never ends, and says whether its reader let go of it. */
function endless(start: string, piece: string) {
  const state = { isClosed: false };
  const source: Source = {
    name: "endless",
    async *chunks() {
      try {
        yield Buffer.from(start);
        for (const bytes = Buffer.from(piece.repeat(2 ** 16)); ;) yield bytes;
      } finally {
        state.isClosed = true;
      }
    },
  };
  return { source, state };
}

describe("limits", SLOW, () => {
  it.each([
    ["a first line", "", "abcd"],
    ["a later line", `id,a\n${"r,1\n".repeat(99_999)}`, "abcd"],
    ["a quote", `id,a\n${"r,1\n".repeat(99_999)}"`, "abc\n"],
  ])("end %s that never does", async (_, start, piece) => {
    const { source, state } = endless(start, piece);
    await expect(readDataset(source, {}, UNWATCHED)).rejects.toThrow(/limit of .* bytes in a line/);
    expect(state.isClosed).toBe(true);
  });

  it.each([
    ["claims too much", 2 ** 30, "limit"],
    ["holds more than it claims", 10, "Invalid uncompressed size"],
  ])("refuse a workbook that %s", async (_, size, message) => {
    const random = new Random(1);
    const parts = {
      "xl/_rels/workbook.xml.rels": new Uint8Array(1),
      "xl/workbook.xml": Uint8Array.from({ length: 2 ** 21 }, () => random.below(256)),
    };
    const bytes = Buffer.from(zipSync(parts));
    bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
    await expect(readDataset(sourceFromBytes("bomb.xlsx", bytes), {}, UNWATCHED)).rejects.toThrow(
      message,
    );
  });

  it("refuse a gzip file whose checksum is wrong", async () => {
    const bytes = gzipSync("id,a,b\nr,1,-1\ns,-1,1\n", { level: 0 });
    bytes.write("+", bytes.indexOf("-1"));
    await expect(readDataset(sourceFromBytes("t.gz", bytes), {}, UNWATCHED)).rejects.toThrow(
      "damaged",
    );
  });
});

describe("stopping", () => {
  const text = "user,item,rating\nv,b,1\nu,a,5\nv,a,4\nu,b,2";

  it.each([
    ["text", sourceFromText("t", text)],
    ["gzip", sourceFromBytes("t", gzipSync(text))],
  ])("takes effect at every check, on %s", async (_, source) => {
    let checks = 0;
    const phases = new Set<string>();
    await readDataset(
      source,
      {},
      { stopped: () => ++checks < 0, progress: (phase) => phases.add(phase) },
    );
    expect([...phases]).toEqual(
      expect.arrayContaining(["Reading", "Sorting rows", "Giving signs"]),
    );
    for (let allowed = 0; allowed < checks; allowed++) {
      let left = allowed;
      const monitor = { ...UNWATCHED, stopped: () => left-- <= 0 };
      await expect(readDataset(source, {}, monitor)).rejects.toBeInstanceOf(Cancelled);
    }
  });

  it("lets go of a source that never ends", async () => {
    const { source, state } = endless("user,item\n", "u,a\n");
    let left = 10;
    await expect(
      readDataset(source, {}, { ...UNWATCHED, stopped: () => left-- <= 0 }),
    ).rejects.toBeInstanceOf(Cancelled);
    expect(state.isClosed).toBe(true);
  });
});
