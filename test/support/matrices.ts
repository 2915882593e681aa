import fc from "fast-check";
import { totals, type SignedMatrix } from "../../src/core/model/matrix";

/** A matrix from a grid of weights, in which 0 is missing. Weighted unless all are signs. */
export function fromGrid(grid: number[][], background: 0 | -1 = 0): SignedMatrix {
  const listed = grid.map((row) =>
    row.map((weight, column) => ({ weight, column })).filter(({ weight }) => weight !== background),
  );
  const rowStart = new Int32Array(grid.length + 1);
  listed.forEach((row, index) => (rowStart[index + 1] = rowStart[index] + row.length));
  const weights = listed.flat().map(({ weight }) => weight);
  const signsOnly = weights.every((weight) => weight === Math.sign(weight));
  return {
    rows: grid.length,
    columns: grid[0].length,
    rowStart,
    columnIndex: Int32Array.from(listed.flat(), ({ column }) => column),
    weights: signsOnly ? Int8Array.from(weights) : Float64Array.from(weights),
    background,
  };
}

export const anySign = fc.constantFrom(1, -1, 1, -1, 0);

/** Weights that span eight orders of magnitude, with some missing and some plain −. */
export const anyWeight = fc.oneof(
  { weight: 1, arbitrary: fc.constantFrom(0, -1) },
  {
    weight: 4,
    arbitrary: fc
      .tuple(fc.constantFrom(1, -1), fc.integer({ min: -400, max: 400 }))
      .map(([sign, exponent]) => sign * 10 ** (exponent / 100)),
  },
);

/** Grids small enough for `optimum`, with a background and perhaps a limit on the clusters. */
export function smallCases(entry: fc.Arbitrary<number> = anySign) {
  const grid = fc
    .tuple(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 6 }))
    .chain(([rows, columns]) =>
      fc.array(fc.array(entry, { minLength: columns, maxLength: columns }), {
        minLength: rows,
        maxLength: rows,
      }),
    );
  return fc.record({
    grid,
    background: fc.constantFrom(0 as const, -1 as const),
    k: fc.option(fc.integer({ min: 1, max: 5 }), { nil: undefined, freq: 2 }),
    seed: fc.nat(),
  });
}

/** Agreements by their definition, where cluster 0 shares nothing. */
export function recount(grid: number[][], rows: ArrayLike<number>, columns: ArrayLike<number>) {
  let total = 0;
  grid.forEach((line, row) =>
    line.forEach((weight, column) => {
      const together = rows[row] !== 0 && rows[row] === columns[column];
      if (together === weight > 0) total += Math.abs(weight);
    }),
  );
  return total;
}

/** The most agreements with at most `k` clusters: every split of the rows, and each column's best. */
export function optimum(grid: number[][], k = Infinity) {
  const negative = grid.flat().reduce((sum, weight) => sum - Math.min(weight, 0), 0);
  const search = (labels: number[], used: number): number => {
    if (labels.length < grid.length) {
      const choices = Array.from({ length: Math.min(used + 1, k) }, (_, label) => label);
      return Math.max(...choices.map((one) => search([...labels, one], Math.max(used, one + 1))));
    }
    return grid[0].reduce((total, _, column) => {
      const gains = new Array(Math.min(used + 1, k)).fill(0);
      labels.forEach((label, row) => (gains[label] += grid[row][column]));
      return total + Math.max(...gains);
    }, negative);
  };
  return search([], 0);
}

/** Agreements as disagreements, or the reverse. */
export function complement(matrix: SignedMatrix, count: number) {
  const { positiveWeight, negativeWeight } = totals(matrix);
  return positiveWeight + negativeWeight - count;
}

/** The fewest disagreements with at most `k` clusters, added up from those entries alone. */
export function fewestDisagreements(grid: number[][], k = Infinity) {
  const search = (labels: number[], used: number): number => {
    const choices = Array.from({ length: Math.min(used + 1, k) }, (_, label) => label);
    if (labels.length < grid.length) {
      return Math.min(...choices.map((one) => search([...labels, one], Math.max(used, one + 1))));
    }
    const cost = (column: number, own: number) =>
      grid.reduce(
        (sum, line, row) => sum + Math.max(labels[row] === own ? -line[column] : line[column], 0),
        0,
      );
    return grid[0].reduce(
      (sum, _, column) => sum + Math.min(...choices.map((own) => cost(column, own))),
      0,
    );
  };
  return search([], 0);
}
