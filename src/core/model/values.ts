import { InputError } from "../errors";
import type { SignedMatrix } from "./matrix";

/**
 * A table's numbers as they were read, before any became a sign, in compressed rows. Five stars are
 * 5, a count is that count, and a vote in words is its step on the scale: yea 1, pass 0, nay −1.
 */
export interface ValueMatrix {
  readonly rows: number;
  readonly columns: number;
  /** Row i's entries stand from `rowStart[i]` up to `rowStart[i + 1]`. */
  readonly rowStart: Int32Array;
  /** Strictly ascending within each row. */
  readonly columnIndex: Int32Array;
  /** The narrowest type that holds them exactly. NaN is a gap among unlisted zeros. */
  readonly values: Int8Array | Float32Array | Float64Array;
  /** What a pair that is not listed holds. */
  readonly unlisted: "missing" | "zero";
}

/** For a matrix that never had other values than its weights. */
export function valuesOfWeights(matrix: SignedMatrix): ValueMatrix {
  const { rows, columns, rowStart, columnIndex, weights, background } = matrix;
  const shape = { rows, columns, rowStart, columnIndex };
  if (background === 0) return { ...shape, values: weights, unlisted: "missing" };
  const values = Float64Array.from(weights, (weight) => (weight === 0 ? NaN : Math.max(weight, 0)));
  return { ...shape, values, unlisted: "zero" };
}

/** Sums of the squares of values must stay finite. */
const LARGEST_VALUE = 1e140;
const LEAST_SKEWNESS = 1;

export function requireFinite({ values }: ValueMatrix): void {
  if (values instanceof Int8Array) return;
  const huge = values.find((value) => Math.abs(value) > LARGEST_VALUE);
  if (huge === undefined) return;
  throw new InputError(
    `A value of ${huge} is too large to add up. Scale the values down, or list it in --missing.`,
  );
}

/** Whether the values are amounts with a long upper tail, whose effects multiply and do not add. */
export function isSkewed({ values }: Pick<ValueMatrix, "values">): boolean {
  let [count, sum] = [0, 0];
  for (const value of values) {
    if (value < 0) return false;
    if (value >= 0) [count, sum] = [count + 1, sum + value];
  }
  let [second, third] = [0, 0];
  for (const value of values) {
    const distance = value / (sum / count) - 1 || 0;
    second += distance ** 2 / count;
    third += distance ** 3 / count;
  }
  return third > LEAST_SKEWNESS * second ** 1.5;
}
