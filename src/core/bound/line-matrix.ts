/** The entries as the relaxation's kernels read them, and how threads share them out. */
import type { Expected, SignedMatrix } from "../model/matrix";
import { throwIfStopped } from "../monitor";
import { runHere, type Pool, type Task, type Workspace } from "../pool";

/**
 * A matrix by lines. The lines are its longer side, so that the crosses, which are read and
 * written at random, are few enough to stay in the cache.
 */
export interface LineMatrix {
  readonly lines: number;
  readonly crosses: number;
  /** The lines are the matrix's columns. */
  readonly transposed: boolean;
  /** Line i's − entries begin at `start[2i]`, and its + entries at `start[2i + 1]`. */
  readonly start: Int32Array;
  /** Each entry's cross. */
  readonly index: Int32Array;
  /** The weights over `unit`, rounded up: a bound that holds for these holds for the true ones. */
  readonly given: Float32Array;
  /** A power of two near the largest weight. */
  readonly unit: number;
  /** An expected term over `unit`: the product of a line's number here and a cross's. */
  readonly expected?: ExpectedFactors;
  /**
   * Where each slice of lines begins, and the last one ends. Each slice adds into sums of its own.
   * They depend on the matrix alone, so the sums round alike on any number of threads.
   */
  readonly sliceStart: readonly number[];
  /** No step of `stepThrough` has more entries than this. */
  readonly longestStep: number;
}

export interface ExpectedFactors {
  readonly lines: Float64Array;
  readonly crosses: Float64Array;
}

/** The slices that one task is to work on. */
export interface SliceShare {
  readonly slices: readonly number[];
}

/** Keeps products clear of the denormal floats, which are slow. */
const SMALLEST_WEIGHT = 2 ** -40;
const ENTRIES_PER_SLICE = 2 ** 18;
const ENTRIES_PER_CROSS_IN_A_SLICE = 16;
const MOST_SLICES = 16;
const ENTRIES_PER_STEP = 2 ** 13;
export const LINES_PER_STEP = 256;

/** Lays out the listed entries in the arena's current scope. The background is left out. */
export function layOut(matrix: SignedMatrix, workspace: Workspace): LineMatrix {
  const { rows, columns, rowStart, columnIndex, weights } = matrix;
  const transposed = columns > rows;
  const [lines, crosses] = transposed ? [columns, rows] : [rows, columns];
  const start = workspace.arena.int32(2 * lines + 1);
  let largest = 0;
  for (let row = 0; row < rows; row++) {
    throwIfStopped(workspace);
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const weight = weights[entry];
      start[2 * (transposed ? columnIndex[entry] : row) + Number(weight > 0) + 1]++;
      largest = Math.max(largest, Math.abs(weight));
    }
  }
  for (let part = 0; part < 2 * lines; part++) start[part + 1] += start[part];

  const unit = powerOfTwoNear(largest);
  const index = workspace.arena.int32(weights.length);
  const given = workspace.arena.float32(weights.length);
  const next = start.slice();
  for (let row = 0; row < rows; row++) {
    throwIfStopped(workspace);
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const weight = weights[entry];
      const place = next[2 * (transposed ? columnIndex[entry] : row) + Number(weight > 0)]++;
      index[place] = transposed ? row : columnIndex[entry];
      given[place] = roundedUp(weight, unit);
    }
  }
  const sliceStart = slice(start, lines, crosses);
  const expected = matrix.expected && factorsOf(matrix.expected, unit, transposed, workspace);
  const longestStep = Math.min(ENTRIES_PER_STEP + crosses, weights.length);
  return {
    lines,
    crosses,
    transposed,
    start,
    index,
    given,
    unit,
    expected,
    sliceStart,
    longestStep,
  };
}

function factorsOf(
  { rowSums, columnSums, total, resolution }: Expected,
  unit: number,
  transposed: boolean,
  { arena }: Workspace,
): ExpectedFactors {
  const [rows, columns] = [arena.float64(rowSums.length), arena.float64(columnSums.length)];
  rowSums.forEach((sum, row) => (rows[row] = (resolution * sum) / total));
  columnSums.forEach((sum, column) => (columns[column] = sum / unit));
  return transposed ? { lines: columns, crosses: rows } : { lines: rows, crosses: columns };
}

/** Within a factor of two of `size`, so that dividing by it is exact. */
function powerOfTwoNear(size: number): number {
  return size > 0 ? 2 ** Math.min(Math.floor(Math.log2(size)), 1023) : 1;
}

function roundedUp(weight: number, unit: number): number {
  const exact = weight / unit;
  if (Math.abs(exact) < SMALLEST_WEIGHT) return weight > 0 ? SMALLEST_WEIGHT : 0;
  const nearest = Math.fround(exact);
  return nearest >= exact ? nearest : Math.fround(exact + Math.abs(exact) * 2 ** -23);
}

function slice(start: Int32Array, lines: number, crosses: number): number[] {
  const entries = start[2 * lines];
  const wanted = Math.min(
    entries / ENTRIES_PER_SLICE,
    entries / (crosses * ENTRIES_PER_CROSS_IN_A_SLICE),
    MOST_SLICES,
  );
  const count = 2 ** Math.round(Math.log2(Math.max(wanted, 1)));
  const sliceStart = [0];
  for (let line = 0; sliceStart.length < count; line++)
    if (start[2 * line] >= (entries * sliceStart.length) / count) sliceStart.push(line);
  return [...sliceStart, lines];
}

/** Goes through a slice in steps that fit the cache. Leaves off, with no error, when stopped. */
export function stepThrough(
  { start, sliceStart }: LineMatrix,
  slice: number,
  workspace: Workspace,
  work: (first: number, last: number) => void,
): void {
  const end = sliceStart[slice + 1];
  for (let first = sliceStart[slice]; first < end && !workspace.stopped();) {
    const limit = Math.min(first + LINES_PER_STEP, end);
    let last = first + 1;
    while (last < limit && start[2 * last] - start[2 * first] < ENTRIES_PER_STEP) last++;
    work(first, last);
    first = last;
  }
}

/** Runs a task over all slices, and gives its outputs in their order. Throws when stopped. */
export async function overSlices<Input, Output>(
  { sliceStart }: LineMatrix,
  task: Task<Input & SliceShare, Output[]>,
  input: Input,
  pool: Pool,
): Promise<Output[]> {
  const all = sliceStart.slice(1).map((_, slice) => slice);
  const size = Math.ceil(all.length / pool.threads);
  const share = (first: number): Input & SliceShare => ({
    ...input,
    slices: all.slice(first, first + size),
  });
  const others: Promise<Output[]>[] = [];
  for (let first = size; first < all.length; first += size)
    others.push(pool.run(task, share(first)));
  // A pass is over in a millisecond or so: this thread takes a share, rather than sleep and wake.
  const outputs = [runHere(task, share(0), pool), ...(await Promise.all(others))];
  throwIfStopped(pool);
  return outputs.flat();
}
