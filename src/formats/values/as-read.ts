/** The values as they were read, put together again from what the step to signs kept and dropped. */
import type { ValueName } from "../../core/model/dataset";
import type { SignedMatrix } from "../../core/model/matrix";
import type { ValueMatrix } from "../../core/model/values";
import type { Codes } from "../entries";
import type { Meanings } from "./meanings";
import { CAST_CODE_NAMES } from "./cast-codes";
import type { ValueTable } from "./value-table";

/** Value codes in compressed rows. */
export interface CodedRows {
  readonly rowStart: Int32Array;
  readonly columnIndex: Int32Array;
  readonly codes: Codes;
}

/** The entries of both, which share no pair. */
export function merged(one: CodedRows, other: CodedRows): CodedRows {
  if (other.codes.length === 0) return one;
  const length = one.codes.length + other.codes.length;
  const columnIndex = new Int32Array(length);
  const codes = one.codes instanceof Uint8Array ? new Uint8Array(length) : new Int32Array(length);
  const rowStart = one.rowStart.map((start, row) => start + other.rowStart[row]);
  let [first, second] = [0, 0];
  for (let row = 1; row < rowStart.length; row++) {
    const [firstEnd, secondEnd] = [one.rowStart[row], other.rowStart[row]];
    for (let entry = first + second; entry < rowStart[row]; entry++) {
      const takesFirst =
        second === secondEnd ||
        (first < firstEnd && one.columnIndex[first] < other.columnIndex[second]);
      columnIndex[entry] = takesFirst ? one.columnIndex[first] : other.columnIndex[second];
      codes[entry] = takesFirst ? one.codes[first++] : other.codes[second++];
    }
  }
  return { rowStart, columnIndex, codes };
}

/** `byCode` gives each code's value. Arrays that equal those of `signed` are shared with it. */
export function valueMatrixOf(
  { rowStart, columnIndex, codes }: CodedRows,
  byCode: Float64Array,
  unlisted: ValueMatrix["unlisted"],
  { rows, columns, weights }: SignedMatrix,
): ValueMatrix {
  let [fitBytes, fitSingles, areWeights] = [true, true, codes.length === weights.length];
  for (let entry = 0; entry < codes.length && (fitSingles || areWeights); entry++) {
    const value = byCode[codes[entry]];
    fitBytes &&= (value << 24) >> 24 === value;
    fitSingles &&= Math.fround(value) === value || Number.isNaN(value);
    areWeights &&= value === weights[entry];
  }
  const shape = { rows, columns, rowStart, columnIndex, unlisted };
  if (areWeights && (weights instanceof Int8Array || !fitSingles))
    return { ...shape, values: weights };
  const values = new (fitBytes ? Int8Array : fitSingles ? Float32Array : Float64Array)(
    codes.length,
  );
  for (let entry = 0; entry < codes.length; entry++) values[entry] = byCode[codes[entry]];
  return { ...shape, values };
}

/** Each code's value. A word that has no sign, such as "pass", is 0. */
export function valuesByCode(
  { levels, neutrals, isSign }: Meanings,
  isPresence: boolean,
): Float64Array {
  // Where an empty cell is −, "no" says the same, and both are the 0 of absence.
  if (isPresence) return levels.map((level, code) => (isSign[code] ? Math.max(level, 0) : level));
  if (neutrals.length === 0) return levels;
  const values = levels.slice();
  for (const code of neutrals) values[code] = 0;
  return values;
}

/** For each value that was written as a word, its commonest spelling. */
export function valueNamesOf(
  byCode: Float64Array,
  meanings: Meanings,
  table: ValueTable,
): ValueName[] {
  const { counts, usesVoteview } = meanings;
  const parsed = table.numbers();
  const names = [...table.spellings]
    .filter(([code]) => counts[code] > 0 && !Number.isNaN(byCode[code]))
    .filter(([code]) => usesVoteview || Number.isNaN(parsed[code]))
    .sort(([one], [other]) => counts[one] - counts[other])
    .map(
      ([code, { text }]) =>
        [byCode[code], usesVoteview ? CAST_CODE_NAMES[byCode[code] + 1] : text] as const,
    );
  return [...new Map(names)]
    .map(([value, name]) => ({ value, name }))
    .sort((one, other) => one.value - other.value);
}
