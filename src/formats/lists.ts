import { unprotect } from "../core/spreadsheet-text";
import { numbered } from "./counting";
import { EntryList, type RawMatrix } from "./entries";
import { type Job, fault, placeOf } from "./job";
import { LIMITS, checkLimit } from "./limits";
import { IdCoder } from "./table/id-cells";
import { type Table, cellsOf } from "./table/table";
import { ValueTable } from "./values/value-table";

/**
 * A table in which each line is a row, and lists the columns that it has, as a basket does its goods.
 * `leading` names the fields that come before the list.
 */
export async function readLists(
  table: Table,
  leading: readonly [] | readonly ["id"] | readonly ["id", "description"],
  job: Job,
): Promise<RawMatrix> {
  const columns = new IdCoder(job, "column");
  const values = new ValueTable(job);
  const entries = new EntryList(job);
  const listed = values.ofNumber(1, 1);
  const leadingTexts = leading.map((): string[] => []);
  let skipsHeader = table.structure === "named" || job.options.header === true;
  let rows = 0;

  table.checkSize?.("wide", 1);
  await table.scan((row) => {
    if (row.length === 0 || (row.isEmpty(0) && !cellsOf(row).some(Boolean))) return;
    if (skipsHeader) return void (skipsHeader = false);
    if (rows >= LIMITS.rows[0]) checkLimit("rows", rows + 1, placeOf(job, row.line));
    leadingTexts.forEach((texts, field) =>
      texts.push(field < row.length ? unprotect(row.text(field)) : ""),
    );
    for (let field = leading.length; field < row.length; field++) {
      if (!row.isEmpty(field)) entries.add(rows, row.code(field, columns), listed);
    }
    rows++;
  });

  if (entries.length === 0) {
    const wanted = [...leading.map((name) => `its ${name}`), "its members"].join(", then ");
    throw fault(
      job,
      `no line lists anything. Each should hold ${wanted}. Check what parts the fields.`,
    );
  }
  const [ids = numbered(rows), descriptions = []] = leadingTexts;
  const known = descriptions.map((text) => (/^na$/i.test(text) ? "" : text));
  return {
    format: table.format,
    layout: "long",
    rows: { ids, annotations: known.some(Boolean) ? [{ name: "description", values: known }] : [] },
    columns: { ids: columns.ids, annotations: [] },
    entries,
    values,
  };
}
