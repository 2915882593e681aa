import { EntryList, type RawMatrix } from "../entries";
import type { Job } from "../job";
import { ValueTable } from "../values/value-table";
import { countText } from "../message-parts";
import { polisVoteNames } from "./exports/polis";
import { chooseFields } from "./fields";
import type { Frame } from "./frame";
import { IdCoder } from "./id-cells";
import { scanBody } from "./scan-body";
import { type Table, type Visit, cellsOf } from "./table";
import { mayNameSummary } from "./totals";
import { isVoteview, rollCallCoder } from "./roll-calls";

/** A table with one entry a line. */
export async function readLong(table: Table, frame: Frame, job: Job): Promise<RawMatrix> {
  const fields = chooseFields(frame, job);
  const rowField = frame.margin + fields.row;
  const columnField = frame.margin + fields.column;
  const valueField = fields.value === undefined ? -1 : frame.margin + fields.value;

  const rows = new IdCoder(job, "row");
  const columns = new IdCoder(job, "column");
  const rollCalls = rollCallCoder(frame, fields.column, job);
  const values = new ValueTable(job, table.delimiter === ";");
  const listed = valueField < 0 ? values.ofNumber(1, frame.firstLine) : -1;
  const entries = new EntryList(job);
  const totals: number[] = [];
  const visit: Visit = (row) => {
    if ((row.isEmpty(rowField) || row.isEmpty(columnField)) && cellsOf(row).some(mayNameSummary)) {
      return void totals.push(row.line);
    }
    entries.add(
      row.code(rowField, rows),
      rollCalls ? rollCalls.code(row) : row.code(columnField, columns),
      valueField < 0 ? listed : values.read(row, valueField),
    );
  };
  const places = { width: frame.width, rowField, columnField, valueField };
  const direct = {
    ...places,
    listed,
    rows,
    columns,
    values,
    entries,
  };
  await scanBody(table, frame, job, visit, rollCalls ? undefined : direct);
  if (totals.length > 0) {
    job.notices.push(
      `Left out ${countText(totals.length, job.unit)} with a total and no pair of ids, from ${job.unit} ${totals[0]}.`,
    );
  }
  return {
    format: table.format,
    layout: "long",
    convention: isVoteview(frame, fields) ? "voteview" : undefined,
    valueNames: polisVoteNames(frame.header ?? [], fields.value),
    rows: { ids: rows.ids, annotations: [] },
    columns: { ids: rollCalls?.ids() ?? columns.ids, annotations: [] },
    entries,
    values,
  };
}
