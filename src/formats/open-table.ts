import type { ByteStream } from "./bytes/byte-stream";
import type { Kind } from "./bytes/open";
import { type Archive, openZip } from "./bytes/zip";
import { excelTable, isWorkbook } from "./readers/excel";
import { type Job, fault } from "./job";
import { jsonTable } from "./readers/json";
import { npyTable, npzTable } from "./readers/numpy";
import { parquetTable } from "./readers/parquet";
import type { Table } from "./table/table";
import { delimitedTable } from "./text/delimited";
import { quotedList } from "./wording";

/** Formats that are not text have rows, and no lines. */
export function jobFor(kind: Kind, job: Job): Job {
  return ["zip", "parquet", "npy", "json"].includes(kind) ? { ...job, unit: "row" } : job;
}

/** The formats that are tables, whatever the table turns out to mean. */
export async function openTable(stream: ByteStream, kind: Kind, job: Job): Promise<Table> {
  if (kind === "json") return jsonTable(stream, job);
  if (kind === "parquet") return parquetTable(await stream.whole("binary", job), job);
  if (kind === "npy") return npyTable(await stream.whole("binary", job), job);
  if (kind === "zip") return tableIn(await openZip(await stream.whole("binary", job), job), job);
  return delimitedTable(stream, job);
}

export function tableIn(archive: Archive, job: Job): Promise<Table> {
  const { names } = archive;
  if (isWorkbook(archive)) return excelTable(archive, job);
  if (names.length > 0 && names.every((name) => name.endsWith(".npy")))
    return npzTable(archive, job);
  const isSpreadsheet = names.some((name) =>
    /^(content\.xml|xl\/workbook\.bin|Index\/Document\.iwa)$/.test(name),
  );
  throw fault(
    job,
    isSpreadsheet
      ? "this is an .ods, .xlsb or Numbers file, which Bicluster does not read. Save it as .xlsx or .csv."
      : `this is a zip archive (${quotedList(names)}), which Bicluster does not read. Unpack it, and name a file in it.`,
  );
}
