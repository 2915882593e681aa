import type { Axis, Dataset } from "../core/model/dataset";
import type { Monitor } from "../core/monitor";
import type { ByteStream } from "./bytes/byte-stream";
import { type Kind, withBytes } from "./bytes/open";
import { openZip } from "./bytes/zip";
import { type Repeats, compress } from "./coded-matrix";
import type { RawMatrix } from "./entries";
import { readGct } from "./readers/gct";
import { withInfo } from "./info";
import { type Job, fault, inSteps, newJob } from "./job";
import { readKonect } from "./readers/konect";
import { readMatrixMarket } from "./readers/matrix-market";
import { isSparse, readSparse } from "./readers/numpy";
import { jobFor, openTable, tableIn } from "./open-table";
import type { ReadOptions } from "./options";
import { applySigns } from "./signs/signs";
import type { Folder, Source } from "./source";
import { readMatrixTable } from "./table/matrix-table";
import { matrixIn, withTenXLabels } from "./readers/ten-x";
import { counted, quoted, quotedList } from "./wording";

/** The options that say how a table is laid out. */
const TABLE_OPTIONS = [
  "layout",
  "delimiter",
  "header",
  "ids",
  "row",
  "column",
  "value",
  "drop",
] as const;

/** Reads a matrix in any format. A folder must be 10x's. Throws `InputError` or `Cancelled`. */
export async function readDataset(
  input: Source | Folder,
  options: ReadOptions,
  monitor: Monitor,
): Promise<Dataset> {
  const named = newJob(input.name, options, monitor);
  const source = "chunks" in input ? input : await matrixIn(input, named);
  let job = { ...named, name: source.name };
  const asRead = await withBytes(source, job, (stream, kind) => {
    job = jobFor(kind, job);
    return readRaw(source, stream, kind, job);
  });
  if (asRead.rows.ids.length === 0 || asRead.columns.ids.length === 0) {
    throw fault(job, "the matrix has no rows, or no columns. Check that the file is complete.");
  }

  const raw = options.transpose ? transposed(asRead) : asRead;
  const { matrix: coded, repeats } = compress(
    raw.entries,
    raw.rows.ids.length,
    raw.columns.ids.length,
    job,
  );
  noteRepeats(raw, repeats, job);
  const { signRule, valueKind, ...signed } = applySigns(raw, coded, job);
  const { rowInfo, columnInfo } = options;
  return {
    ...signed,
    rows: rowInfo ? await withInfo(raw.rows, "row", rowInfo, job) : raw.rows,
    columns: columnInfo ? await withInfo(raw.columns, "column", columnInfo, job) : raw.columns,
    reading: { source: input.name, format: raw.format, layout: raw.layout, signRule, valueKind },
    notices: job.notices,
    precautions: job.precautions,
  };
}

async function readRaw(
  source: Source,
  stream: ByteStream,
  kind: Kind,
  job: Job,
): Promise<RawMatrix> {
  if (kind === "zip") {
    const archive = await openZip(await stream.whole("binary", job), job);
    noteUnused(isSparse(archive) ? [...TABLE_OPTIONS, "sheet"] : ["delimiter"], job);
    if (isSparse(archive)) return readSparse(archive, job);
    return readMatrixTable(await tableIn(archive, job), job);
  }
  noteUnused(["sheet"], job);
  if (kind === "mtx" || kind === "gct") {
    noteUnused(TABLE_OPTIONS, job);
    if (kind === "gct") return readGct(stream, job);
    return withTenXLabels(await readMatrixMarket(stream, job), source, job);
  }
  const isOverruled = TABLE_OPTIONS.some((option) => job.options[option] !== undefined);
  if (kind === "konect" && !isOverruled) return readKonect(stream, job);
  const raw = await readMatrixTable(await openTable(stream, kind, job), job);
  if (raw.layout === "long") noteUnused(["drop", "ids"], job);
  return raw;
}

function noteUnused(options: readonly (keyof ReadOptions)[], job: Job): void {
  for (const option of options) {
    if (job.options[option] !== undefined)
      job.notices.push(`--${option} does not apply to this file.`);
  }
}

function transposed(raw: RawMatrix): RawMatrix {
  raw.entries.transpose();
  return { ...raw, rows: raw.columns, columns: raw.rows };
}

function noteRepeats(raw: RawMatrix, { count, row, column }: Repeats, job: Job): void {
  if (count > 0) {
    const pair = `${quoted(raw.rows.ids[row])} and ${quoted(raw.columns.ids[column])}`;
    job.notices.push(
      `${counted(count, "entry repeats", "entries repeat")} an earlier pair, such as ${pair}. The last of each counts.`,
    );
  }
  if (raw.layout === "long" && raw.convention !== "10x") return;
  for (const side of ["row", "column"] as const) {
    const ids = repeatedIds(raw[`${side}s`], job);
    if (ids.length > 0)
      job.notices.push(
        `Some ${side} ids repeat (${quotedList(ids)}). They stay separate ${side}s.`,
      );
  }
}

function repeatedIds({ ids }: Axis, job: Job): string[] {
  const seen = new Set<string>();
  const repeated = new Set<string>();
  inSteps(job, "Checking ids", ids.length, (from, to) => {
    for (const id of ids.slice(from, to)) (seen.has(id) ? repeated : seen).add(id);
  });
  return [...repeated];
}
