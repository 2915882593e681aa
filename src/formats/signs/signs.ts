import type { Dataset, Reading } from "../../core/model/dataset";
import type { SignedMatrix } from "../../core/model/matrix";
import type { ValueMatrix } from "../../core/model/values";
import { type CodedMatrix, forEachRow } from "../coded-matrix";
import type { RawMatrix } from "../entries";
import { type Job, fault } from "../job";
import {
  type CodedRows,
  merged,
  valueMatrixOf,
  valueNamesOf,
  valuesByCode,
} from "../values/as-read";
import { unlistedOf, valueKindOf } from "../values/kind";
import type { ValueTable } from "../values/value-table";
import { counted, quoted, typed } from "../wording";
import { describeRule } from "./describe";
import { doubtsAbout } from "./doubts";
import { type Meanings, findMeanings } from "./meanings";
import { type Rule, chooseRule } from "./rule";
import { type Thresholds, findThresholds } from "./thresholds";

type Signed = Pick<Dataset, "matrix" | "values" | "valueNames" | "valueText"> &
  Pick<Reading, "signRule" | "valueKind">;

/** A value this close to a mean, for its size, differs from it only by rounding. */
const ROUNDING = 4 * Number.EPSILON;
/** From this size on, the zeros of a grid that is nearly all zeros become its background. */
const LARGE_GRID = 4_000_000;
/** Sums of the squares of weights must stay finite. */
const LARGEST_VALUE = 1e140;

/** The one step from values to signs, for every format. It reuses the memory of `coded`. */
export function applySigns(raw: RawMatrix, coded: CodedMatrix, job: Job): Signed {
  const meanings = findMeanings(raw, coded, job);
  if (meanings.numbers.count + meanings.signs.count === 0) {
    throw fault(job, "every value is missing. Check --missing, --value and --delimiter.");
  }
  const rule = chooseRule(raw, meanings, job);
  refuseInfinities(rule, meanings, raw.values, job);

  // Words are on the scale of the numbers only where the user asks for a threshold.
  const areSignsFinal = job.options.sign === undefined || rule.test === "nonzero";
  const isFinal = areSignsFinal ? meanings.isSign : new Uint8Array(meanings.levels.length);
  const counts =
    meanings.signs.count > 0
      ? meanings.counts.map((count, code) => count * (1 - isFinal[code]))
      : meanings.counts;
  const thresholds = findThresholds(rule.test, coded, { levels: meanings.levels, counts }, job);

  const pairs = coded.rows * coded.columns;
  const isSparseGrid =
    rule.test === "nonzero" &&
    pairs >= LARGE_GRID &&
    coded.codes.length === pairs &&
    meanings.numbers.zeros >= 0.9 * pairs;
  const stored = isSparseGrid ? { ...rule, background: -1 as const } : rule;
  const valueKind = valueKindOf(raw, meanings, job.options);
  const unlisted = unlistedOf(valueKind, stored.background, meanings, job.options);
  const byCode = valuesByCode(meanings, valueKind === "presence");
  const implied = unlisted === "zero" ? 0 : NaN;
  const { matrix, codes, dropped, ties } = weigh(
    coded,
    stored,
    thresholds,
    { levels: meanings.levels, isFinal, isImplied: (code) => Object.is(byCode[code] + 0, implied) },
    job,
  );
  if (job.options.weighted) checkWeights(matrix, rule, ties, job);
  job.notices.push(...doubtsAbout(matrix, rule, raw, meanings, job));
  return {
    matrix,
    values: valuesOnDemand(matrix, codes, dropped, byCode, unlisted),
    valueNames: valueNamesOf(byCode, meanings, raw.values),
    valueText: textByEntry(codes, raw.values),
    signRule: describeRule(rule, thresholds.byRow[0], raw, meanings, job),
    valueKind,
  };
}

function valuesOnDemand(
  matrix: SignedMatrix,
  codes: CodedRows["codes"],
  dropped: CodedRows,
  byCode: Float64Array,
  unlisted: ValueMatrix["unlisted"],
): () => ValueMatrix {
  let values: ValueMatrix | undefined;
  return () =>
    (values ??= valueMatrixOf(merged({ ...matrix, codes }, dropped), byCode, unlisted, matrix));
}

/** A function of its own, so that the closure holds on to nothing else. */
function textByEntry(
  codes: Uint8Array | Int32Array,
  values: ValueTable,
): (entry: number) => string {
  return (entry) => values.text(codes[entry]);
}

function refuseInfinities(
  { test }: Rule,
  { levels, counts, numbers }: Meanings,
  values: ValueTable,
  job: Job,
): void {
  const needsSize = job.options.weighted || String(test).endsWith("mean");
  const largest = Math.max(
    -numbers.low,
    numbers.high,
    typeof test === "number" ? Math.abs(test) : 0,
  );
  if (!needsSize || largest < LARGEST_VALUE) return;
  if (largest < Infinity)
    throw fault(
      job,
      `a value of ${largest} is too large to add up. Scale the values down, or list it in --missing.`,
    );
  const code = levels.findIndex((level, at) => Math.abs(level) === Infinity && counts[at] > 0);
  const text = values.text(code);
  const use = job.options.weighted ? "a weight" : "part of a mean";
  const option = typed("missing", ...(job.options.missing ?? []), text);
  const message = `${quoted(text)} is infinite, and cannot be ${use}. Correct it, or add ${option}.`;
  throw fault(job, message, values.spellings.get(code)?.line);
}

interface Levels {
  readonly levels: Float64Array;
  readonly isFinal: Uint8Array;
  /** Whether a pair that is not listed has this code's value anyway. */
  readonly isImplied: (code: number) => boolean;
}

/** Gives each entry its weight. Those that equal the background are dropped from the matrix. */
function weigh(
  { rows, columns, rowStart, columnIndex, codes }: CodedMatrix,
  { test, background }: Rule,
  { byRow, byColumn, areMeans }: Thresholds,
  { levels, isFinal, isImplied }: Levels,
  job: Job,
): { matrix: SignedMatrix; codes: Uint8Array | Int32Array; dropped: CodedRows; ties: number } {
  const isWeighted = Boolean(job.options.weighted);
  const isNonzero = test === "nonzero";
  const tolerance = areMeans ? ROUNDING : 0;
  const atThreshold = test === "own" || (isWeighted && !isNonzero) ? 0 : -1;
  const weights = isWeighted ? new Float64Array(codes.length) : new Int8Array(codes.length);
  const keptCodes = levels.length <= 256 ? new Uint8Array(codes.length) : codes;
  const keptStart = new Int32Array(rows + 1);
  // Room that is never written costs no memory.
  const droppedCodes = new (levels.length <= 256 ? Uint8Array : Int32Array)(codes.length);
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
      else if (isFinal[code]) weight = level;
      else if (Math.abs(distance) > tolerance * Math.abs(threshold)) {
        weight = isWeighted ? distance : 2 * Number(distance > 0) - 1;
      } else {
        weight = atThreshold;
        ties++;
      }
      if (weight !== background) {
        weights[kept] = weight;
        keptCodes[kept] = code;
        columnIndex[kept++] = column;
      } else if (!isImplied(code)) {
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
  return { matrix, codes: trimmed(keptCodes), dropped, ties };
}

function checkWeights(matrix: SignedMatrix, { test }: Rule, ties: number, job: Job): void {
  const isWeightless =
    test !== "nonzero" && matrix.weights.every((weight) => weight === 0) && ties > 0;
  if (isWeightless) {
    throw fault(
      job,
      "all weights are zero, since every value equals its threshold. Give another --sign, or leave out --weighted.",
    );
  }
  if (ties > 0 && test !== "own" && test !== "nonzero") {
    job.notices.push(
      `${counted(ties, "entry equals its", "entries equal their")} threshold. With no weight, they count as missing.`,
    );
  }
}
