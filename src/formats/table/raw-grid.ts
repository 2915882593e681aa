/** A grid as it is read, before it is known which of its rows and fields are data. */
import { unprotect } from "../../core/spreadsheet-text";
import { EntryList } from "../entries";
import { type Job, inPieces, placeOf } from "../job";
import { LIMITS, checkLimit } from "../limits";
import { ValueTable } from "../values/value-table";
import { fieldName } from "./fields";
import type { Frame } from "./frame";
import { scanBody } from "./scan-body";
import type { Table } from "./table";

/** Its entries come row by row, and their columns are still the table's fields. */
export interface RawGrid {
  readonly ids: string[];
  readonly lines: number[];
  /** The cells of the fields that describe the rows. */
  readonly described: Map<number, string[]>;
  readonly entries: EntryList;
  readonly values: ValueTable;
}

export async function readGrid(
  table: Table,
  frame: Frame,
  { idField, dropped, fields }: { idField?: number; dropped: number[]; fields: number[] },
  job: Job,
): Promise<RawGrid> {
  const { margin } = frame;
  const values = new ValueTable(job, table.delimiter === ";");
  const entries = new EntryList(job);
  const described = new Map(dropped.map((field) => [field, [] as string[]]));
  const ids: string[] = [];
  const lines: number[] = [];
  await scanBody(table, frame, job, (row) => {
    const index = lines.push(row.line) - 1;
    if (index >= LIMITS.rows[0]) checkLimit("rows", index + 1, placeOf(job, row.line));
    if (idField !== undefined) ids.push(unprotect(row.text(margin + idField)));
    for (const [field, cells] of described) cells.push(unprotect(row.text(margin + field)));
    for (let at = 0; at < fields.length; at++) {
      const field = margin + fields[at];
      if (!row.isEmpty(field)) entries.add(index, fields[at], values.read(row, field));
    }
  });
  return { ids, lines, described, entries, values };
}

/** Numbers the kept columns from 0, moves those set aside to the annotations, and notes where words stand. */
export function keepOnly(
  kept: number[],
  aside: number[],
  grid: RawGrid,
  frame: Frame,
  job: Job,
): void {
  const { entries, values, described, lines } = grid;
  const { rows, columns, codes } = entries;
  const columnOf = new Int32Array(frame.width).fill(-1);
  kept.forEach((field, column) => (columnOf[field] = column));
  for (const field of aside) described.set(field, new Array<string>(lines.length).fill(""));

  const isUnplaced = new Uint8Array(values.numbers().length);
  for (const code of values.spellings.keys()) isUnplaced[code] = 1;
  let length = 0;
  inPieces(job, "Sorting columns", entries.length, (from, to) => {
    for (let entry = from; entry < to; entry++) {
      const row = rows[entry];
      const field = columns[entry];
      const code = codes[entry];
      if (columnOf[field] < 0) {
        const cells = described.get(field);
        if (cells) cells[row] = values.text(code) === "NA" ? "" : unprotect(values.text(code));
        continue;
      }
      if (isUnplaced[code]) {
        values.place(code, lines[row], fieldName(frame, field));
        isUnplaced[code] = 0;
      }
      rows[length] = row;
      columns[length] = columnOf[field];
      codes[length++] = code;
    }
  });
  entries.length = length;
}

export function removeRows(
  { ids, lines, described, entries }: RawGrid,
  removed: readonly number[],
): void {
  if (removed.length === 0) return;
  const rowOf = new Int32Array(lines.length);
  for (const row of removed) rowOf[row] = -1;
  let kept = 0;
  rowOf.forEach((mark, row) => (rowOf[row] = mark < 0 ? -1 : kept++));

  const { rows, columns, codes } = entries;
  let length = 0;
  for (let entry = 0; entry < entries.length; entry++) {
    if (rowOf[rows[entry]] < 0) continue;
    rows[length] = rowOf[rows[entry]];
    columns[length] = columns[entry];
    codes[length++] = codes[entry];
  }
  entries.length = length;
  for (const list of [ids, lines, ...described.values()] as unknown[][]) {
    list.forEach((item, row) => rowOf[row] >= 0 && (list[rowOf[row]] = item));
    list.length = Math.min(list.length, kept);
  }
}
