/** The result CSV. Later versions must go on reading it. */
import Papa from "papaparse";
import { InputError } from "../core/errors";
import { protect } from "../core/spreadsheet-text";
import { censusOf, type Roster } from "../result/details";
import type { Result } from "../result/result";
import { SIDES } from "../core/model/sides";

const CSV_FIELDS = ["side", "index", "id", "cluster", "position", "margin"];

export type CsvCell = string | number;
/** A field's cell for the member in a slot of the roster. */
type Field = (slot: number) => CsvCell;

export function resultCsv(result: Result): string {
  if (result.kind === "study") {
    const tables = result.study.tables.map(({ header, rows }) => [header, ...rows]);
    return tables.map((lines) => toCsv(lines.map((cells) => cells.map(bareFigure)))).join("\n");
  }
  if (result.kind === "matrix") {
    throw new InputError("This matrix has no clusters to list yet. Run cluster on it first.");
  }
  const details = result.details();
  const { groupNames } = result.summary;
  const extras = SIDES.map((side) => extraFields(details[side], groupNames));
  const names = [...new Set(extras.flatMap((fields) => [...fields.keys()]))];
  const lines = SIDES.flatMap((side, at) => {
    const { ids, cluster } = censusOf(details, side);
    const { index, position, margin } = details[side];
    const fields: Field[] = [
      (slot) => position[slot] + 1,
      (slot) => numberCell(margin[slot]),
      ...names.map((name) => extras[at].get(name) ?? ((): CsvCell => "")),
    ];
    // A member outside a stored selection is known only by its id and its cluster.
    const slots = index && new Map(Array.from(index, (place, slot) => [place, slot]));
    return ids.map((id, place) => {
      const slot = slots ? slots.get(place) : place;
      const cells = fields.map((field) => (slot === undefined ? "" : field(slot)));
      return [side === "rows" ? "row" : "column", place + 1, protect(id), cluster[place], ...cells];
    });
  });
  return toCsv([[...CSV_FIELDS, ...names.map(protect)], ...lines]);
}

function numberCell(value: number | null): CsvCell {
  return value === null || Number.isNaN(value) ? "" : Number(value.toPrecision(12));
}

/** The user's names for the groups, the titles, measures and annotations, under names that no other field of the side has. */
function extraFields(
  { titles, cluster, measures = [], annotations }: Roster,
  groupNames: readonly string[] | undefined,
): Map<string, Field> {
  const fields = new Map<string, Field>();
  const add = (name: string, field: Field): void => {
    let unique = name;
    for (let copy = 2; fields.has(unique) || CSV_FIELDS.includes(unique.toLowerCase()); copy++) {
      unique = `${name} (${copy})`;
    }
    fields.set(unique, field);
  };
  if (groupNames) add("group", (slot) => protect(groupNames[cluster[slot] - 1] ?? ""));
  if (titles) add("title", (slot) => protect(titles[slot] ?? ""));
  for (const { name, values } of measures) add(name, (slot) => numberCell(values[slot]));
  for (const { name, values } of annotations) add(name, (slot) => protect(values[slot] ?? ""));
  return fields;
}

/** A table's cell as a spreadsheet can add it up. */
function bareFigure(cell: string): string {
  return /^−?[\d,.]+$/.test(cell) ? cell.replaceAll(",", "").replace("−", "-") : protect(cell);
}

export function toCsv(lines: CsvCell[][]): string {
  return `${Papa.unparse(lines, { newline: "\n" })}\n`;
}
