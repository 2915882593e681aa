/** The quick ways from lines to sorted entries, against a plain account of the same file. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { UNWATCHED } from "../../src/core/monitor";
import { readDataset } from "../../src/formats/read";
import { piecewise, readText } from "./sources";

const SEEDED = { seed: 2, numRuns: 150 };

function listedIn(dataset) {
  const { rowStart, columnIndex, values } = dataset.values();
  return dataset.rows.ids.flatMap((row, at) =>
    Array.from({ length: rowStart[at + 1] - rowStart[at] }, (_, step) => {
      const entry = rowStart[at] + step;
      return [row, dataset.columns.ids[columnIndex[entry]], values[entry]];
    }),
  );
}

const anyId = fc.constantFrom("0", "7", "07", "12", "1234567", "12345678", "7a", "ann", "a b", "é");
const anyLine = fc.record({
  cells: fc.tuple(
    anyId,
    anyId,
    fc.constantFrom("-1", "1", "2.5", "40"),
    fc.constantFrom("9", "x y", ""),
  ),
  dress: fc.constantFrom("", "", "", "", "quoted", "padded", "after a comment", "after a blank"),
});

it("reads a long table the same, whichever of its lines are plain", async () => {
  const property = fc.asyncProperty(
    fc.array(anyLine, { minLength: 20, maxLength: 200, size: "max" }),
    fc.constantFrom(",", "\t", "|"),
    fc.constantFrom("\n", "\r\n", "\r"),
    fc.integer({ min: 5, max: 900 }),
    async (lines, delimiter, lineEnd, piece) => {
      const typed = lines.flatMap(({ cells, dress }) => {
        const dressed = (cell) => ({ quoted: `"${cell}"`, padded: ` ${cell} ` })[dress] ?? cell;
        const above = { "after a comment": ["# so far"], "after a blank": [""] }[dress] ?? [];
        return [...above, cells.map(dressed).join(delimiter)];
      });
      const all = [["user", "item", "rating", "note"].join(delimiter), ...typed];
      const read = (...more) =>
        readDataset(
          piecewise("t", Buffer.from([...all, ...more].join(lineEnd)), piece),
          {},
          UNWATCHED,
        );

      const last = new Map(
        lines.map(({ cells: [row, column, value] }) => [
          `${row}/${column}`,
          [row, column, Number(value)],
        ]),
      );
      expect(listedIn(await read()).sort()).toEqual([...last.values()].sort());
      await expect(read(["7", "7", "five", "9"].join(delimiter))).rejects.toThrow(
        `line ${all.length + 1}:`,
      );
    },
  );
  await fc.assert(property, SEEDED);
});

it("does not take a line that is cut short, after plain ones, for a note", async () => {
  const table = `user,item,rating\n${"ann,a,1\nbo,b,2\n".repeat(50)}`;
  await expect(readText(`${table}an`)).rejects.toThrow("line 102");
  expect((await readText(`${table}\nProvisional`)).notices[0]).toContain("below the table");
});

it("sorts each row and adds up its repeats, however few or many its entries", async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(40, 700, 30_000),
    fc.array(fc.tuple(fc.nat(5), fc.nat(59), fc.integer({ min: 1, max: 250 })), {
      minLength: 9,
      maxLength: 900,
      size: "max",
    }),
    fc.boolean(),
    async (width, drawn, isByRow) => {
      const entries = drawn.map(([row, place, value]) => [
        1 + row,
        1 + ((place * 7919) % width),
        value,
      ]);
      if (isByRow) entries.sort(([one], [other]) => one - other);
      const sums = new Map<number, number>();
      for (const [row, column, value] of entries)
        sums.set(row * 1e5 + column, (sums.get(row * 1e5 + column) ?? 0) + value);
      const lines = [[7, width, entries.length], ...entries].map((line) => line.join(" "));
      const dataset = await readText(
        ["%%MatrixMarket matrix coordinate integer general", ...lines].join("\n"),
      );
      expect(
        listedIn(dataset).map(([row, column, sum]) => [row * 1e5 + Number(column), sum]),
      ).toEqual([...sums].sort(([one], [other]) => one - other));
    },
  );
  await fc.assert(property, SEEDED);
});
