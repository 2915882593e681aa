/** Which side of a table holds the things to group: the people, or the samples. */
import type { Dataset } from "../model/dataset";
import { knownValues } from "../model/residuals";
import type { Side } from "../model/sides";

/** Fewer columns than this are traits of the rows, and not samples. */
const FEWEST_SAMPLES = 10;
/** Columns whose spreads differ by more than this factor are in units of their own. */
const OWN_UNITS = 20;

/** People are rows. Measurements of many genes on fewer samples have the samples as columns. */
export function subjectSide(dataset: Dataset): Side {
  const { rows, columns } = dataset.matrix;
  const isTall = dataset.reading.valueKind === "measurements" && rows > columns;
  return isTall && columns >= FEWEST_SAMPLES && !hasColumnUnits(dataset) ? "columns" : "rows";
}

/** Whether the columns measure different things of each row, such as an age and an income. */
export function hasColumnUnits(dataset: Dataset): boolean {
  const { rows, columns } = dataset.matrix;
  if (dataset.reading.valueKind !== "measurements" || rows <= columns) return false;
  if (dataset.values().unlisted === "zero") return false;
  const { columnIndex, weights } = knownValues(dataset.values());
  const [counts, means, squares] = [0, 1, 2].map(() => new Float64Array(columns));
  weights.forEach((value, entry) => {
    const column = columnIndex[entry];
    const before = value - means[column];
    means[column] += before / ++counts[column];
    squares[column] += before * (value - means[column]);
  });
  const spreads = squares
    .map((sum, column) => Math.sqrt(sum / counts[column]))
    .filter((one) => one > 0)
    .sort();
  const outliers = Math.floor(spreads.length / 10);
  return spreads[spreads.length - 1 - outliers] > OWN_UNITS * spreads[outliers];
}
