/**
 * The paper's bi-adjacency matrix B, in compressed rows.
 *
 * Pairs that are not listed take the background, which is never written out. Over a background of
 * −1, a missing entry is listed with the weight 0.
 */
export interface SignedMatrix {
  readonly rows: number;
  readonly columns: number;
  /** Row i's entries stand from `rowStart[i]` up to `rowStart[i + 1]`. */
  readonly rowStart: Int32Array;
  /** Strictly ascending within each row. */
  readonly columnIndex: Int32Array;
  /** Signs, or the true, finite weights of a weighted matrix. */
  readonly weights: Int8Array | Float64Array;
  /** What an unlisted pair is: missing (0) or − (−1). */
  readonly background: 0 | -1;
  /** Taken off every pair, listed or not. The background is then 0, and the weights are real. */
  readonly expected?: Expected;
}

/** A rank-one term: resolution · rowSums[i] · columnSums[j] / total, for row i and column j. */
export interface Expected {
  readonly rowSums: Float64Array;
  readonly columnSums: Float64Array;
  readonly total: number;
  readonly resolution: number;
}

export function expectedAt(expected: Expected, row: number, column: number): number {
  const { rowSums, columnSums, total, resolution } = expected;
  return resolution * (rowSums[row] / total) * columnSums[column];
}

/** The term's sum over all pairs. */
export function expectedTotal({ rowSums, columnSums, total, resolution }: Expected): number {
  return resolution * (sumOf(rowSums) / total) * sumOf(columnSums);
}

export function sumOf(numbers: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < numbers.length; index++) sum += numbers[index];
  return sum;
}

/** Counts and weights over all pairs, the background included. */
export interface Totals {
  readonly positive: number;
  readonly negative: number;
  readonly missing: number;
  /** |E⁺|: what one cluster of everything scores. */
  readonly positiveWeight: number;
  /** |E⁻|: what a clustering with nothing together scores. */
  readonly negativeWeight: number;
}

export function isWeighted(matrix: SignedMatrix): boolean {
  return matrix.weights instanceof Float64Array;
}

/** Remembers a fact about each matrix, which never changes, for as long as the matrix lives. */
export function oncePerMatrix<Fact>(
  find: (matrix: SignedMatrix) => Fact,
): (matrix: SignedMatrix) => Fact {
  const known = new WeakMap<SignedMatrix, Fact>();
  return (matrix) => {
    const fact = known.get(matrix) ?? find(matrix);
    known.set(matrix, fact);
    return fact;
  };
}

export const totals = oncePerMatrix((matrix) =>
  matrix.expected ? addUpLessExpected(matrix, matrix.expected) : addUp(matrix),
);

/** The weights of the listed pairs, with the expected term taken off. */
export function netWeights(matrix: SignedMatrix): Int8Array | Float64Array {
  const { rows, rowStart, columnIndex, weights, expected } = matrix;
  if (!expected) return weights;
  const net = new Float64Array(weights.length);
  for (let row = 0; row < rows; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      net[entry] = weights[entry] - expectedAt(expected, row, columnIndex[entry]);
    }
  }
  return net;
}

function addUpLessExpected(matrix: SignedMatrix, expected: Expected): Totals {
  const listed = addUp({ ...matrix, weights: netWeights(matrix) });
  const [rows, columns] = [expected.rowSums, expected.columnSums].map(
    (sums) => sums.filter((sum) => sum > 0).length,
  );
  const negative = listed.negative + Math.max(rows * columns - matrix.weights.length, 0);
  const net = sumOf(matrix.weights) - expectedTotal(expected);
  return {
    ...listed,
    negative,
    missing: matrix.rows * matrix.columns - listed.positive - negative,
    negativeWeight: Math.max(listed.positiveWeight - net, 0),
  };
}

function addUp({ rows, columns, weights, background }: SignedMatrix): Totals {
  let positive = 0;
  let negative = 0;
  let positiveWeight = 0;
  let negativeWeight = 0;
  for (let entry = 0; entry < weights.length; entry++) {
    const weight = weights[entry];
    const isPositive = Number(weight > 0);
    const isNegative = Number(weight < 0);
    positive += isPositive;
    negative += isNegative;
    positiveWeight += isPositive * weight;
    negativeWeight -= isNegative * weight;
  }
  const unlistedNegative = background === 0 ? 0 : rows * columns - weights.length;
  negative += unlistedNegative;
  negativeWeight += unlistedNegative;
  const missing = rows * columns - positive - negative;
  return { positive, negative, missing, positiveWeight, negativeWeight };
}

/** Where a pair stands among the listed entries, or −1 if it is not listed. */
export function findEntry(matrix: SignedMatrix, row: number, column: number): number {
  let low = matrix.rowStart[row];
  let high = matrix.rowStart[row + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (matrix.columnIndex[middle] === column) return middle;
    if (matrix.columnIndex[middle] < column) low = middle + 1;
    else high = middle;
  }
  return -1;
}

export function weightAt(matrix: SignedMatrix, row: number, column: number): number {
  const entry = findEntry(matrix, row, column);
  const weight = entry < 0 ? matrix.background : matrix.weights[entry];
  return matrix.expected ? weight - expectedAt(matrix.expected, row, column) : weight;
}
