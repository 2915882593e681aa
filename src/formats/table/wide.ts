import type { Axis } from "../../core/model/dataset";
import { unprotect } from "../../core/spreadsheet-text";
import { numbered, range, shareOf } from "../counting";
import type { RawMatrix } from "../entries";
import { type Job, fault } from "../job";
import { unknownWords } from "../values/unknown-word";
import { quoted, quotedList } from "../message-parts";
import { type ColumnProfile, profileColumns } from "./column-profiles";
import { dropsNone, findDescribing } from "./describing";
import { findCounters } from "./exports/htseq";
import { isNamed } from "./field-names";
import { findField } from "./fields";
import { type Frame, fieldOf } from "./frame";
import { type RawGrid, keepOnly, readGrid, removeRows } from "./raw-grid";
import { areUnique, countUp } from "./id-cells";
import { spanned } from "./heading";
import { findIdField } from "./row-ids";
import type { Table } from "./table";
import { findTotalRows, mayNameSummary } from "./totals";

/** Past this many different words, those that come only once are names, and no answers. */
const MOST_ANSWERS = 12;

/** A table with a line for each row. Empty cells are left unlisted. */
export async function readWide(table: Table, frame: Frame, job: Job): Promise<RawMatrix> {
  const idField = findIdField(table, frame, job);
  const asked = (job.options.drop ?? [])
    .filter((name) => name !== "none" || !dropsNone(frame, job))
    .map((name) => findField(frame, "drop", name, job));
  const declared = (frame.known?.describing ?? range(1, table.indexFields ?? 0)).filter(
    (field) => field !== idField && field < frame.width && !asked.includes(field),
  );
  const dropped = [...asked, ...declared];
  const fields = range(0, frame.width).filter(
    (field) => field !== idField && !dropped.includes(field),
  );
  const grid = await readGrid(table, frame, { idField, dropped, fields }, job);
  noteDeclared(declared, grid, frame, job);
  removeCounters(grid, job);
  removeRows(grid, findTotalRows(grid, frame.width, job));

  const { kept, text } = keepValues(fields, grid, frame, job);
  const nameField =
    text[0] ?? declared.find((field) => frame.vocabulary.isText(fieldOf(frame, field)));
  const [rows, columns] = [rowsOf(grid, nameField, frame, job), columnsOf(kept, frame)].map(
    (axis) => frame.known?.tidied?.(axis) ?? axis,
  );
  const notice = frame.known?.noticeOn?.(rows);
  if (notice) job.notices.push(notice);
  return {
    format: table.format,
    layout: "wide",
    valueNames: frame.known?.valueNames,
    rows,
    columns,
    entries: grid.entries,
    values: grid.values,
  };
}

/** An export's own fields are forgotten if they are empty, as many of a survey's are. */
function noteDeclared(
  declared: readonly number[],
  { described }: RawGrid,
  frame: Frame,
  job: Job,
): void {
  for (const field of declared) if (!described.get(field)?.some(Boolean)) described.delete(field);
  const names = declared
    .filter((field) => described.has(field))
    .map((field) => quoted(nameOf(frame, field)));
  if (frame.known && names.length > 0) {
    job.notices.push(
      `This is ${frame.known.name}. Set aside, to describe the rows: ${names.join(", ")}.`,
    );
  }
}

function removeCounters(grid: RawGrid, job: Job): void {
  const counters = findCounters(grid.ids);
  if (counters.length === 0) return;
  const names = quotedList(counters.map((row) => grid.ids[row]));
  job.notices.push(`Left out the rows that count the reads of no gene: ${names}.`);
  removeRows(grid, counters);
}

/** Leaves only the fields of values among the grid's entries. The others come to describe the rows. */
function keepValues(
  fields: readonly number[],
  grid: RawGrid,
  frame: Frame,
  job: Job,
): { kept: number[]; text: number[] } {
  const profiles = profileColumns(grid, frame, job);
  const text = fields.filter((field) => profiles[field].isText);
  // A form exports its own fields, such as Name and Total points, even if nobody filled them in.
  const isUnused = (field: number): boolean => {
    const name = profiles[field].listed === 0 ? frame.header?.[field] : undefined;
    return name !== undefined && (name === "" || isNamed("id", name) || mayNameSummary(name));
  };
  const valued = fields.filter((field) => !profiles[field].isText && !isUnused(field));
  if (valued.length === 0) throw noValues(grid, text, profiles, frame, job);
  if (text.length > 0) {
    const names = quotedList(text.map((field) => nameOf(frame, field)));
    job.notices.push(
      `Set aside as text, to describe the rows: ${names}. To cluster words, list them in --positive and --negative.`,
    );
  }
  const describing = findDescribing(valued, profiles, grid, frame, job);
  const kept = valued.filter((field) => !describing.includes(field));
  keepOnly(kept, [...text, ...describing], grid, frame, job);
  return { kept, text };
}

function rowsOf(grid: RawGrid, nameField: number | undefined, frame: Frame, job: Job): Axis {
  const annotations = [...grid.described]
    .sort(([one], [other]) => one - other)
    .map(([field, values]) => ({ name: nameOf(frame, field), values }));
  const ids = grid.ids.length > 0 ? grid.ids : numbered(grid.lines.length);
  const joined = joinedLevels(ids, grid.described.get(1));
  if (joined) {
    job.notices.push(
      `An empty id was taken from above, and joined to the next field, as in ${quoted(joined[0])}.`,
    );
    return {
      ids: joined,
      annotations: [{ name: nameOf(frame, 0), values: spanned(ids) }, ...annotations],
    };
  }
  // Beside an index that only counts, the first column of unique names is what people know.
  const names = countUp(ids.slice(0, 100)) ? grid.described.get(nameField ?? -1) : undefined;
  return { ids, annotations, ...(names && areUnique(names) && { titles: names }) };
}

/** A pivot table names a group of rows once, in a merged cell, and its members in the next field. */
function joinedLevels(outer: readonly string[], inner?: readonly string[]): string[] | undefined {
  if (!inner || outer[0] === "" || shareOf(outer, (id) => id === "") < 0.25 || inner.includes(""))
    return undefined;
  const joined = spanned(outer).map((group, row) => `${group} / ${inner[row]}`);
  return areUnique(joined) ? joined : undefined;
}

function columnsOf(kept: readonly number[], { header, labels = {} }: Frame): Axis {
  const ofKept = (cells: readonly string[]): string[] =>
    kept.map((field) => unprotect(cells[field] ?? ""));
  return {
    ids: header ? ofKept(header) : numbered(kept.length),
    ...(labels.titles && { titles: ofKept(labels.titles) }),
    annotations: (labels.annotations ?? []).map(({ name, values }) => ({
      name,
      values: ofKept(values),
    })),
  };
}

function nameOf({ header }: Frame, field: number): string {
  return unprotect(header?.[field] || `column ${field + 1}`);
}

/** A table of a few unknown words needs only their meanings. They are named from the commonest down. */
function noValues(
  { entries, values, lines }: RawGrid,
  textFields: readonly number[],
  profiles: readonly ColumnProfile[],
  frame: Frame,
  job: Job,
): Error {
  const counts = new Int32Array(values.numbers().length);
  for (let entry = 0; entry < entries.length; entry++) counts[entries.codes[entry]]++;
  const words = [...values.spellings]
    .filter(([code, { text }]) => counts[code] > 0 && frame.vocabulary.kindOf(text) === "text")
    .sort(([one], [other]) => counts[other] - counts[one]);
  if (words.length === 0)
    return fault(job, "no column of values is left. Check --drop, --ids and --delimiter.");
  const hasBlanks = textFields.some((field) => profiles[field].listed < lines.length);
  const isOnlyWord = 2 * counts[words[0][0]] > entries.length;
  const answers = words.filter(([code]) => counts[code] > 1 || words.length <= MOST_ANSWERS);
  const named = (answers.length > 0 ? answers : words).map(([, spelling]) => spelling);
  return unknownWords(named, job, { marksPresence: hasBlanks && isOnlyWord });
}
