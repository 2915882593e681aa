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

export const totals = oncePerMatrix(addUp);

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
  return entry < 0 ? matrix.background : matrix.weights[entry];
}
