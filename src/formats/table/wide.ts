import type { Annotation } from "../../core/model/dataset";
import { unprotect } from "../../core/spreadsheet-text";
import { EntryList, type RawMatrix } from "../entries";
import { type Job, fault, inSteps, placeOf } from "../job";
import { LIMITS, checkLimit } from "../limits";
import { commonest, numbered, range } from "../counting";
import { unknownWords } from "../values/unknown-word";
import { ValueTable } from "../values/value-table";
import { quoted, quotedList } from "../wording";
import { type ColumnProfile, noteOddColumns, profileColumns } from "./columns";
import { fieldName, findField } from "./fields";
import { type Frame, fieldOf, scanBody } from "./frame";
import { areUnique, countUp } from "./ids";
import { findIdField } from "./row-ids";
import type { Table } from "./table";
import { dropTotals } from "./totals";

/** A grid as it is read. Its entries' columns are still the table's fields. */
export interface Grid {
  readonly ids: string[];
  readonly lines: number[];
  /** The cells of the fields that describe the rows. */
  readonly described: Map<number, string[]>;
  readonly entries: EntryList;
  readonly values: ValueTable;
}

/** A table with a line for each row. Empty cells are left unlisted. */
export async function readWide(table: Table, frame: Frame, job: Job): Promise<RawMatrix> {
  const idField = findIdField(table, frame, job);
  const { known, labels = {} } = frame;
  const asked = (job.options.drop ?? []).map((name) => findField(frame, "drop", name, job));
  const describing = (known?.describing ?? range(1, table.indexFields ?? 0)).filter(
    (field) => field !== idField && field < frame.width && !asked.includes(field),
  );
  const dropped = [...asked, ...describing];
  const fields = range(0, frame.width).filter(
    (field) => field !== idField && !dropped.includes(field),
  );
  const grid = await readGrid(table, frame, { idField, dropped, fields }, job);
  dropTotals(grid, job);
  const filled = describing.filter((field) => grid.described.get(field)?.some(Boolean));
  for (const field of describing) if (!filled.includes(field)) grid.described.delete(field);
  if (known && filled.length > 0) {
    const names = filled.map((field) => quoted(nameOf(frame, field))).join(", ");
    job.notices.push(`This is ${known.name}. Set aside, to describe the rows: ${names}.`);
  }

  const profiles = profileColumns(grid, frame, job);
  const textFields = fields.filter((field) => profiles[field].isText);
  const isUnused = (field: number): boolean =>
    frame.header?.[field] === "" && profiles[field].listed === 0;
  const kept = fields.filter((field) => !profiles[field].isText && !isUnused(field));
  if (kept.length === 0) throw noValues(grid, textFields, profiles, job);
  if (textFields.length > 0) {
    const names = quotedList(textFields.map((field) => nameOf(frame, field)));
    job.notices.push(
      `Set aside as text, to describe the rows: ${names}. To cluster words, list them in --positive and --negative.`,
    );
  }
  noteOddColumns(kept, profiles, frame, job);
  keepOnly(kept, textFields, grid, frame, job);

  const annotations: Annotation[] = [...grid.described]
    .sort(([one], [other]) => one - other)
    .map(([field, values]) => ({ name: nameOf(frame, field), values }));
  const ids = idField !== undefined ? grid.ids : numbered(grid.lines.length);
  const nameField =
    textFields[0] ?? filled.find((field) => frame.vocabulary.isText(fieldOf(frame, field)));
  // Beside an index that only counts, the first column of unique names is what people know.
  const names = countUp(ids.slice(0, 100)) ? grid.described.get(nameField) : undefined;
  const { header } = frame;
  const ofKept = (cells: readonly string[]): string[] =>
    kept.map((field) => unprotect(cells[field] ?? ""));
  const [rows, columns] = [
    { ids, annotations, ...(names && areUnique(names) && { titles: names }) },
    {
      ids: header ? ofKept(header) : numbered(kept.length),
      ...(labels.titles && { titles: ofKept(labels.titles) }),
      annotations: (labels.annotations ?? []).map(({ name, values }) => ({
        name,
        values: ofKept(values),
      })),
    },
  ].map((axis) => known?.tidied?.(axis) ?? axis);
  const notice = known?.noticeOn?.(rows);
  if (notice) job.notices.push(notice);
  return {
    format: table.format,
    layout: "wide",
    rows,
    columns,
    entries: grid.entries,
    values: grid.values,
  };
}

function nameOf({ header }: Frame, field: number): string {
  return unprotect(header?.[field] || `column ${field + 1}`);
}

async function readGrid(
  table: Table,
  frame: Frame,
  { idField, dropped, fields }: { idField?: number; dropped: number[]; fields: number[] },
  job: Job,
): Promise<Grid> {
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

/** Numbers the kept columns from 0, moves text to the annotations, and notes where words stand. */
function keepOnly(kept: number[], textFields: number[], grid: Grid, frame: Frame, job: Job): void {
  const { entries, values, described, lines } = grid;
  const { rows, columns, codes } = entries;
  const columnOf = new Int32Array(frame.width).fill(-1);
  kept.forEach((field, column) => (columnOf[field] = column));
  for (const field of textFields) described.set(field, new Array<string>(lines.length).fill(""));

  const isUnplaced = new Uint8Array(values.numbers().length);
  for (const code of values.spellings.keys()) isUnplaced[code] = 1;
  let length = 0;
  inSteps(job, "Sorting columns", entries.length, (from, to) => {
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

/** A table of a few unknown words, such as "for" and "against", needs only their meanings. */
function noValues(grid: Grid, textFields: number[], profiles: ColumnProfile[], job: Job): Error {
  const words = textFields.map((field) => profiles[field].firstWord);
  const usual = commonest(words) ?? -1;
  const spelling = grid.values.spellings.get(usual);
  if (!spelling)
    return fault(job, "no column of values is left. Check --drop, --ids and --delimiter.");
  const hasBlanks = textFields.some((field) => profiles[field].listed < grid.lines.length);
  const isOnlyWord = 2 * words.filter((word) => word === usual).length > words.length;
  return unknownWords([spelling], job, { marksPresence: hasBlanks && isOnlyWord });
}
