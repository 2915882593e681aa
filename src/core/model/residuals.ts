/** What is left of each value once the level, its row's lean and its column's are taken off. */
import { InputError } from "../errors";
import { sumOf, type SignedMatrix } from "./matrix";
import { requireFinite, type ValueMatrix } from "./values";

/** value ≈ level + rows[i] + columns[j]. */
export interface Effects {
  readonly level: number;
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

const PASSES = 5;
/** An effect is a sum over this many more entries than there are, so that two votes make no extreme. */
export const EFFECT_SHRINKAGE = 5;
export const MOST_ZEROS_WRITTEN = 2 ** 25;

/** Every value that is there, as a listed weight: unlisted zeros are written out, and gaps are not. */
export function knownValues(table: ValueMatrix): SignedMatrix {
  const { rows, columns, rowStart, columnIndex, values } = table;
  requireFinite(table);
  if (table.unlisted === "missing") {
    const weights = values instanceof Float32Array ? Float64Array.from(values) : values;
    return { rows, columns, rowStart, columnIndex, weights, background: 0 };
  }
  if (rows * columns > MOST_ZEROS_WRITTEN) {
    throw new InputError(
      "This table's unlisted pairs are zeros, and too many to give each a residual. " +
        "Use --objective modularity, which costs only what the listed entries do.",
    );
  }
  const start = new Int32Array(rows + 1);
  const index = new Int32Array(rows * columns);
  const weights = new Float64Array(rows * columns);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    for (let column = 0, entry = rowStart[row]; column < columns; column++) {
      const value =
        entry < rowStart[row + 1] && columnIndex[entry] === column ? values[entry++] : 0;
      if (Number.isNaN(value)) continue;
      index[count] = column;
      weights[count++] = value;
    }
    start[row + 1] = count;
  }
  const listed = { columnIndex: index.subarray(0, count), weights: weights.subarray(0, count) };
  return { rows, columns, rowStart: start, ...listed, background: 0 };
}

/** Fits the columns' and the rows' effects in turn. */
export function fitEffects(known: SignedMatrix): Effects {
  const { rowStart, columnIndex, weights } = known;
  const level = sumOf(weights) / Math.max(weights.length, 1);
  const rows = new Float64Array(known.rows);
  const columns = new Float64Array(known.columns);
  const counts = new Float64Array(known.columns).fill(EFFECT_SHRINKAGE);
  for (let entry = 0; entry < weights.length; entry++) counts[columnIndex[entry]]++;
  for (let pass = 0; pass < PASSES; pass++) {
    columns.fill(0);
    for (let row = 0; row < known.rows; row++) {
      const base = level + rows[row];
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        columns[columnIndex[entry]] += weights[entry] - base;
      }
    }
    columns.forEach((sum, column) => (columns[column] = sum / counts[column]));
    for (let row = 0; row < known.rows; row++) {
      let sum = 0;
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        sum += weights[entry] - level - columns[columnIndex[entry]];
      }
      rows[row] = sum / (rowStart[row + 1] - rowStart[row] + EFFECT_SHRINKAGE);
    }
  }
  return { level, rows, columns };
}

export function residualsOf(known: SignedMatrix, effects = fitEffects(known)): SignedMatrix {
  const { rowStart, columnIndex } = known;
  const weights = new Float64Array(known.weights.length);
  // A table of equal values leaves rounding errors, which must not be taken for groups.
  const negligible = weights.length * Number.EPSILON * Math.abs(effects.level);
  for (let row = 0; row < known.rows; row++) {
    const base = effects.level + effects.rows[row];
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const residual = known.weights[entry] - base - effects.columns[columnIndex[entry]];
      weights[entry] = Math.abs(residual) > negligible ? residual : 0;
    }
  }
  return { ...known, weights };
}

export function sumOfSquares({ weights }: SignedMatrix): number {
  let sum = 0;
  for (let entry = 0; entry < weights.length; entry++) sum += weights[entry] * weights[entry];
  return sum;
}
