/**
 * Each group's values, summed for one feature after another. The members are the side that forms
 * the groups, and the features are the other side: statements, films or genes.
 */
import type { ValueMatrix } from "../../core/model/values";
import type { Tally } from "../schema";
import type { Side } from "../../core/model/sides";

export interface Grouping {
  readonly side: Side;
  /** Each member's group from 0. The last one holds all who are in no listed group. */
  readonly groupOf: Int32Array;
  readonly sizes: Int32Array;
}

/** How values are taken. A member's level is its generosity in ratings, or its total in counts. */
export interface Gauge {
  /** Values above it are for, and values below it against. */
  readonly centre: number;
  readonly levels: Float64Array;
  readonly levelsAre: "offsets" | "totals";
}

export class Sums {
  entries = 0;
  positive = 0;
  negative = 0;
  values = 0;
  /** Of the values less their members' offsets. Under totals, of those totals. */
  adjusted = 0;
  /** Of the adjusted values. Under totals, of each value's square over its member's total. */
  squares = 0;

  clear(): void {
    this.entries = this.positive = this.negative = this.values = this.adjusted = this.squares = 0;
  }

  add(other: Sums, times = 1): void {
    this.entries += times * other.entries;
    this.positive += times * other.positive;
    this.negative += times * other.negative;
    this.values += times * other.values;
    this.adjusted += times * other.adjusted;
    this.squares += times * other.squares;
  }

  tally(): Tally {
    const { entries, positive, negative, values } = this;
    return { entries, positive, negative, mean: entries && rounded(values / entries) };
  }
}

/** Short in a saved notebook, and exact enough to give a total of counts back. */
export function rounded(value: number): number {
  return Number(value.toPrecision(9));
}

const [ENTRIES, POSITIVE, NEGATIVE, VALUES, ADJUSTED, SQUARES, SLOTS] = [0, 1, 2, 3, 4, 5, 6];
/** Features are summed so many at a time, so that a million of them take no more memory. */
const BATCH = 8192;

/** One pass over the entries. `visit` gets the same objects each time, with new contents. */
export function sumByFeature(
  matrix: ValueMatrix,
  { side, groupOf, sizes }: Grouping,
  { centre, levels, levelsAre }: Gauge,
  visit: (feature: number, groups: readonly Sums[]) => void,
): void {
  const { rows, columns, rowStart, columnIndex, values } = matrix;
  const [byRows, byTotals] = [side === "rows", levelsAre === "totals"];
  const features = byRows ? columns : rows;
  const groups = Array.from(sizes, () => new Sums());
  const table = new Float64Array(SLOTS * groups.length * Math.min(features, BATCH));
  const next = rowStart.slice(0, rows);
  // Where zeros are not listed, a feature starts as all zeros, and each listed gap takes one away.
  const listed = Number(matrix.unlisted === "missing");
  const unlistedLevels = new Float64Array(groups.length);
  if (byTotals && !listed) levels.forEach((level, at) => (unlistedLevels[groupOf[at]] += level));

  const sumBatch = (first: number, end: number): void => {
    const [firstRow, endRow, endColumn] = byRows ? [0, rows, end] : [first, end, columns];
    for (let row = firstRow; row < endRow; row++) {
      const last = rowStart[row + 1];
      let entry = next[row];
      for (; entry < last && columnIndex[entry] < endColumn; entry++) {
        const member = byRows ? row : columnIndex[entry];
        const feature = byRows ? columnIndex[entry] : row;
        const slot = SLOTS * ((feature - first) * groups.length + groupOf[member]);
        const value = values[entry];
        const level = levels[member];
        const change = Number.isNaN(value) ? listed - 1 : listed;
        table[slot + ENTRIES] += change;
        if (byTotals) table[slot + ADJUSTED] += change * level;
        if (Number.isNaN(value)) continue;
        table[slot + POSITIVE] += Number(value > centre);
        table[slot + NEGATIVE] += Number(value < centre);
        table[slot + VALUES] += value;
        if (byTotals) {
          table[slot + SQUARES] += value && (value * value) / level;
        } else {
          table[slot + ADJUSTED] += value - level;
          table[slot + SQUARES] += (value - level) * (value - level);
        }
      }
      next[row] = entry;
    }
  };

  for (let first = 0; first < features; first += BATCH) {
    const end = Math.min(first + BATCH, features);
    table.fill(0);
    sumBatch(first, end);
    for (let feature = first, slot = 0; feature < end; feature++) {
      for (let group = 0; group < groups.length; group++, slot += SLOTS) {
        const sums = groups[group];
        sums.entries = table[slot + ENTRIES] + (listed ? 0 : sizes[group]);
        sums.positive = table[slot + POSITIVE];
        sums.negative = table[slot + NEGATIVE];
        sums.values = table[slot + VALUES];
        sums.adjusted = table[slot + ADJUSTED] + unlistedLevels[group];
        sums.squares = table[slot + SQUARES];
      }
      visit(feature, groups);
    }
  }
}
