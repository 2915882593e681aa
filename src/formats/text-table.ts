import type { Monitor } from "../core/monitor";
import { unprotect } from "../core/spreadsheet-text";
import { type Job, fault, newJob } from "./job";
import { checkLimit } from "./limits";
import { readAs } from "./recognise";
import { FORMATS } from "./registry";
import type { Source } from "./source";
import { findFrame } from "./table/find-frame";
import { scanBody } from "./table/scan-body";
import { range } from "./counting";

/** A table of text, such as a clustering or the titles of films. */
export interface TextTable {
  /** The first row. */
  readonly header: readonly string[];
  /** Each is as long as the header. */
  readonly rows: readonly (readonly string[])[];
  /** The line of the file on which each of `rows` starts, from 1. */
  readonly lines: readonly number[];
}

/** A larger table is counted before it is kept, since to keep one at the limit takes gigabytes. */
const UNCOUNTED_CELLS = 4_000_000;

/** Reads a table in any format, dialect and encoding. Text guarded for spreadsheets is restored. */
export async function readTextTable(
  source: Source,
  monitor: Monitor,
  encoding?: string,
): Promise<TextTable> {
  const job = newJob(source.name, { header: true, encoding }, monitor);
  const [table, isWhole] = await readRows(
    source,
    source.isRepeatable ? UNCOUNTED_CELLS : Infinity,
    job,
  );
  return isWhole ? table : (await readRows(source, Infinity, job))[0];
}

/** Past `mostKept` cells, it only counts them. */
function readRows(
  source: Source,
  mostKept: number,
  opening: Job,
): Promise<[table: TextTable, isWhole: boolean]> {
  const tableFormats = FORMATS.filter(({ options }) => options.includes("header"));
  return readAs(tableFormats, source, opening, async (table, _format, job) => {
    if ("entries" in table)
      throw fault(job, "this is a matrix. Give a table with a line for each id.");
    const frame = findFrame(table, job);
    const fields = range(frame.margin, frame.margin + frame.width);
    const rows: string[][] = [];
    const lines: number[] = [];
    let cells = 0;
    await scanBody(table, frame, job, (row) => {
      checkLimit("cells", (cells += fields.length), job.name);
      if (cells > mostKept) return;
      lines.push(row.line);
      rows.push(fields.map((field) => unprotect(row.text(field))));
    });
    return [{ header: (frame.header ?? []).map(unprotect), rows, lines }, cells <= mostKept];
  });
}
