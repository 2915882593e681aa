/** The steps that rest on each row's or column's mean and variance. */
import { forEachRow } from "../coded-matrix";
import { range } from "../counting";
import { type Job, fault } from "../job";
import { checkLimit } from "../limits";
import { LARGEST_VALUE } from "../signs/interpretation";
import { countText, quoted } from "../message-parts";
import { type AxisName, type Draft, countMarked, markAll, narrowed } from "./draft";
import type { Preparation } from "./preparation";

/** A deviation this small beside the mean is what rounding leaves of values that are all equal. */
const ROUNDING = 1e-12;

/** Both sides are ranked on the whole matrix. Of equals, the earlier stays. */
export function mostVariable(
  draft: Draft,
  { variableRows, variableColumns }: Preparation,
  job: Job,
): Draft {
  if (!variableRows && !variableColumns) return draft;
  const kept = markAll(draft);
  for (const [axis, most] of [
    ["rows", variableRows],
    ["columns", variableColumns],
  ] as const) {
    if (!most) continue;
    const { deviations } = spreadOf(draft, axis, job);
    const ranked = range(0, deviations.length).sort(
      (one, other) => deviations[other] - deviations[one],
    );
    for (const place of ranked.slice(most)) kept[axis][place] = 0;
    const all = `${countText(ranked.length)} ${axis}`;
    job.notices.push(
      most < ranked.length
        ? `Kept the ${countText(most)} most variable of the ${all}.`
        : `Kept all ${all}: there are no more than ${countText(most)}.`,
    );
  }
  return narrowed(draft, kept, job);
}

/** Zeros that were not listed are zeros no longer, so they are written out. */
export function zScored(draft: Draft, axis: AxisName, job: Job): Draft {
  const { means, deviations } = spreadOf(draft, axis, job);
  const { values, text, unlisted, rule } = draft.interpretation;
  const { rows, columns, rowStart, columnIndex, codes } =
    unlisted === "zero" ? writtenOut(draft, job) : draft.coded;
  const scores = new Float64Array(codes.length);
  forEachRow(rowStart, job, "Finding z-scores", (row, from, to) => {
    for (let entry = from; entry < to; entry++) {
      const place = axis === "rows" ? row : columnIndex[entry];
      const distance = (codes[entry] === UNLISTED ? 0 : values[codes[entry]]) - means[place];
      const isMean = deviations[place] === 0 || Math.abs(distance) <= ROUNDING * deviations[place];
      scores[entry] = isMean && !Number.isNaN(distance) ? 0 : distance / deviations[place];
    }
  });
  job.notices.push(`Each value is its z-score within its ${axis.slice(0, -1)}.`);
  return {
    ...draft,
    coded: {
      rows,
      columns,
      rowStart,
      columnIndex,
      codes: new Int32Array(codes.length).map((_, entry) => entry),
    },
    interpretation: {
      kind: "measurements",
      rule: { test: job.options.sign === undefined ? 0 : rule.test, background: 0 },
      levels: scores,
      isFinal: new Uint8Array(scores.length),
      values: scores,
      text: (entry) => (codes[entry] === UNLISTED ? "0" : text(codes[entry])),
      unlisted: "missing",
      background: 0,
      words: "",
    },
  };
}

/** The code of a zero that the file did not list. */
const UNLISTED = -1;

function writtenOut({ coded, isSetAside }: Draft, job: Job): Draft["coded"] {
  const columns = range(0, coded.columns).filter((column) => !isSetAside.columns[column]);
  const length = (coded.rows - countMarked(isSetAside.rows)) * columns.length;
  checkLimit("entries", length, `${job.name}, with its zeros written out for --z-score`);
  const rowStart = new Int32Array(coded.rows + 1);
  const [columnIndex, codes] = [new Int32Array(length), new Int32Array(length)];
  forEachRow(coded.rowStart, job, "Writing out zeros", (row, from, to) => {
    let [place, entry] = [rowStart[row], from];
    for (const column of isSetAside.rows[row] ? [] : columns) {
      columnIndex[place] = column;
      codes[place++] =
        entry < to && coded.columnIndex[entry] === column ? coded.codes[entry++] : UNLISTED;
    }
    rowStart[row + 1] = place;
  });
  return { ...coded, rowStart, columnIndex, codes };
}

/** Means and sample standard deviations, in two passes. Gaps are left out, and unlisted zeros count. */
function spreadOf(
  draft: Draft,
  axis: AxisName,
  job: Job,
): { means: Float64Array; deviations: Float64Array } {
  const { rowStart, columnIndex, codes } = draft.coded;
  const { values, text, unlisted } = draft.interpretation;
  const eachEntry = (visit: (place: number, value: number, code: number) => void): void =>
    forEachRow(rowStart, job, "Finding variances", (row, from, to) => {
      for (let entry = from; entry < to; entry++)
        visit(axis === "rows" ? row : columnIndex[entry], values[codes[entry]], codes[entry]);
    });

  const across = draft.isSetAside[axis === "rows" ? "columns" : "rows"];
  const room = unlisted === "zero" ? across.length - countMarked(across) : 0;
  const zeros = Float64Array.from(draft.isSetAside[axis], (isAside) => (isAside ? 0 : room));
  const [sums, counts] = [new Float64Array(zeros.length), new Float64Array(zeros.length)];
  eachEntry((place, value, code) => {
    if (room > 0) zeros[place]--;
    if (Number.isNaN(value)) return;
    if (Math.abs(value) >= LARGEST_VALUE)
      throw fault(
        job,
        `${quoted(text(code))} is too large to be part of a variance. List it in --missing.`,
      );
    sums[place] += value;
    counts[place]++;
  });
  counts.forEach((count, place) => (counts[place] = count + zeros[place]));
  const means = sums.map((sum, place) => sum / (counts[place] || 1));
  const squares = means.map((mean, place) => zeros[place] * mean ** 2);
  eachEntry((place, value) => (squares[place] += (value - means[place]) ** 2 || 0));
  const deviations = squares.map((sum, place) => {
    const deviation = Math.sqrt(sum / Math.max(counts[place] - 1, 1));
    return deviation > ROUNDING * Math.abs(means[place]) ? deviation : 0;
  });
  return { means, deviations };
}
