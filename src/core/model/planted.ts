import { fromLabels, type Clustering } from "./clustering";
import type { SignedMatrix } from "./matrix";
import { throwIfStopped, UNWATCHED, type Monitor } from "../monitor";
import { Random } from "../random";

export interface PlantedOptions {
  readonly rows: number;
  readonly columns: number;
  readonly k: number;
  /** The chance that a sign is flipped. */
  readonly noise: number;
  /** The chance that a pair has an entry. */
  readonly density: number;
  readonly seed: number;
}

export interface Planted {
  readonly matrix: SignedMatrix;
  readonly clustering: Clustering;
}

/** Keeps a solver that has the same seed from drawing the numbers that made the matrix. */
const STREAM = -2;

/** The paper's synthetic instance: + inside random clusters of even size, − across, then noise. */
export function planted(options: PlantedOptions, monitor: Monitor = UNWATCHED): Planted {
  const { rows, columns, k, noise, density, seed } = options;
  const random = new Random(seed, STREAM);
  const labels = new Int32Array(rows + columns);
  for (const side of [labels.subarray(0, rows), labels.subarray(rows)]) {
    side.forEach((_, index) => (side[index] = index % k));
    random.shuffle(side);
  }

  // The count of entries passes this with a chance below 10⁻²⁰.
  const expected = rows * columns * density;
  const room = Math.min(rows * columns, Math.ceil(expected + 10 * Math.sqrt(expected) + 100));
  const rowStart = new Int32Array(rows + 1);
  const columnIndex = new Int32Array(room);
  const weights = new Int8Array(room);
  const logAbsent = Math.log1p(-density);
  const gap = (): number => (density < 1 ? Math.floor(Math.log(random.uniform()) / logAbsent) : 0);

  let entries = 0;
  for (let row = 0; row < rows; row++) {
    if (row % 64 === 0) {
      throwIfStopped(monitor);
      monitor.progress("Generating", row / rows);
    }
    for (let column = gap(); column < columns; column += 1 + gap()) {
      const together = labels[row] === labels[rows + column];
      const flipped = random.uniform() < noise;
      columnIndex[entries] = column;
      weights[entries++] = together === flipped ? -1 : 1;
    }
    rowStart[row + 1] = entries;
  }

  const matrix: SignedMatrix = {
    rows,
    columns,
    rowStart,
    columnIndex: columnIndex.subarray(0, entries),
    weights: weights.subarray(0, entries),
    background: 0,
  };
  return { matrix, clustering: fromLabels(matrix, labels) };
}
