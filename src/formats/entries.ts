import type { Axis, Reading, ValueName } from "../core/model/dataset";
import { ampleRoom, grown } from "./growing";
import type { Job } from "./job";
import { LIMITS, checkLimit } from "./limits";
import type { ValueTable } from "./values/value-table";

/** What every format makes: values at places, which have no signs yet. */
export interface RawMatrix {
  readonly format: string;
  readonly layout: Reading["layout"];
  /** A kind of file that has a sign rule of its own. */
  readonly convention?: "voteview" | "gct" | "10x";
  /** Whether the values of a repeated pair add up, as in sparse formats. Otherwise the last counts. */
  readonly addsRepeats?: boolean;
  /** What the tool that wrote the file calls its numbers. */
  readonly valueNames?: readonly ValueName[];
  readonly rows: Axis;
  readonly columns: Axis;
  readonly entries: EntryList;
  readonly values: ValueTable;
}

/** A code takes one byte, until a file has more different values than that holds. */
export type Codes = Uint8Array | Int32Array;

/**
 * Entries in the file's order, each with the code of its value. Most files list them row by row, and
 * while they do, only each row's start is kept. An entry then takes 5 bytes, and at most 12.
 */
export class EntryList {
  length = 0;
  columns: Int32Array = new Int32Array(4096);
  codes: Codes = new Uint8Array(4096);
  private highestCode = 255;
  private rowOfEach: Int32Array | undefined = undefined;
  /** Up to `lastRow`, while there is no `rowOfEach`. */
  private starts: Int32Array = new Int32Array(256);
  private lastRow = 0;

  constructor(private readonly job: Job) {}

  /** A list whose arrays the caller fills. With `rowStart`, its rows are settled. */
  static ofLength(length: number, job: Job, rowStart?: Int32Array): EntryList {
    const list = new EntryList(job);
    list.columns = new Int32Array(length || 1);
    list.codes = new Uint8Array(length || 1);
    list.length = length;
    if (rowStart) [list.starts, list.lastRow] = [rowStart, rowStart.length - 1];
    return list;
  }

  /** Each entry's row. */
  get rows(): Int32Array {
    return (this.rowOfEach ??= this.writtenOutRows());
  }

  /** Where each of so many rows starts, and the last ends, if that is all that was kept. */
  rowStart(rows: number): Int32Array | undefined {
    if (this.rowOfEach) return undefined;
    const rowStart = new Int32Array(rows + 1).fill(this.length);
    rowStart.set(this.starts.subarray(0, this.lastRow + 1));
    return rowStart;
  }

  add(row: number, column: number, code: number): void {
    if (this.length === this.columns.length) this.makeRoom();
    if (this.rowOfEach !== undefined) this.rowOfEach[this.length] = row;
    else if (row !== this.lastRow) this.moveTo(row);
    if (code > this.highestCode) this.admit(code);
    this.columns[this.length] = column;
    this.codes[this.length++] = code;
  }

  /** Makes `codes` an array that can hold this one. */
  admit(code: number): void {
    if (code <= this.highestCode) return;
    const narrow = this.codes;
    this.codes = new Int32Array(narrow.length);
    this.codes.set(narrow.subarray(0, this.length));
    this.highestCode = 2 ** 31 - 1;
  }

  transpose(): void {
    [this.rowOfEach, this.columns] = [this.columns, this.rows];
  }

  private moveTo(row: number): void {
    if (row < this.lastRow) return void (this.rows[this.length] = row);
    if (row >= this.starts.length) this.starts = grown(this.starts, 2 * row);
    while (this.lastRow < row) this.starts[++this.lastRow] = this.length;
  }

  private writtenOutRows(): Int32Array {
    const { starts, lastRow } = this;
    const rows = new Int32Array(this.columns.length);
    for (let row = 1; row <= lastRow; row++)
      rows.fill(row, starts[row], row < lastRow ? starts[row + 1] : this.length);
    return rows;
  }

  private makeRoom(): void {
    checkLimit("entries", this.length + 1, this.job.name);
    const room = Math.min(ampleRoom(this.length), LIMITS.entries[0]);
    this.rowOfEach &&= grown(this.rowOfEach, room, this.job.monitor);
    this.columns = grown(this.columns, room, this.job.monitor);
    this.codes = grown(this.codes, room, this.job.monitor);
  }
}
