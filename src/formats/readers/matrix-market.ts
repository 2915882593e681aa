import type { ByteStream } from "../bytes/byte-stream";
import { EntryList, type RawMatrix } from "../entries";
import type { Format } from "../format";
import { type Job, fault, placeOf } from "../job";
import { checkLimit } from "../limits";
import { type Row, cellsOf } from "../table/table";
import { numbered } from "../counting";
import { Scanner } from "../text/scanner";
import { ValueTable } from "../values/value-table";
import { parseNumber } from "../values/vocabulary";
import { countText, quoted } from "../message-parts";
import { withTenXLabels } from "./ten-x";

interface Banner {
  readonly isArray: boolean;
  readonly isPattern: boolean;
  /** What an entry's mirror image is multiplied by, or 0 if it has none. */
  readonly mirror: 0 | 1 | -1;
}

interface Size {
  readonly rows: number;
  readonly columns: number;
  readonly entries: number;
}

const BANNER =
  /^%+ ?matrixmarket matrix (coordinate|array) (real|double|integer|unsigned-integer|pattern) (general|symmetric|skew-symmetric)$/;

export const matrixMarket: Format = {
  kind: "text",
  endings: ["mtx"],
  signature: /^\s*%+\s*MatrixMarket/i,
  claimsEndings: true,
  options: [],
  read: async ({ stream, source }, job) =>
    withTenXLabels(await readMatrixMarket(stream, job), source, job),
};

async function readMatrixMarket(stream: ByteStream, job: Job): Promise<RawMatrix> {
  const values = new ValueTable({ ...job, options: { decimal: "point" } });
  const entries = new EntryList(job);
  let banner: Banner | undefined;
  let size: Size | undefined;
  let readEntry: ((row: Row) => void) | undefined;
  let found = 0;

  await new Scanner({ delimiter: " ", hasQuotes: false }, job).scanAll(stream.chunks(), (row) => {
    if (row.length === 0) return;
    if (!banner) return void (banner = readBanner(row, job));
    if (Number.isNaN(row.number(0)) && row.text(0).startsWith("%")) return;
    if (!size || !readEntry) {
      size = readSize(row, banner, job);
      readEntry = entryReader(banner, size, { entries, values }, job);
    } else if (++found > size.entries) {
      const promised = countText(size.entries, "entry", "entries");
      throw fault(
        job,
        `the size line promises ${promised}, but more follow. Correct it.`,
        row.line,
      );
    } else readEntry(row);
  });

  if (!banner || !size)
    throw fault(job, "the line with the matrix's size is missing. Fetch the file again.");
  if (found < size.entries) {
    const promised = countText(size.entries, "entry", "entries");
    throw fault(
      job,
      `the size line promises ${promised}, but the file ends after ${countText(found)}. Fetch it again.`,
    );
  }
  return {
    format: "Matrix Market",
    layout: banner.isArray ? "wide" : "long",
    addsRepeats: !banner.isPattern,
    rows: { ids: numbered(size.rows), annotations: [] },
    columns: { ids: numbered(size.columns), annotations: [] },
    entries,
    values,
  };
}

function readBanner(row: Row, job: Job): Banner {
  const text = cellsOf(row).join(" ");
  const [, layout, field, symmetry] = BANNER.exec(text.toLowerCase()) ?? [];
  if (!layout || (layout === "array" && field === "pattern")) {
    const advice = /complex|hermitian/i.test(text)
      ? "Complex numbers have no sign: save the real parts."
      : 'It should be like "%%MatrixMarket matrix coordinate real general".';
    throw fault(
      job,
      `${quoted(text)} is not a Matrix Market header that can be read. ${advice}`,
      row.line,
    );
  }
  const mirror = symmetry === "general" ? 0 : symmetry === "symmetric" ? 1 : -1;
  return { isArray: layout === "array", isPattern: field === "pattern", mirror };
}

function readSize(row: Row, { isArray, mirror }: Banner, job: Job): Size {
  const cells = cellsOf(row);
  const numbers = cells.map(Number);
  const text = quoted(cells.join(" "));
  if (
    cells.length !== (isArray ? 2 : 3) ||
    !numbers.every((number) => Number.isInteger(number) && number >= 0)
  ) {
    const wanted = isArray ? "rows and columns" : "rows, columns and entries";
    throw fault(job, `${text} should be the numbers of ${wanted}. Correct it.`, row.line);
  }
  const [rows, columns] = numbers;
  if (mirror !== 0 && rows !== columns) {
    throw fault(
      job,
      `${text} is not square, but the header says it is symmetric. Correct one.`,
      row.line,
    );
  }
  const entries = numbers[2] ?? (mirror === 0 ? rows * columns : (rows * (rows + mirror)) / 2);
  const size = { rows, columns, entries };
  for (const limit of ["rows", "columns", "entries"] as const)
    checkLimit(limit, size[limit], placeOf(job, row.line));
  return size;
}

function entryReader(
  { isArray, isPattern, mirror }: Banner,
  size: Size,
  { entries, values }: Pick<RawMatrix, "entries" | "values">,
  job: Job,
): (row: Row) => void {
  const fields = isArray ? 1 : isPattern ? 2 : 3;
  const listed = isPattern ? values.ofNumber(1, 1) : -1;
  // An array runs down each column in turn, and from the diagonal on if it has a mirror image.
  const topOf = (column: number): number => (mirror === 0 ? 0 : column + Number(mirror < 0));
  let nextRow = topOf(0);
  let nextColumn = 0;

  const indexAt = (line: Row, field: number, most: number): number => {
    const index = line.number(field);
    if (index >= 1 && index <= most && Number.isInteger(index)) return index - 1;
    const side = field === 0 ? "row" : "column";
    throw fault(
      job,
      `${quoted(line.text(field))} is not a ${side} from 1 to ${countText(most)}. Correct it: Matrix Market counts from 1.`,
      line.line,
    );
  };

  return (line) => {
    if (line.length !== fields) {
      throw fault(
        job,
        `${quoted(cellsOf(line).join(" "))} should have ${countText(fields, "field")}. Correct it.`,
        line.line,
      );
    }
    const row = isArray ? nextRow : indexAt(line, 0, size.rows);
    const column = isArray ? nextColumn : indexAt(line, 1, size.columns);
    if (isArray && ++nextRow === size.rows) nextRow = topOf(++nextColumn);
    const code = isPattern ? listed : values.read(line, fields - 1);
    entries.add(row, column, code);
    if (mirror === 0 || row === column) return;
    const opposite =
      mirror > 0 ? NaN : isPattern ? -1 : -parseNumber(line.text(fields - 1), "point");
    entries.add(column, row, Number.isNaN(opposite) ? code : values.ofNumber(opposite, line.line));
  };
}
