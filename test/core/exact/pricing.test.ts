import { expect, test } from "vitest";
import { Refuted } from "../../../src/certificate/claims";
import { highestLeaf } from "../../../src/certificate/prices";
import { exhaust } from "../../../src/core/exact/exhaust";
import { Meter } from "../../../src/core/exact/meter";
import { ranked } from "../../../src/core/exact/pricing";
import { UNWATCHED } from "../../../src/core/monitor";
import { Random } from "../../../src/core/random";

const ROWS = 11;

/** Weights of several kinds, prices of either sign, and the most that any allowed set gains. */
function pricedCase(seed: number) {
  const random = new Random(seed);
  const share = 0.15 + 0.5 * random.uniform();
  const size = [() => 100, () => random.below(200), () => 100 * random.below(2)][seed % 3];
  const columns = 1 + random.below(16);
  const weights = Array.from({ length: ROWS }, () =>
    Array.from({ length: columns }, () => (random.uniform() < share ? size() : 0 - size())),
  );
  const least = seed % 4 === 0 ? -60 : 0;
  const rowPrices = weights.map(() => least + random.below(40 + 10 * columns));
  const columnPrices = weights[0].map(() => least + random.below(250));
  const pair = [random.below(5), 5 + random.below(6)] as const;
  const gainOf = (set: number) => {
    const rows = [...weights.keys()].filter((row) => set & (1 << row));
    const paid = rows.reduce((sum, row) => sum + rowPrices[row], 0);
    const surplus = (price, column) =>
      rows.reduce((sum, row) => sum + weights[row][column], -price);
    return columnPrices.reduce(
      (sum, price, column) => sum + Math.max(surplus(price, column), 0),
      -paid,
    );
  };
  const gains = Array.from({ length: 2 ** ROWS }, (_, set) => gainOf(set));
  const holds = (set: number) => pair.filter((row) => set & (1 << row)).length;
  const most = (allows: (count: number) => boolean) =>
    Math.max(...gains.filter((_, set) => allows(holds(set))));
  return { weights, rowPrices, columnPrices, pair, most };
}

const CASES = Array.from({ length: 300 }, (_, seed) => pricedCase(seed));

test("the solver's search finds a gain of one part, and none where there is none", () => {
  for (const { weights, rowPrices, columnPrices, pair, most } of CASES) {
    const byColumn = columnPrices.flatMap((_, column) => weights.map((line) => line[column]));
    const grid = { rows: ROWS, columns: columnPrices.length, weights: Float64Array.from(byColumn) };
    const rivals = weights.map((_, row) =>
      pair.includes(row) ? pair.filter((one) => one !== row) : [],
    );
    const finds = (cluster: number) => {
      const found = [];
      const prices = {
        rows: Float64Array.from(rowPrices),
        columns: Float64Array.from(columnPrices),
        cluster,
      };
      exhaust(ranked(grid, rivals), prices, (rows) => found.push(rows), new Meter(UNWATCHED));
      return found.length > 0;
    };
    const gain = most((count) => count < 2);
    expect([finds(gain - 1), finds(gain)]).toEqual([true, false]);
  }
});

test("the checker refuses a gain of one part in either branch, and accepts none", () => {
  for (const { weights, rowPrices, columnPrices, pair, most } of CASES) {
    const leaf = (cluster: number) => ({
      prices: { rows: rowPrices, columns: columnPrices, cluster },
    });
    const check = (together: number, apart: number) => () => {
      const tree = { pair, together: leaf(together), apart: leaf(apart) };
      return highestLeaf(weights, { side: "rows", tree }, 2, () => undefined);
    };
    const [together, apart] = [most((count) => count !== 1), most((count) => count < 2)];
    const paid = [...rowPrices, ...columnPrices].reduce((sum, price) => sum + price);
    expect(check(together, apart)()).toBe(paid + 2 * Math.max(together, apart));
    expect(check(together - 1, apart)).toThrow(Refuted);
    expect(check(together, apart - 1)).toThrow(Refuted);
  }
});
