/** Random networks with no groups, which keep the sums of a given one. */
import { sumOf, type SignedMatrix } from "../model/matrix";
import type { Random } from "../random";

/** Each row trades this many times. The chain forgets its start within a few. */
const TRADES_PER_ROW = 12;
const MOST_UNITS = 2 ** 22;

/** Curveball trades, for presence: two rows pool the columns that only one has, and redeal them. */
export function curveball(links: SignedMatrix, random: Random): SignedMatrix {
  const { rows, rowStart } = links;
  const columnIndex = links.columnIndex.slice();
  const traders = new Int32Array(rows)
    .map((_, row) => row)
    .filter((row) => rowStart[row + 1] > rowStart[row]);
  const holders = new Uint8Array(links.columns);
  const places = new Int32Array(2 * links.columns);
  const trade = (pair: Int32Array): void => {
    const forEachEntry = (visit: (entry: number) => void): void => {
      for (const row of pair) for (let at = rowStart[row]; at < rowStart[row + 1]; at++) visit(at);
    };
    let count = 0;
    forEachEntry((entry) => holders[columnIndex[entry]]++);
    forEachEntry((entry) => {
      if (holders[columnIndex[entry]] === 1) places[count++] = entry;
      holders[columnIndex[entry]] = 0;
    });
    while (count > 1) {
      const other = places[random.below(count--)];
      const column = columnIndex[other];
      columnIndex[other] = columnIndex[places[count]];
      columnIndex[places[count]] = column;
    }
  };
  for (let round = 0; round < TRADES_PER_ROW; round++) {
    random.shuffle(traders);
    for (let first = 0; first + 1 < traders.length; first += 2)
      trade(traders.subarray(first, first + 2));
  }
  for (const row of traders) columnIndex.subarray(rowStart[row], rowStart[row + 1]).sort();
  return { ...links, columnIndex };
}

/** Patefield's distribution, for whole counts: each unit keeps its row and draws another's column. */
export function redealtCounts(links: SignedMatrix, random: Random): SignedMatrix {
  const { rows, columns } = links;
  const unitStart = new Int32Array(rows + 1);
  const units = new Int32Array(sumOf(links.weights));
  for (let row = 0, next = 0; row < rows; row++) {
    for (let entry = links.rowStart[row]; entry < links.rowStart[row + 1]; entry++) {
      units.fill(links.columnIndex[entry], next, (next += links.weights[entry]));
    }
    unitStart[row + 1] = next;
  }
  random.shuffle(units);

  const rowStart = new Int32Array(rows + 1);
  const columnIndex: number[] = [];
  const weights: number[] = [];
  for (let row = 0; row < rows; row++) {
    units
      .subarray(unitStart[row], unitStart[row + 1])
      .sort()
      .forEach((column, at, own) => {
        if (at > 0 && column === own[at - 1]) weights[weights.length - 1]++;
        else weights[columnIndex.push(column) - 1] = 1;
      });
    rowStart[row + 1] = weights.length;
  }
  const listed = { columnIndex: Int32Array.from(columnIndex), weights: Float64Array.from(weights) };
  return { rows, columns, rowStart, ...listed, background: 0 };
}

/** Whether `redealtCounts` can take these: whole numbers, with no more units than fit in memory. */
export function isRedealable({ weights }: SignedMatrix): boolean {
  return weights.every(Number.isInteger) && sumOf(weights) <= MOST_UNITS;
}
