import type { Dataset } from "../core/model/dataset";
import type { Monitor } from "../core/monitor";
import { compress } from "./coded-matrix";
import type { RawMatrix } from "./entries";
import { type Format, TABLE_OPTIONS } from "./format";
import { withInfo } from "./info";
import { type Job, fault, newJob } from "./job";
import { readLists } from "./lists";
import type { ReaderOptions } from "./reader-options";
import { matrixIn } from "./readers/ten-x";
import { readAs } from "./recognise";
import { noteRepeats } from "./repeats";
import { FORMATS } from "./registry";
import { type ReadDataset, prepareDataset } from "./prepare/prepare";
import { doubtsAboutCodes, doubtsAboutRule } from "./signs/doubts";
import { interpret } from "./signs/interpretation";
import { findMeanings } from "./values/meanings";
import { applySigns } from "./signs/signs";
import type { Folder, Source } from "./source";
import { readMatrixTable } from "./table/matrix-table";
import type { Table } from "./table/table";
import { valueNamesOf } from "./values/as-read";

/** Reads a matrix in any format. A folder must be 10x's. Throws `InputError` or `Cancelled`. */
export async function readDataset(
  input: Source | Folder,
  options: ReaderOptions,
  monitor: Monitor,
): Promise<ReadDataset> {
  const named = newJob(input.name, options, monitor);
  const source = "chunks" in input ? input : await matrixIn(input, named);
  const [asRead, job] = await readAs(FORMATS, source, named, async (held, format, job) => {
    const raw = "entries" in held ? held : await readTable(held, job);
    noteUnused(optionsNotOf(format, "entries" in held, job), job);
    return [raw, job] as const;
  });
  if (asRead.rows.ids.length === 0 || asRead.columns.ids.length === 0) {
    throw fault(job, "the matrix has no rows, or no columns. Check that the file is complete.");
  }

  const raw = options.transpose ? transposed(asRead) : asRead;
  const { matrix: coded, repeats } = compress(raw, job);
  noteRepeats(raw, repeats, job);
  const meanings = findMeanings(raw, coded, job);
  const interpretation = interpret(raw, coded.codes.length, meanings, job);
  const { signRule, entries, onTies, ...signed } = applySigns(
    coded,
    interpretation,
    meanings.counts,
    raw.layout,
    job,
  );
  const { onValues, onSigns } = doubtsAboutRule(
    signed.matrix,
    interpretation.rule,
    raw,
    meanings,
    job,
  );
  const onRule = [...onValues, ...onSigns];
  for (const notice of [...onTies, ...doubtsAboutCodes(meanings, job), ...onRule])
    job.notices.push(notice);

  const { rowInfo, columnInfo } = options;
  const dataset: Dataset = {
    ...signed,
    valueNames:
      (meanings.signs.count === 0 && raw.valueNames) ||
      valueNamesOf(interpretation.values, meanings, raw.values),
    rows: rowInfo ? await withInfo(raw.rows, "row", rowInfo, job) : raw.rows,
    columns: columnInfo ? await withInfo(raw.columns, "column", columnInfo, job) : raw.columns,
    reading: {
      source: input.name,
      format: raw.format,
      layout: raw.layout,
      signRule,
      valueKind: interpretation.kind,
    },
    notices: job.notices,
    signNotices: [...onTies, ...onSigns],
    precautions: job.precautions,
  };
  const unprepared = { dataset, options, interpretation, entries, onTies, onRule };
  return prepareDataset({ ...dataset, unprepared }, {}, monitor);
}

async function readTable(table: Table, job: Job): Promise<RawMatrix> {
  if (job.options.layout === "lists") {
    noteUnused(["row", "column", "value", "drop"], job);
    return readLists(table, job.options.ids ? ["id"] : [], job);
  }
  const raw = await readMatrixTable(table, job);
  if (raw.layout === "long") noteUnused(["drop", "ids"], job);
  return raw;
}

/** The options that other formats take, and this one does not, or not for a matrix that is no table. */
function optionsNotOf(
  format: Format,
  isMatrix: boolean,
  { options }: Job,
): (keyof ReaderOptions)[] {
  const listed = new Set(FORMATS.flatMap((other) => other.options));
  const forTables = new Set<string>(isMatrix ? TABLE_OPTIONS : []);
  const unused = [...listed].filter(
    (name) => !format.options.includes(name) || forTables.has(name),
  );
  const readsText = format.kind === "text" || options.rowInfo || options.columnInfo;
  return readsText ? unused : [...unused, "encoding"];
}

function noteUnused(options: readonly (keyof ReaderOptions)[], job: Job): void {
  for (const option of options) {
    if (job.options[option] !== undefined)
      job.notices.push(`--${option} does not apply to this file.`);
  }
}

function transposed(raw: RawMatrix): RawMatrix {
  raw.entries.transpose();
  return { ...raw, rows: raw.columns, columns: raw.rows };
}
