import type { Codes, EntryList, RawMatrix } from "./entries";
import { type Job, STEP, checkIn, inPieces } from "./job";
import type { ValueTable } from "./values/value-table";

/** A row is sorted by a walk over its marks if it has an entry for every so many words of them. */
const WORDS_AN_ENTRY = 8;

/** Value codes in compressed rows, as `SignedMatrix` has its weights. */
export interface CodedMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly rowStart: Int32Array;
  readonly columnIndex: Int32Array;
  readonly codes: Codes;
}

export interface Repeats {
  readonly count: number;
  /** One pair that repeats, if any does. */
  readonly row: number;
  readonly column: number;
}

/** Sorts the entries in the list's own memory, and makes one of those that repeat a pair. */
export function compress(raw: RawMatrix, job: Job): { matrix: CodedMatrix; repeats: Repeats } {
  const { entries } = raw;
  const [rows, columns] = [raw.rows.ids.length, raw.columns.ids.length];
  const sorter = new RowSorter(raw);
  const keptStart = new Int32Array(rows + 1);
  forEachRow(
    entries.rowStart(rows) ?? groupByRow(entries, rows, job),
    job,
    "Sorting rows",
    (row, from, to) => {
      keptStart[row + 1] = sorter.sort(row, from, to, keptStart[row]);
    },
  );
  const columnIndex = entries.columns.subarray(0, keptStart[rows]);
  const codes = entries.codes.subarray(0, keptStart[rows]);
  return {
    matrix: { rows, columns, rowStart: keptStart, columnIndex, codes },
    repeats: sorter.repeats,
  };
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

/** A stable counting sort, which gives where each row starts. `entries.rows` is left as it was. */
function groupByRow(entries: EntryList, rows: number, job: Job): Int32Array {
  const rowStart = new Int32Array(rows + 1);
  let falls = 0;
  inPieces(job, "Counting entries", entries.length, (from, to) => {
    falls += countRuns(entries.rows, from, to, rowStart.subarray(1));
  });
  for (let row = 0; row < rows; row++) rowStart[row + 1] += rowStart[row];
  if (falls === 0) return rowStart;

  // A column and its code lie side by side, so that placing an entry misses the cache only once.
  const pairs = new Int32Array(2 * entries.length);
  const next = rowStart.slice();
  inPieces(job, "Grouping entries", entries.length, (from, to) =>
    scatter(entries, from, to, next, pairs),
  );
  inPieces(job, "Grouping entries", entries.length, (from, to) => {
    const { columns, codes } = entries;
    for (let entry = from; entry < to; entry++) {
      columns[entry] = pairs[2 * entry];
      codes[entry] = pairs[2 * entry + 1];
    }
  });
  return rowStart;
}

/** Adds each run of one row to its size. Returns how often a run follows that of a later row. */
function countRuns(rows: Int32Array, from: number, to: number, sizes: Int32Array): number {
  let falls = 0;
  for (let entry = from, before = rows[Math.max(from - 1, 0)]; entry < to;) {
    const row = rows[entry];
    const first = entry;
    while (entry < to && rows[entry] === row) entry++;
    sizes[row] += entry - first;
    falls += Number(row < before);
    before = row;
  }
  return falls;
}

function scatter(
  { rows, columns, codes }: EntryList,
  from: number,
  to: number,
  next: Int32Array,
  pairs: Int32Array,
): void {
  for (let entry = from; entry < to; entry++) {
    const place = 2 * next[rows[entry]]++;
    pairs[place] = columns[entry];
    pairs[place + 1] = codes[entry];
  }
}

/** Puts one row at a time in the order of its columns, by marking each column that it has. */
class RowSorter {
  readonly repeats = { count: 0, row: 0, column: 0 };
  /** A bit for each column. All are clear between rows. */
  private readonly marks: Int32Array;
  private readonly usedWords: Int32Array;
  private readonly codeAt: Int32Array;

  constructor(private readonly raw: RawMatrix) {
    this.codeAt = new Int32Array(raw.columns.ids.length);
    this.marks = new Int32Array(Math.ceil(this.codeAt.length / 32));
    this.usedWords = new Int32Array(this.marks.length);
  }

  /** Moves the row up to `start`, and returns where it then ends. */
  sort(row: number, from: number, to: number, start: number): number {
    const { entries } = this.raw;
    const { columns } = entries;
    const { marks, codeAt } = this;
    let rising = from + 1;
    while (rising < to && columns[rising] > columns[rising - 1]) rising++;
    if (rising >= to) {
      const { codes } = entries;
      for (let entry = from; start < from && entry < to; entry++) {
        columns[start + entry - from] = columns[entry];
        codes[start + entry - from] = codes[entry];
      }
      return start + to - from;
    }

    const end = this.mark(row, from, to, start);
    if (marks.length <= WORDS_AN_ENTRY * (end - start)) this.listMarked(start, end);
    else columns.subarray(start, end).sort();
    const { codes } = entries;
    for (let entry = start; entry < end; entry++) {
      codes[entry] = codeAt[columns[entry]];
      marks[columns[entry] >> 5] = 0;
    }
    return end;
  }

  /** Notes each column's code, and lists the different columns from `end` on. */
  private mark(row: number, from: number, to: number, end: number): number {
    const { columns, codes } = this.raw.entries;
    const { marks, codeAt } = this;
    for (let entry = from; entry < to; entry++) {
      const column = columns[entry];
      const bit = 1 << (column & 31);
      if (marks[column >> 5] & bit) this.repeat(row, column, codes[entry]);
      else {
        marks[column >> 5] |= bit;
        codeAt[column] = codes[entry];
        columns[end++] = column;
      }
    }
    return end;
  }

  /** Marks lie at random, so a branch on them would be guessed wrong. This counts instead. */
  private listMarked(start: number, end: number): void {
    const { columns } = this.raw.entries;
    const { marks, usedWords } = this;
    for (let word = 0, used = 0; word < marks.length; word++) {
      usedWords[used] = word;
      used += anyOf(marks[word]);
    }
    for (let entry = start, used = 0; entry < end; entry++) {
      const word = usedWords[used];
      const bits = marks[word];
      const rest = bits & (bits - 1);
      columns[entry] = 32 * word + 31 - Math.clz32(bits ^ rest);
      marks[word] = rest;
      used += 1 - anyOf(rest);
    }
  }

  private repeat(row: number, column: number, code: number): void {
    const { addsRepeats, values, entries } = this.raw;
    if (this.repeats.count++ === 0) Object.assign(this.repeats, { row, column });
    this.codeAt[column] = addsRepeats ? codeOfSum(this.codeAt[column], code, values) : code;
    entries.admit(this.codeAt[column]);
  }
}

/** 1 if any bit is set, and else 0. */
function anyOf(bits: number): number {
  return (bits | (~bits + 1)) >>> 31;
}

function codeOfSum(one: number, other: number, values: ValueTable): number {
  const numbers = values.numbers();
  // A word or NaN stays what it is, for the signs' step to judge.
  const word = [one, other].find((code) => Number.isNaN(numbers[code]));
  return word ?? values.ofNumber(numbers[one] + numbers[other], 1);
}
