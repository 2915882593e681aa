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

/** Entries in the file's order, each with the code of its value. */
export class EntryList {
  length = 0;
  rows = new Int32Array(4096);
  columns = new Int32Array(4096);
  codes = new Int32Array(4096);

  constructor(private readonly job: Job) {}

  /** A list whose arrays the caller fills. */
  static ofLength(length: number, job: Job): EntryList {
    const list = new EntryList(job);
    [list.rows, list.columns, list.codes] = [0, 1, 2].map(() => new Int32Array(length || 1));
    list.length = length;
    return list;
  }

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
    const room = Math.min(ampleRoom(this.length), LIMITS.entries[0]);
    this.rows = grown(this.rows, room, this.job.monitor);
    this.columns = grown(this.columns, room, this.job.monitor);
    this.codes = grown(this.codes, room, this.job.monitor);
  }
}
