import type { EntryList, RawMatrix } from "./entries";
import { type Job, STEP, checkIn, inPieces } from "./job";
import type { ValueTable } from "./values/value-table";

const BLOCK = 2 ** 17;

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

/** Sorts the entries in the list's own memory, and makes one of those that repeat a pair. */
export function compress(raw: RawMatrix, job: Job): { matrix: CodedMatrix; repeats: Repeats } {
  const { entries, values, addsRepeats } = raw;
  const [rows, columns] = [raw.rows.ids.length, raw.columns.ids.length];
  const { rowStart, risesByRow, risesByColumn } = survey(entries, rows, job);
  if (!risesByRow)
    sortBlock(
      entries,
      rowStart.slice(),
      0,
      entries.length,
      scratchFor(entries.length, columns),
      job,
    );
  else if (!risesByColumn) sortWithinRows(entries, rowStart, columns, job);

  const { columns: columnIndex, codes } = entries;
  const repeats = { count: 0, row: 0, column: 0 };
  const keptStart = new Int32Array(rows + 1);
  forEachRow(rowStart, job, "Sorting entries", (row, from, to) => {
    let kept = keptStart[row];
    for (let entry = from; entry < to; entry++) {
      const column = columnIndex[entry];
      if (entry + 1 < to && columnIndex[entry + 1] === column) {
        if (repeats.count++ === 0) Object.assign(repeats, { row, column });
        if (addsRepeats) codes[entry + 1] = codeOfSum(codes[entry], codes[entry + 1], values);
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

function codeOfSum(one: number, other: number, values: ValueTable): number {
  const numbers = values.numbers();
  // A word or NaN stays what it is, for the signs' step to judge.
  const word = [one, other].find((code) => Number.isNaN(numbers[code]));
  return word ?? values.ofNumber(numbers[one] + numbers[other], 1);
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

/** Where each row will start, and how far the entries are in order already. */
function survey(
  { rows, columns, length }: EntryList,
  rowCount: number,
  job: Job,
): { rowStart: Int32Array; risesByRow: boolean; risesByColumn: boolean } {
  const rowStart = new Int32Array(rowCount + 1);
  const order = { risesByRow: true, risesByColumn: true };
  inPieces(job, "Counting entries", length, (from, to) => {
    let rowFalls = 0;
    let columnFalls = 0;
    for (let entry = from; entry < to; entry++) rowStart[rows[entry] + 1]++;
    for (let entry = Math.max(from, 1); entry < to; entry++) {
      const step = rows[entry] - rows[entry - 1];
      rowFalls |= step;
      if (step === 0) columnFalls |= columns[entry] - columns[entry - 1];
    }
    // Any negative step has left its sign bit behind.
    order.risesByRow &&= rowFalls >= 0;
    order.risesByColumn &&= columnFalls >= 0;
  });
  accumulate(rowStart);
  return { rowStart, ...order };
}

function accumulate(counts: Int32Array): void {
  for (let at = 1; at < counts.length; at++) counts[at] += counts[at - 1];
}

interface Scratch {
  readonly columnStart: Int32Array;
  /** A row and its code lie side by side, so that placing an entry misses the cache only once. */
  readonly byColumn: Int32Array;
}

function scratchFor(entries: number, columns: number): Scratch {
  return { columnStart: new Int32Array(columns + 2), byColumn: new Int32Array(2 * entries) };
}

/** Most files list a row's entries together. Those are sorted a few rows at a time, in the cache. */
function sortWithinRows(entries: EntryList, rowStart: Int32Array, columns: number, job: Job): void {
  const scratch = scratchFor(entries.length, columns);
  const nextInRow = rowStart.slice();
  // A block's own progress would only flicker.
  const quiet = {
    ...job,
    monitor: { stopped: () => job.monitor.stopped(), progress: () => undefined },
  };
  let start = 0;
  forEachRow(rowStart, job, "Sorting rows", (_row, _from, end) => {
    if (end - start < Math.max(BLOCK, columns) && (end < entries.length || end === start)) return;
    sortBlock(entries, nextInRow, start, end, scratch, quiet);
    start = end;
  });
}

/** Two stable counting sorts, by column and then by row. `entries.rows` is left as it was. */
function sortBlock(
  { rows, columns, codes }: EntryList,
  nextInRow: Int32Array,
  start: number,
  end: number,
  { columnStart, byColumn }: Scratch,
  job: Job,
): void {
  // Counted two places up, each column's start is in its own place once the entries are placed.
  columnStart.fill(0);
  inPieces(job, "Counting entries", end - start, (from, to) => {
    for (let entry = start + from; entry < start + to; entry++) columnStart[columns[entry] + 2]++;
  });
  accumulate(columnStart);
  inPieces(job, "Sorting columns", end - start, (from, to) => {
    for (let entry = start + from; entry < start + to; entry++) {
      const place = 2 * columnStart[columns[entry] + 1]++;
      byColumn[place] = rows[entry];
      byColumn[place + 1] = codes[entry];
    }
  });
  forEachRow(columnStart, job, "Sorting rows", (column, from, to) => {
    for (let entry = from; entry < to; entry++) {
      const place = nextInRow[byColumn[2 * entry]]++;
      columns[place] = column;
      codes[place] = byColumn[2 * entry + 1];
    }
  });
}
