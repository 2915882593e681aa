import { ZIP_SIGNATURE, openZip } from "../bytes/zip";
import { distinct } from "../counting";
import { type Format, TABLE_OPTIONS } from "../format";
import { type Job, fault } from "../job";
import { chooseSheet } from "../sheet";
import { cellTable } from "../table/cell-table";
import type { Table } from "../table/table";
import { Vocabulary } from "../values/vocabulary";
import { countText, quoted } from "../message-parts";
import { type Workbook, isWorkbook, openWorkbook } from "../workbook/workbook";
import { type Worksheet, readWorksheet } from "../workbook/worksheet";

/** A sheet with more rows than this is taken for data, whatever it holds. */
const LONGEST_COVER = 60;

export const excel: Format = {
  kind: "binary",
  endings: ["xlsx", "xlsm"],
  signature: ZIP_SIGNATURE,
  confirms: async (content) => isWorkbook(await content.container(openZip)),
  options: [...TABLE_OPTIONS, "sheet"],
  read: async (content, job) =>
    excelTable(await openWorkbook(await content.container(openZip), job), job),
};

async function excelTable(workbook: Workbook, job: Job): Promise<Table> {
  const { sheets } = workbook;
  const visible = sheets.filter(({ isHidden, isChart }) => !isHidden && !isChart);
  const usual = visible.length > 0 ? visible : sheets.filter(({ isChart }) => !isChart);
  if (usual.length === 0) throw fault(job, "this workbook has no sheet of cells. Save it again.");

  const isAsked = job.options.sheet !== undefined;
  const allNames = sheets.map(({ name }) => name);
  const candidates = isAsked ? [sheets[chooseSheet(allNames, "sheet", job)]] : usual;
  if (candidates[0].isChart) {
    throw fault(job, `${quoted(candidates[0].name)} is a chart. Give --sheet a sheet of cells.`);
  }
  const [place, cells] = await firstWithData(candidates, workbook, job);
  const { name } = candidates[place];
  const names = candidates.map((sheet) => sheet.name);
  if (!isAsked) chooseSheet(names, "sheet", job, place);
  noteLostCells(cells, job);

  const { rows, width } = cells;
  function* fullRows(): Generator<unknown[]> {
    for (const row of rows) yield Object.assign(row ?? [], { length: width });
  }
  const table = await cellTable(
    {
      format: `Excel sheet ${quoted(name)}`,
      structure: "free",
      count: rows.length,
      firstLine: 1,
      batches: () => [fullRows()],
    },
    job,
  );
  return { ...table, otherSheets: names.toSpliced(place, 1) };
}

/** If every sheet looks like a cover, the first is read after all. */
async function firstWithData(
  sheets: Workbook["sheets"],
  workbook: Workbook,
  job: Job,
): Promise<[place: number, cells: Worksheet]> {
  const covers: Worksheet[] = [];
  for (const sheet of sheets) {
    const cells = await readWorksheet(sheet, workbook, job);
    if (!isCover(cells, job)) return [covers.length, cells];
    covers.push(cells);
  }
  return [0, covers[0]];
}

/** A cover has notes, or labels with one fact each. A grid has more values, and a list repeats ids. */
function isCover({ rows, uncalculated }: Worksheet, job: Job): boolean {
  const lines = rows
    .map((row = []) => row.filter((cell) => cell !== undefined).map(String))
    .filter((line) => line.length > 1);
  if (lines.length > LONGEST_COVER || uncalculated.count > 0) return false;
  const vocabulary = new Vocabulary(job.options);
  const valuesIn = (line: string[]): number =>
    line.filter((cell) => vocabulary.kindOf(cell) !== "text").length;
  const [labels, facts] = [0, 1].map((field) => distinct(lines.map((line) => line[field])));
  return (
    lines.every((line) => valuesIn(line) < 2) &&
    labels === lines.length &&
    1.5 * facts >= lines.length
  );
}

function noteLostCells({ errors, uncalculated, numbers }: Worksheet, job: Job): void {
  if (errors > 0) {
    job.notices.push(
      `${countText(errors, "cell holds", "cells hold")} an error such as #DIV/0!, which was read as an empty cell.`,
    );
  }
  if (uncalculated.count === 0) return;
  const formulas = `${countText(uncalculated.count, "formula")}, from ${uncalculated.first} on, ${uncalculated.count > 1 ? "have" : "has"} no stored value`;
  const advice = "Open the workbook in a spreadsheet and save it, which calculates them.";
  if (uncalculated.count > numbers) throw fault(job, `${formulas}. ${advice}`);
  job.notices.push(`${formulas}. Such cells were read as empty. ${advice}`);
}
