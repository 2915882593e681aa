import type { Monitor } from "../core/monitor";
import { unprotect } from "../core/spreadsheet-text";
import { fault, newJob } from "./job";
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

/** Reads a table in any format, dialect and encoding. Text guarded for spreadsheets is restored. */
export function readTextTable(
  source: Source,
  monitor: Monitor,
  encoding?: string,
): Promise<TextTable> {
  const opening = newJob(source.name, { header: true, encoding }, monitor);
  const tableFormats = FORMATS.filter(({ options }) => options.includes("header"));
  return readAs(tableFormats, source, opening, async (table, _format, job) => {
    if ("entries" in table)
      throw fault(job, "this is a matrix. Give a table with a line for each id.");
    const frame = findFrame(table, job);
    const fields = range(frame.margin, frame.margin + frame.width);
    const rows: string[][] = [];
    const lines: number[] = [];
    await scanBody(table, frame, job, (row) => {
      checkLimit("cells", lines.push(row.line) * fields.length, job.name);
      rows.push(fields.map((field) => unprotect(row.text(field))));
    });
    return { header: (frame.header ?? []).map(unprotect), rows, lines };
  });
}
