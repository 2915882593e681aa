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
