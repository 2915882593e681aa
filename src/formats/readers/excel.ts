import { type Archive, ZIP_SIGNATURE, openZip } from "../bytes/zip";
import { type Format, TABLE_OPTIONS } from "../format";
import { type Job, checkIn, decoding, fault } from "../job";
import { checkLimit } from "../limits";
import { chooseSheet } from "../sheet";
import { cellTable } from "../table/cell-table";
import type { Table } from "../table/table";
import { counted, quoted } from "../wording";

const WORKBOOK = "xl/workbook.xml";
const RELATIONS = "xl/_rels/workbook.xml.rels";
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export const excel: Format = {
  kind: "binary",
  endings: ["xlsx"],
  signature: ZIP_SIGNATURE,
  async confirms(content) {
    const { names } = await content.container(openZip);
    return names.includes(WORKBOOK) && names.includes(RELATIONS);
  },
  options: [...TABLE_OPTIONS, "sheet"],
  read: async (content, job) => excelTable(await content.container(openZip), job),
};

async function excelTable(archive: Archive, job: Job): Promise<Table> {
  const [{ readSheet }, { zipSync }] = await Promise.all([
    import("read-excel-file/universal"),
    import("fflate"),
  ]);
  const decoder = new TextDecoder();
  const index = await archive.unpack([WORKBOOK, RELATIONS], "workbook");
  const sheets = tags(decoder.decode(index[WORKBOOK]), "sheet");
  if (sheets.length === 0) throw fault(job, "this workbook has no sheets. Save it again.");
  const names = sheets.map((sheet) => sheet.name ?? "");
  const place = chooseSheet(names, "sheet", job);
  const { name = "", id } = sheets[place];
  const target = tags(decoder.decode(index[RELATIONS]), "Relationship").find(
    (relation) => relation.Id === id,
  )?.Target;
  const path = `xl/${target?.replace(/^\/xl\//, "")}`;

  // The library believes whatever sizes a file claims, so it gets only what has been checked.
  const parts = await archive.unpack(
    archive.names.filter((part) => part === path || /^xl\/[^/]+\.xml$/.test(part)),
    "workbook",
  );
  checkCells(decoder.decode(parts[path]), job);
  const checked = zipSync({ ...index, ...parts }, { level: 0 });
  let numbers = 0;
  const parseNumber = (text: string): number => {
    if (++numbers % 2 ** 14 === 0) checkIn(job, "Reading the sheet");
    return Number(text);
  };
  const rows = await decoding(job, "workbook", () =>
    readSheet(new Blob([checked as Uint8Array<ArrayBuffer>]), place + 1, { parseNumber }),
  );
  const format = `Excel sheet ${quoted(name)}`;
  const table = await cellTable(
    { format, structure: "free", count: rows.length, firstLine: 1, batches: () => [rows] },
    job,
  );
  return { ...table, otherSheets: job.options.sheet === undefined ? names.slice(1) : [] };
}

/** The attributes of each tag with that name, without their namespaces. */
function tags(xml: string, name: string): Partial<Record<string, string>>[] {
  const unescaped = (text: string): string =>
    text.replace(/&(\w+);/g, (whole, entity) => ENTITIES[entity] ?? whole);
  return [...xml.matchAll(new RegExp(`<(?:\\w+:)?${name}\\s(?:[^<>"]|"[^"<]*")*`, "g"))].map(
    ([tag]) =>
      Object.fromEntries(
        [...tag.matchAll(/(\w+)=(["'])(.*?)\2/g)].map(([, key, , value]) => [
          key,
          unescaped(value),
        ]),
      ),
  );
}

/** One stray cell far out would make the library fill in every cell up to it. */
function checkCells(xml: string, job: Job): void {
  let [rows, columns, errors, seen] = [0, 0, 0, 0];
  for (const [tag, letters, row] of xml.matchAll(
    /<(?:\w+:)?(?:c|row)\s[^<>]*?\br=["']([A-Z]*)(\d+)[^<>]*>/g,
  )) {
    if (++seen % 2 ** 16 === 0) checkIn(job, "Checking the sheet");
    rows = Math.max(rows, Number(row));
    if (tag.endsWith("/>")) continue;
    let column = 0;
    for (const letter of letters) column = 26 * column + parseInt(letter, 36) - 9;
    columns = Math.max(columns, column);
    if (tag.includes(' t="e"')) errors++;
  }
  checkLimit("rows", rows, job.name);
  checkLimit("cells", rows * columns, job.name);
  if (errors > 0) {
    job.notices.push(
      `${counted(errors, "cell holds", "cells hold")} an error such as #DIV/0!, which was read as an empty cell.`,
    );
  }
}
