/** Each file here is refused by what it claims or by a count, and could not be read in a test's time. */
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { UNWATCHED } from "../../src/core/monitor";
import { readDataset } from "../../src/formats/read";
import { type Source, sourceFromBytes } from "../../src/formats/source";

function refusalOf(source: Source) {
  return readDataset(source, {}, UNWATCHED).then(
    () => "read",
    (error) => error.message,
  );
}

const words = (...numbers: number[]) => Buffer.from(Int32Array.from(numbers).buffer).swap32();

it.each([
  [
    "an .npy",
    "\x93NUMPY\x01\0\x76\0{'descr': '<f8', 'fortran_order': False, 'shape': (25100, 10000), }",
    "251,000,000",
  ],
  ["an R vector", Buffer.concat([Buffer.from("X\n"), words(2, 0, 0, 14, 251e6)]), "251,000,000"],
  [
    "an R data frame",
    Buffer.concat([Buffer.from("X\n"), words(2, 0, 0, 0x313, 126e6, 13, 2, 0, 0)]),
    "252,000,000",
  ],
  ["a line of too many fields", `${",".repeat(1e7)}\n`, "10,000,001"],
  ["JSON that only opens", "[".repeat(3e7), "33"],
])("refuses %s at its start", async (_, start, amount) => {
  const bytes = typeof start === "string" ? Buffer.from(start, "latin1") : start;
  expect(await refusalOf(sourceFromBytes("f", bytes))).toContain(`${amount} is over the limit`);
});

it("refuses a packed file that is on course to unpack to too much", async () => {
  const blank = gzipSync(`#${" ".repeat(2 ** 16)}\n`.repeat(2 ** 8));
  const bytes = Buffer.concat([
    gzipSync(`id,a,b\n${"r,1,0\n".repeat(1e5)}`),
    ...new Array(2000).fill(blank),
  ]);
  expect(await refusalOf(sourceFromBytes("f.gz", bytes))).toContain(
    "bytes that a file may unpack to",
  );
});

/** A grid that says how far each of its readings got. It may claim to be longer than it is. */
function watchedGrid(millionsOfRows: number, claimedMillions = millionsOfRows) {
  const million = Buffer.from("1,0\n".repeat(1e6));
  const reached: number[] = [];
  const source: Source = {
    name: "grid",
    size: claimedMillions * million.length,
    isRepeatable: true,
    async *chunks() {
      const reading = reached.push(0) - 1;
      yield Buffer.from("a,b\n0,1\n");
      while (reached[reading] < millionsOfRows) {
        reached[reading]++;
        yield million;
      }
    },
  };
  return { source, reached };
}

it("counts the rows of a long text, and so refuses it without reading it in", async () => {
  const { source, reached } = watchedGrid(10);
  expect(await refusalOf(source)).toContain("10,000,001 is over the limit of 10,000,000 rows");
  expect(reached).toEqual([2, 10]);
});

it("reads on when the count is within the limit", async () => {
  const { source, reached } = watchedGrid(2, 10);
  const { matrix } = await readDataset(source, {}, UNWATCHED);
  expect([matrix.rows, reached]).toEqual([2_000_001, [2, 2]]);
});
