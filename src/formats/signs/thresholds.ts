import { type CodedMatrix, forEachRow } from "../coded-matrix";
import { type Job, inPieces } from "../job";
import type { Meanings } from "../values/meanings";
import type { Test } from "./rule";

/** The threshold of an entry is `byRow[row] + byColumn[column]`; at most one of them is not 0. */
export interface Thresholds {
  readonly byRow: Float64Array;
  readonly byColumn: Float64Array;
  /** Whether they are means, which rounding may have moved a little. */
  readonly areMeans: boolean;
}

/** `counts` says, by code, how many entries take part. */
export function findThresholds(
  test: Test,
  matrix: CodedMatrix,
  { levels, counts }: Pick<Meanings, "levels" | "counts">,
  job: Job,
): Thresholds {
  const byRow = new Float64Array(matrix.rows);
  const byColumn = new Float64Array(matrix.columns);
  if (typeof test === "number") byRow.fill(test);
  else if (test === "median") byRow.fill(median(levels, counts, job));
  else if (test === "mean") {
    const means = new Means(1);
    inPieces(job, "Finding the mean", levels.length, (from, to) => {
      for (let code = from; code < to; code++) means.add(0, levels[code], counts[code]);
    });
    byRow.fill(means.all()[0]);
  } else if (test === "row-mean" || test === "column-mean") {
    const isByRow = test === "row-mean";
    const { rowStart, columnIndex, codes } = matrix;
    const means = new Means(isByRow ? matrix.rows : matrix.columns);
    forEachRow(rowStart, job, "Finding the means", (row, from, to) => {
      for (let entry = from; entry < to; entry++) {
        const code = codes[entry];
        means.add(isByRow ? row : columnIndex[entry], levels[code], Math.min(counts[code], 1));
      }
    });
    (isByRow ? byRow : byColumn).set(means.all());
  }
  return { byRow, byColumn, areMeans: String(test).endsWith("mean") };
}

/** Neumaier's compensated sums, so that a value equal to its group's mean is seen to be. */
class Means {
  private readonly sums: Float64Array;
  private readonly errors: Float64Array;
  private readonly sizes: Float64Array;
  private readonly counts: Float64Array;

  constructor(groups: number) {
    this.sums = new Float64Array(groups);
    this.errors = new Float64Array(groups);
    this.sizes = new Float64Array(groups);
    this.counts = new Float64Array(groups);
  }

  add(group: number, level: number, count: number): void {
    if (count === 0 || Number.isNaN(level)) return;
    const term = level * count;
    const before = this.sums[group];
    const sum = (this.sums[group] = before + term);
    this.errors[group] +=
      Math.abs(before) >= Math.abs(term) ? before - sum + term : term - sum + before;
    this.sizes[group] += Math.abs(term);
    this.counts[group] += count;
  }

  all(): Float64Array {
    return this.sums.map((sum, group) => {
      const total = sum + this.errors[group];
      // 0.1 + 0.2 − 0.3 is 0 to the person who typed it.
      const cancels = Math.abs(total) <= Number.EPSILON * this.sizes[group];
      return cancels ? 0 : total / this.counts[group];
    });
  }
}

function median(levels: Float64Array, counts: Int32Array, job: Job): number {
  const total = counts.reduce(
    (sum, count, code) => sum + (Number.isNaN(levels[code]) ? 0 : count),
    0,
  );
  if (total === 0) return 0;
  const lower = atRank((total - 1) >> 1, levels, counts, job);
  return total % 2 === 1 ? lower : lower / 2 + atRank(total >> 1, levels, counts, job) / 2;
}

/** Selects by narrowing a range: it needs no sorted copy, and can be stopped at any point. */
function atRank(rank: number, levels: Float64Array, counts: Int32Array, job: Job): number {
  const SAMPLE = 1001;
  let candidates = new Int32Array(levels.length);
  let length = 0;
  for (let code = 0; code < levels.length; code++) {
    if (counts[code] > 0 && !Number.isNaN(levels[code])) candidates[length++] = code;
  }
  for (;;) {
    candidates = candidates.subarray(0, length);
    const step = Math.ceil(length / SAMPLE);
    const sample = Float64Array.from(
      { length: Math.ceil(length / step) },
      (_, at) => levels[candidates[at * step]],
    );
    const pivot = sample.sort()[sample.length >> 1];
    let [below, equal] = [0, 0];
    inPieces(job, "Finding the median", candidates.length, (from, to) => {
      for (let at = from; at < to; at++) {
        const code = candidates[at];
        if (levels[code] < pivot) below += counts[code];
        else if (levels[code] === pivot) equal += counts[code];
      }
    });
    if (rank >= below && rank < below + equal) return pivot;
    const isAbove = rank >= below;
    if (isAbove) rank -= below + equal;
    length = 0;
    inPieces(job, "Finding the median", candidates.length, (from, to) => {
      for (let at = from; at < to; at++) {
        const level = levels[candidates[at]];
        if (isAbove ? level > pivot : level < pivot) candidates[length++] = candidates[at];
      }
    });
  }
}
