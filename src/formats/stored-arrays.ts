/** Entries from the arrays in which binary formats keep a matrix. */
import { EntryList, type RawMatrix } from "./entries";
import { type Job, STEP, checkIn, fault } from "./job";
import { checkLimit } from "./limits";
import { ValueTable } from "./values/value-table";

type Numbers = ArrayLike<number> | ArrayLike<bigint>;

/** A typed array, or an array in a file, which is best read `step` numbers at a time. */
export interface NumberList {
  readonly length: number;
  readonly step?: number;
  subarray(from: number, to: number): Numbers;
}

export interface CompressedArrays {
  /** Where each row, or each column, begins in the other two. */
  readonly starts: ArrayLike<number>;
  readonly indices: NumberList;
  /** Without it, every value is 1. */
  readonly data?: NumberList;
}

export type MatrixShape = readonly [rows: number, columns: number];
type Listed = Pick<RawMatrix, "entries" | "values">;

/** Most counts are below this, and find their codes without a hash. */
const SMALL = 2 ** 12;

export function checkedShape(lengths: ArrayLike<number | string>, job: Job): MatrixShape {
  const shape = Array.from(lengths, Number);
  if (shape.length !== 2 || !shape.every((length) => Number.isInteger(length) && length >= 0))
    throw damagedMatrix("its shape is not a matrix's", job);
  checkLimit("rows", shape[0], job.name);
  checkLimit("columns", shape[1], job.name);
  return [shape[0], shape[1]];
}

export function compressedEntries(
  shape: MatrixShape,
  by: "rows" | "columns",
  { starts, indices, data }: CompressedArrays,
  job: Job,
): Listed {
  const [lines, places] = by === "rows" ? shape : [shape[1], shape[0]];
  const count = starts[lines];
  let fits = starts.length === lines + 1 && starts[0] === 0 && count <= indices.length;
  for (let line = 0; fits && line < lines; line++) fits = starts[line] <= starts[line + 1];
  if (!fits) throw damagedMatrix("its index pointers do not fit", job);

  const listed = withValues(count, data, job, new Int32Array(starts));
  const { entries } = listed;
  copyIndices(indices, count, places, entries.columns, job);
  if (by === "columns") entries.transpose();
  return listed;
}

export function coordinateEntries(
  shape: MatrixShape,
  { rows, columns, data }: { rows: NumberList; columns: NumberList; data?: NumberList },
  job: Job,
): Listed {
  if (rows.length !== columns.length) throw damagedMatrix("its indices differ in number", job);
  const listed = withValues(rows.length, data, job);
  copyIndices(rows, rows.length, shape[0], listed.entries.rows, job);
  copyIndices(columns, rows.length, shape[1], listed.entries.columns, job);
  return listed;
}

/** Every value of the matrix, row after row. */
export function denseEntries([rows, columns]: MatrixShape, data: NumberList, job: Job): Listed {
  const rowStart = new Int32Array(rows + 1).map((_, row) => row * columns);
  const listed = withValues(rows * columns, data, job, rowStart);
  const places = Int32Array.from({ length: columns }, (_, column) => column);
  for (let row = 0; row < rows; row++) listed.entries.columns.set(places, rowStart[row]);
  return listed;
}

export function damagedMatrix(trouble: string, job: Job): Error {
  return fault(job, `this matrix is damaged: ${trouble}. Save it again.`);
}

export function plainNumbers(numbers: Numbers): ArrayLike<number> {
  if (!(numbers instanceof BigInt64Array || numbers instanceof BigUint64Array))
    return numbers as ArrayLike<number>;
  // Reading the halves makes no BigInt, which would take ten times as long.
  const halves = new Uint32Array(numbers.buffer, numbers.byteOffset, 2 * numbers.length);
  const isSigned = numbers instanceof BigInt64Array;
  const plain = new Float64Array(numbers.length);
  for (let at = 0; at < plain.length; at++) {
    const high = halves[2 * at + 1];
    plain[at] = (isSigned ? high | 0 : high) * 2 ** 32 + halves[2 * at];
  }
  return plain;
}

function inSlabs(
  list: NumberList,
  count: number,
  job: Job,
  use: (slab: ArrayLike<number>, from: number) => void,
): void {
  const { step = STEP } = list;
  for (let from = 0; from < count; from += step) {
    checkIn(job, "Reading entries", from / count);
    use(plainNumbers(list.subarray(from, Math.min(from + step, count))), from);
  }
}

/** A list of `count` entries that have their values, and no columns yet. */
function withValues(
  count: number,
  data: NumberList | undefined,
  job: Job,
  rowStart?: Int32Array,
): Listed {
  checkLimit("entries", count, job.name);
  if (data && data.length < count) throw damagedMatrix("it has fewer values than entries", job);
  const values = new ValueTable(job);
  const entries = EntryList.ofLength(count, job, rowStart);
  if (!data) {
    entries.codes.fill(values.ofNumber(1, 1));
    return { entries, values };
  }
  const smallCodes = new Int32Array(SMALL).fill(-1);
  const codes = new Int32Array(Math.min(data.step ?? STEP, count));
  inSlabs(data, count, job, (slab, from) => {
    codeSlab(slab, codes, smallCodes, values);
    entries.admit(values.numbers().length - 1);
    entries.codes.set(codes.subarray(0, slab.length), from);
  });
  return { entries, values };
}

function codeSlab(
  slab: ArrayLike<number>,
  codes: Int32Array,
  smallCodes: Int32Array,
  values: ValueTable,
): void {
  for (let at = 0; at < slab.length; at++) {
    const number = slab[at];
    const small = number & (SMALL - 1);
    if (small !== number) codes[at] = values.ofNumber(number, 1);
    else if (smallCodes[small] >= 0) codes[at] = smallCodes[small];
    else codes[at] = smallCodes[small] = values.ofNumber(small, 1);
  }
}

function copyIndices(
  indices: NumberList,
  count: number,
  end: number,
  target: Int32Array,
  job: Job,
): void {
  inSlabs(indices, count, job, (slab, from) => {
    const outside = firstOutside(slab, end);
    if (outside >= 0) throw damagedMatrix(`entry ${from + outside + 1} lies outside it`, job);
    target.set(slab, from);
  });
}

function firstOutside(indices: ArrayLike<number>, end: number): number {
  for (let at = 0; at < indices.length; at++) {
    if (!(indices[at] >= 0 && indices[at] < end)) return at;
  }
  return -1;
}
