import type { Annotation } from "../../core/model/dataset";
import type { ByteStream } from "../bytes/byte-stream";
import { EntryList, type RawMatrix } from "../entries";
import type { Format } from "../format";
import { type Job, fault, placeOf } from "../job";
import { checkLimit } from "../limits";
import { type Row, cellsOf } from "../table/table";
import { Scanner } from "../text/scanner";
import { ValueTable } from "../values/value-table";
import { countText, quoted } from "../message-parts";

interface Size {
  readonly rows: number;
  readonly columns: number;
  /** How many fields describe each row, and how many lines describe each column. */
  readonly rowFields: number;
  readonly columnLines: number;
}

/** GCT 1.2 and 1.3: a version, the sizes, a header, the columns' annotations, and the rows. */
export const gct: Format = {
  kind: "text",
  endings: ["gct"],
  signature: /^"?#1\.[23]"?[\s,;]*?[\r\n]/,
  options: [],
  read: ({ stream }, job) => readGct(stream, job),
};

async function readGct(stream: ByteStream, job: Job): Promise<RawMatrix> {
  const values = new ValueTable(job);
  const entries = new EntryList(job);
  const ids: string[] = [];
  const rowAnnotations: { name: string; values: string[] }[] = [];
  const columnAnnotations: Annotation[] = [];
  let version = "";
  let size: Size | undefined;
  let header: string[] | undefined;

  await new Scanner({ delimiter: "\t", hasQuotes: true }, job).scanAll(stream.chunks(), (row) => {
    if (row.isEmpty(0) && cellsOf(row).every((cell) => cell === "")) return;
    if (!version) return void (version = row.text(0).slice(1, 4));
    if (!size) return void (size = readSize(row, version, job));

    const start = 1 + size.rowFields;
    const end = start + size.columns;
    checkWidth(row, end, job);
    if (!header) {
      header = cellsOf(row).slice(0, end);
      for (const name of header.slice(1, start)) rowAnnotations.push({ name, values: [] });
    } else if (columnAnnotations.length < size.columnLines) {
      columnAnnotations.push({
        name: row.text(0),
        values: cellsOf(row).slice(start, end).map(known),
      });
    } else {
      const index = ids.push(row.text(0)) - 1;
      rowAnnotations.forEach((annotation, at) => annotation.values.push(known(row.text(1 + at))));
      for (let field = start; field < end; field++) {
        if (!row.isEmpty(field)) entries.add(index, field - start, values.read(row, field));
      }
    }
  });

  if (!size || !header) throw fault(job, "the file ends before its header. Fetch it again.");
  if (ids.length !== size.rows) {
    throw fault(
      job,
      `the size line promises ${countText(size.rows, "row")}, but there are ${countText(ids.length)}. Correct it, or fetch the file again.`,
    );
  }
  const description = rowAnnotations.find(({ name }) =>
    /^(description|(pr_)?(gene_?)?symbol)$/i.test(name),
  );
  return {
    format: `GCT ${version}`,
    layout: "wide",
    convention: "gct",
    rows: {
      ids,
      ...(description && { titles: description.values }),
      annotations: rowAnnotations.filter((annotation) => annotation !== description),
    },
    columns: { ids: header.slice(1 + size.rowFields), annotations: columnAnnotations },
    entries,
    values,
  };
}

/** GCT writes "na", and the Connectivity Map −666, for an annotation that is not known. */
function known(text: string): string {
  return /^(na|-666)$/i.test(text) ? "" : text;
}

function readSize(row: Row, version: string, job: Job): Size {
  const text = cellsOf(row).join(" ").trim();
  if (!(version === "1.2" ? /^\d+\s+\d+$/ : /^\d+(\s+\d+){3}$/).test(text)) {
    const wanted =
      version === "1.2" ? "rows and columns" : "rows, columns and both sides' annotations";
    throw fault(
      job,
      `${quoted(text)} should be the numbers of ${wanted}, between tabs. Correct it.`,
      row.line,
    );
  }
  const [rows, columns, rowFields = 1, columnLines = 0] = text.split(/\s+/).map(Number);
  const place = placeOf(job, row.line);
  checkLimit("rows", rows, place);
  checkLimit("columns", columns, place);
  checkLimit("entries", rows * columns, place);
  return { rows, columns, rowFields, columnLines };
}

function checkWidth(row: Row, width: number, job: Job): void {
  let length = row.length;
  while (length > width && row.isEmpty(length - 1)) length--;
  if (length === width) return;
  throw fault(
    job,
    `${quoted(row.text(0))} has ${countText(length, "field")}, but the size line calls for ${countText(width)}. Correct one of them.`,
    row.line,
  );
}
