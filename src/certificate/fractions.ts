/** A matrix's weights with no rounding: big integers over one denominator. */
import { demand, type Certificate, type ListedWeights } from "./claims";

export interface Fractions {
  readonly denominator: bigint;
  /** The weight of any pair. */
  at(row: number, column: number): bigint;
  /** The weight of all + pairs. */
  readonly positive: bigint;
  /** The weight of the pairs that share a cluster. Cluster 0 shares nothing. */
  inside(clusters: Certificate["clusters"]): bigint;
}

/** A double is a whole number over a power of two. Doubling is exact, so this finds both. */
function split(value: number): [numerator: bigint, places: bigint] {
  demand(Number.isFinite(value), "A weight is not a finite number.");
  let places = 0;
  for (; !Number.isInteger(value); places++) value *= 2;
  return [BigInt(value), BigInt(places)];
}

export function fractionsOf(matrix: ListedWeights): Fractions {
  const { rows, columns, rowStart, columnIndex, background, expected } = matrix;
  const parts = Array.from(matrix.weights, split);
  const point = parts.reduce((most, [, places]) => (places > most ? places : most), 0n);
  const values = parts.map(([numerator, places]) => numerator << (point - places));
  const eachEntry = (visit: (row: number, column: number, value: bigint) => void): void => {
    for (let row = 0; row < rows; row++)
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++)
        visit(row, columnIndex[entry], values[entry]);
  };

  // A pair weighs factor · value − rowMass · columnMass, where an unlisted pair's value is 0.
  const rowMass = new Array<bigint>(rows).fill(0n);
  const columnMass = new Array<bigint>(columns).fill(0n);
  let factor = 1n;
  if (expected) {
    const isPlain =
      background === 0 && expected.resolution >= 0 && values.every((one) => one >= 0n);
    demand(isPlain, "Modularity needs values of 0 or more.");
    const [resolution, places] = split(expected.resolution);
    eachEntry((row, column, value) => {
      rowMass[row] += resolution * value;
      columnMass[column] += value;
    });
    factor = columnMass.reduce((sum, mass) => sum + mass) << places || 1n;
  } else if (background === -1) {
    rowMass.fill(1n << point);
    columnMass.fill(1n);
    values.forEach((value, entry) => (values[entry] = value + (1n << point)));
  }

  let positive = 0n;
  eachEntry((row, column, value) => {
    const weight = factor * value - rowMass[row] * columnMass[column];
    if (weight > 0n) positive += weight;
  });
  return {
    denominator: factor << point,
    positive,
    at(row, column) {
      let [low, high] = [rowStart[row], rowStart[row + 1]];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (columnIndex[middle] < column) low = middle + 1;
        else high = middle;
      }
      const isListed = low < rowStart[row + 1] && columnIndex[low] === column;
      return factor * (isListed ? values[low] : 0n) - rowMass[row] * columnMass[column];
    },
    inside(clusters) {
      const massIn = new Map<number, bigint>();
      clusters.columns.forEach((cluster, column) => {
        if (cluster > 0) massIn.set(cluster, (massIn.get(cluster) ?? 0n) + columnMass[column]);
      });
      let sum = 0n;
      clusters.rows.forEach((cluster, row) => (sum -= rowMass[row] * (massIn.get(cluster) ?? 0n)));
      eachEntry((row, column, value) => {
        const cluster = clusters.rows[row];
        if (cluster > 0 && cluster === clusters.columns[column]) sum += factor * value;
      });
      return sum;
    },
  };
}
