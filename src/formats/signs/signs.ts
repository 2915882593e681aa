import type { Dataset, Reading } from "../../core/model/dataset";
import type { SignedMatrix } from "../../core/model/matrix";
import type { ValueMatrix } from "../../core/model/values";
import { type CodedMatrix, forEachRow } from "../coded-matrix";
import type { Codes } from "../entries";
import { type Job, fault } from "../job";
import { type CodedRows, merged, valueMatrixOf } from "../values/as-read";
import { countText } from "../message-parts";
import { describeRule } from "./describe";
import type { Interpretation } from "./interpretation";
import type { Rule } from "./rule";
import { type Thresholds, findThresholds } from "./thresholds";

interface Signed
  extends Pick<Dataset, "matrix" | "values" | "valueText">, Pick<Reading, "signRule"> {
  /** Every entry that says anything, whether the matrix lists it or not. */
  readonly entries: () => CodedRows;
  /** A notice, if entries at the threshold lost their weight. */
  readonly onTies: readonly string[];
}

/** A value this close to a mean, for its size, differs from it only by rounding. */
const ROUNDING = 4 * Number.EPSILON;

/**
 * The one step from values to signs, for every format. It reuses the memory of `coded`. `counts`
 * says how many entries have each code.
 */
export function applySigns(
  coded: CodedMatrix,
  interpretation: Interpretation,
  counts: Int32Array,
  layout: Reading["layout"],
  job: Job,
): Signed {
  const { rule, levels, isFinal } = interpretation;
  const compared = isFinal.includes(1)
    ? counts.map((count, code) => count * (1 - isFinal[code]))
    : counts;
  const thresholds = findThresholds(rule.test, coded, { levels, counts: compared }, job);
  const { matrix, codes, dropped, ties } = weigh(coded, interpretation, thresholds, job);
  return {
    matrix,
    ...onDemand(matrix, codes, dropped, interpretation),
    onTies: job.options.weighted ? checkWeights(matrix, rule, ties, job) : [],
    signRule: describeRule(rule, interpretation.words, thresholds.byRow[0], layout, job),
  };
}

/** A function of its own, so that the closures hold on to nothing else. */
function onDemand(
  matrix: SignedMatrix,
  codes: CodedRows["codes"],
  dropped: CodedRows,
  { values, unlisted, text }: Interpretation,
): Pick<Signed, "entries" | "values" | "valueText"> {
  const entries = (): CodedRows => merged({ ...matrix, codes }, dropped);
  let known: ValueMatrix | undefined;
  return {
    entries,
    values: () => (known ??= valueMatrixOf(entries(), values, unlisted, matrix)),
    valueText: (entry) => text(codes[entry]),
  };
}

/** Gives each entry its weight. Those that equal the background are dropped from the matrix. */
function weigh(
  { rows, columns, rowStart, columnIndex, codes }: CodedMatrix,
  { rule: { test }, background, levels, isFinal, values, unlisted }: Interpretation,
  { byRow, byColumn, areMeans }: Thresholds,
  job: Job,
): { matrix: SignedMatrix; codes: Codes; dropped: CodedRows; ties: number } {
  const isWeighted = Boolean(job.options.weighted);
  const isNonzero = test === "nonzero";
  const tolerance = areMeans ? ROUNDING : 0;
  const atThreshold = test === "own" || (isWeighted && !isNonzero) ? 0 : -1;
  // A dropped entry is forgotten if an unlisted pair says the same, and no threshold needs it.
  const implied = unlisted === "zero" ? 0 : NaN;
  const mayForget = unlisted === "missing" || !/mean|median/.test(String(test));
  const weights = isWeighted ? new Float64Array(codes.length) : new Int8Array(codes.length);
  const keptStart = new Int32Array(rows + 1);
  // Room that is never written costs no memory.
  const droppedCodes = new (codes instanceof Uint8Array ? Uint8Array : Int32Array)(codes.length);
  const droppedColumns = new Int32Array(codes.length);
  const droppedStart = new Int32Array(rows + 1);
  let ties = 0;

  forEachRow(rowStart, job, "Giving signs", (row, from, to) => {
    let kept = keptStart[row];
    let dropped = droppedStart[row];
    for (let entry = from; entry < to; entry++) {
      const code = codes[entry];
      const column = columnIndex[entry];
      const level = levels[code];
      const threshold = byRow[row] + byColumn[column];
      const distance = isNonzero ? Math.abs(level) : level - threshold;
      let weight: number;
      if (Number.isNaN(level)) weight = 0;
      else if (isFinal[code]) weight = isWeighted ? level : Math.sign(level);
      else if (Math.abs(distance) > tolerance * Math.abs(threshold)) {
        weight = isWeighted ? distance : 2 * Number(distance > 0) - 1;
      } else {
        weight = atThreshold;
        ties++;
      }
      if (weight !== background) {
        weights[kept] = weight;
        codes[kept] = code;
        columnIndex[kept++] = column;
      } else if (!mayForget || !Object.is(values[code], implied)) {
        droppedCodes[dropped] = code;
        droppedColumns[dropped++] = column;
      }
    }
    keptStart[row + 1] = kept;
    droppedStart[row + 1] = dropped;
  });

  const trimmed = <T extends Int8Array | Uint8Array | Int32Array | Float64Array>(
    array: T,
    length = keptStart[rows],
  ): T =>
    (2 * length < codes.length || length < 2 ** 20
      ? array.slice(0, length)
      : array.subarray(0, length)) as T;
  const matrix = {
    rows,
    columns,
    rowStart: keptStart,
    columnIndex: trimmed(columnIndex),
    weights: trimmed(weights),
    background,
  };
  const dropped = {
    rowStart: droppedStart,
    columnIndex: trimmed(droppedColumns, droppedStart[rows]),
    codes: trimmed(droppedCodes, droppedStart[rows]),
  };
  return { matrix, codes: trimmed(codes), dropped, ties };
}

function checkWeights(matrix: SignedMatrix, { test }: Rule, ties: number, job: Job): string[] {
  const isWeightless =
    test !== "nonzero" && matrix.weights.every((weight) => weight === 0) && ties > 0;
  if (isWeightless) {
    throw fault(
      job,
      "all weights are zero, since every value equals its threshold. Give another --sign, or leave out --weighted.",
    );
  }
  if (ties === 0 || test === "own" || test === "nonzero") return [];
  return [
    `${countText(ties, "entry equals its", "entries equal their")} threshold. With no weight, they count as missing.`,
  ];
}
