import type { Axis, Reading } from "../core/dataset";
import { grown } from "./growing";
import { type Job, STEP, checkIn, inSteps } from "./job";
import { LIMITS, checkLimit } from "./limits";
import type { ValueTable } from "./values/value-table";

/** What every format makes: values at places, which have no signs yet. */
export interface RawMatrix {
  readonly format: string;
  readonly layout: Reading["layout"];
  /** A kind of file that has a sign rule of its own. */
  readonly convention?: "voteview" | "gct" | "10x";
  readonly rows: Axis;
  readonly columns: Axis;
  readonly entries: EntryList;
  readonly values: ValueTable;
}

/** Entries in the file's order, each with the code of its value. */
export class EntryList {
  length = 0;
  rows = new Int32Array(1024);
  columns = new Int32Array(1024);
  codes = new Int32Array(1024);

  constructor(private readonly job: Job) {}

  add(row: number, column: number, code: number): void {
    if (this.length === this.rows.length) this.makeRoom();
    this.rows[this.length] = row;
    this.columns[this.length] = column;
    this.codes[this.length++] = code;
  }

  transpose(): void {
    [this.rows, this.columns] = [this.columns, this.rows];
  }

  private makeRoom(): void {
    checkLimit("entries", this.length + 1, this.job.name);
    const room = Math.min(4 * this.length, LIMITS.entries[0]);
    this.rows = grown(this.rows, room).subarray(0, room);
    this.columns = grown(this.columns, room).subarray(0, room);
    this.codes = grown(this.codes, room).subarray(0, room);
  }
}

/** Value codes in compressed rows, as `SignedMatrix` has its weights. */
export interface CodedMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly rowStart: Int32Array;
  readonly columnIndex: Int32Array;
  readonly codes: Int32Array;
}

export interface Repeats {
  readonly count: number;
  /** One pair that repeats, if any does. */
  readonly row: number;
  readonly column: number;
}

/** Sorts the entries in the list's own memory. Of a repeated pair, the last is kept. */
export function compress(
  entries: EntryList,
  rows: number,
  columns: number,
  job: Job,
): { matrix: CodedMatrix; repeats: Repeats } {
  const rowStart = startsOf(entries.rows, entries.length, rows, job);
  if (!isSorted(entries, job)) sort(entries, rowStart, columns, job);

  const { columns: columnIndex, codes } = entries;
  const repeats = { count: 0, row: 0, column: 0 };
  const keptStart = new Int32Array(rows + 1);
  forEachRow(rowStart, job, "Sorting entries", (row, from, to) => {
    let kept = keptStart[row];
    for (let entry = from; entry < to; entry++) {
      const column = columnIndex[entry];
      if (entry + 1 < to && columnIndex[entry + 1] === column) {
        if (repeats.count++ === 0) Object.assign(repeats, { row, column });
        continue;
      }
      columnIndex[kept] = column;
      codes[kept++] = codes[entry];
    }
    keptStart[row + 1] = kept;
  });
  const length = keptStart[rows];
  const kept = { columnIndex: columnIndex.subarray(0, length), codes: codes.subarray(0, length) };
  return { matrix: { rows, columns, rowStart: keptStart, ...kept }, repeats };
}

/** Visits each row's range of entries, and can be stopped between rows. */
export function forEachRow(
  rowStart: Int32Array,
  job: Job,
  phase: string,
  visit: (row: number, from: number, to: number) => void,
): void {
  const rows = rowStart.length - 1;
  let nextCheck = 0;
  for (let row = 0; row < rows; row++) {
    if (rowStart[row] >= nextCheck) {
      checkIn(job, phase, rowStart[row] / (rowStart[rows] || 1));
      nextCheck = rowStart[row] + STEP;
    }
    visit(row, rowStart[row], rowStart[row + 1]);
  }
}

/** Where each key's entries start once they are sorted by it. */
function startsOf(keys: Int32Array, length: number, keyCount: number, job: Job): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  inSteps(job, "Counting entries", length, (from, to) => {
    for (let entry = from; entry < to; entry++) starts[keys[entry] + 1]++;
  });
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  return starts;
}

function isSorted({ rows, columns, length }: EntryList, job: Job): boolean {
  let sorted = true;
  inSteps(job, "Counting entries", length - 1, (from, to) => {
    for (let entry = from; sorted && entry < to; entry++) {
      sorted = (rows[entry + 1] - rows[entry] || columns[entry + 1] - columns[entry]) >= 0;
    }
  });
  return sorted;
}

/** Two stable counting sorts: by column, then by row. It leaves `entries.rows` as they were. */
function sort(entries: EntryList, rowStart: Int32Array, columnCount: number, job: Job): void {
  const { rows, columns, codes, length } = entries;
  const columnStart = startsOf(columns, length, columnCount, job);
  // A row and its code lie side by side, so that placing an entry misses the cache only once.
  const byColumn = new Int32Array(2 * length);
  const nextInColumn = columnStart.slice();
  inSteps(job, "Sorting columns", length, (from, to) => {
    for (let entry = from; entry < to; entry++) {
      const place = 2 * nextInColumn[columns[entry]]++;
      byColumn[place] = rows[entry];
      byColumn[place + 1] = codes[entry];
    }
  });
  const nextInRow = rowStart.slice();
  forEachRow(columnStart, job, "Sorting rows", (column, from, to) => {
    for (let entry = from; entry < to; entry++) {
      const place = nextInRow[byColumn[2 * entry]]++;
      columns[place] = column;
      codes[place] = byColumn[2 * entry + 1];
    }
  });
}
