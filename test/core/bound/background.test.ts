import fc from "fast-check";
import { expect, test } from "vitest";
import { writtenOut } from "../../../src/core/model/background";
import { totals, weightAt } from "../../../src/core/model/matrix";
import { UNWATCHED } from "../../../src/core/monitor";
import { Random } from "../../../src/core/random";
import { anyWeight, fromGrid, smallCases } from "../../support/matrices";

test("writing the background out changes no pair", () => {
  const property = fc.property(smallCases(anyWeight), ({ grid }) => {
    const written = writtenOut(fromGrid(grid, -1), UNWATCHED);
    expect(written.background).toBe(0);
    expect(
      grid.map((line, row) => line.map((_, column) => weightAt(written, row, column))),
    ).toEqual(grid);
  });
  fc.assert(property, { seed: 1 });
});

test("thinning keeps the listed entries, and the background's weight on average", () => {
  const line = Array.from({ length: 103 }, (_, column) => (column % 10 === 0 ? 1 : -1));
  const matrix = fromGrid(new Array(500).fill(line), -1);
  const thinned = totals(writtenOut(matrix, UNWATCHED, { spacing: 10, random: new Random(1) }));
  expect(thinned.positive).toBe(totals(matrix).positive);
  expect(thinned.negativeWeight).toBe(10 * thinned.negative);
  expect(thinned.negativeWeight / totals(matrix).negativeWeight).toBeCloseTo(1, 1);
});
