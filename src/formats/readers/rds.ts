import type { Axis } from "../../core/model/dataset";
import {
  type RObject,
  membersOf,
  namedMembers,
  numbersOf,
  readRObject,
  stringsOf,
} from "../bytes/r-objects";
import { numbered, range } from "../counting";
import { dataFrameTable } from "../data-frame";
import type { RawMatrix } from "../entries";
import { type Format, TABLE_OPTIONS } from "../format";
import { type Job, fault } from "../job";
import { chooseSheet } from "../sheet";
import {
  type MatrixShape,
  checkedShape,
  compressedEntries,
  coordinateEntries,
  damagedMatrix,
} from "../stored-arrays";
import type { Table } from "../table/table";
import { quoted } from "../message-parts";

/** The Matrix package's classes: the type of value, general, symmetric or triangular, and the storage. */
const SPARSE_CLASS = /^([dlni])([gst])([CRT])Matrix$/;
const DENSE_CLASS = /^[dln]geMatrix$/;
const WORKSPACE = "RDX2\n".length;

/** What `saveRDS` or `save` wrote: a matrix or a data frame, or a list that holds some. */
export const rds: Format = {
  kind: "binary",
  endings: ["rds", "rda", "rdata"],
  // eslint-disable-next-line no-control-regex -- the format's version follows the magic
  signature: /^(RDX[23]\n)?X\n\0\0\0[\x02\x03]/,
  options: [...TABLE_OPTIONS, "sheet"],
  async read({ stream, opening }, job) {
    if (opening.startsWith("RDX")) stream.skip(WORKSPACE);
    const object = chooseObject(await readRObject(stream, job), job);
    if (SPARSE_CLASS.test(classOf(object))) return sparseMatrix(object, job);
    return isDataFrame(object) ? rDataFrame(object, job) : denseMatrix(object, job);
  },
};

function classesOf(object: RObject): readonly (string | null)[] {
  return stringsOf(object.attributes.get("class"));
}

function classOf(object: RObject): string {
  return classesOf(object)[0] ?? "";
}

function isDataFrame(object: RObject): boolean {
  return object.type === "list" && classesOf(object).includes("data.frame");
}

function isReadable(object: RObject): boolean {
  const isVector = object.type !== "list" && object.type !== "other";
  return (
    (isVector && object.attributes.get("dim")?.items.length === 2) ||
    isDataFrame(object) ||
    [SPARSE_CLASS, DENSE_CLASS].some((name) => name.test(classOf(object)))
  );
}

function chooseObject(saved: RObject, job: Job): RObject {
  if (isReadable(saved)) {
    if (job.options.sheet !== undefined) job.notices.push("--sheet does not apply to this file.");
    return saved;
  }
  const members = namedMembers(saved).filter(([, member]) => isReadable(member));
  const names = members.map(([name]) => name);
  if (members.length === 1 && classOf(saved))
    job.notices.push(`Of this ${quoted(classOf(saved))} object, ${quoted(names[0])} was read.`);
  if (members.length > 0) return members[chooseSheet(names, "object", job)][1];
  const what = classOf(saved) ? `an R object of class ${quoted(classOf(saved))}` : "an R object";
  throw fault(
    job,
    `this is ${what}, not a matrix or a data frame. In R, save one of those: saveRDS(as.matrix(x), "matrix.rds").`,
  );
}

/** A vector's items as a table's cells: factors as their levels, and dates as dates. */
function cellsIn(
  vector: RObject,
): ArrayLike<unknown> & { slice(from: number, to: number): ArrayLike<unknown> } {
  const classes = classesOf(vector);
  const numbers = numbersOf(vector);
  const converted = (convert: (number: number) => unknown): unknown[] =>
    Array.from(numbers, (number) => (Number.isNaN(number) ? null : convert(number)));
  if (classes.includes("factor")) {
    const levels = stringsOf(vector.attributes.get("levels"));
    return converted((level) => levels[level - 1]);
  }
  if (classes.includes("Date")) return converted((days) => new Date(days * 86_400_000));
  if (classes.includes("POSIXct")) return converted((seconds) => new Date(seconds * 1000));
  if (classes.includes("integer64") && numbers instanceof Float64Array) {
    const wholes = new BigInt64Array(numbers.buffer);
    return Array.from(wholes, (whole) => (whole === -(2n ** 63n) ? null : whole));
  }
  return vector.type === "logical" ? converted(Boolean) : vector.items;
}

function rDataFrame(frame: RObject, job: Job): Promise<Table> {
  const rowNames = frame.attributes.get("row.names");
  // Row names that only count are kept as NA and their number.
  const areAutomatic =
    !rowNames || (rowNames.items.length === 2 && Number.isNaN(rowNames.items[0]));
  const rows = areAutomatic ? Math.abs(numbersOf(rowNames)[1] ?? 0) : rowNames.items.length;
  const named = namedMembers(frame);
  const nested = named.find(([, { type, items }]) => type === "list" || items.length !== rows);
  if (nested) {
    throw fault(
      job,
      `the column ${quoted(nested[0])} is not one value a row. In R, leave it out, or run do.call(data.frame, x).`,
    );
  }
  const fields = areAutomatic ? named : [["", rowNames] as const, ...named];
  const columns = fields.map(([, vector]) => cellsIn(vector));
  return dataFrameTable(
    {
      format: "R data frame",
      names: fields.map(([name]) => name),
      indexLevels: Number(!areAutomatic),
      rows,
      groups: () => [{ columns, rows }],
    },
    job,
  );
}

/** A base matrix has `dim` and `dimnames`, and one of the Matrix package `Dim` and `Dimnames`. */
function shapeAndNames(
  { attributes }: RObject,
  job: Job,
): [MatrixShape, (readonly string[] | undefined)[]] {
  const shape = checkedShape(numbersOf(attributes.get("dim") ?? attributes.get("Dim")), job);
  const both = membersOf(attributes.get("dimnames") ?? attributes.get("Dimnames"));
  const names = shape.map((length, side) => {
    const ids = stringsOf(both[side]).map((id) => id ?? "NA");
    return ids.length === length ? ids : undefined;
  });
  return [shape, names];
}

function denseMatrix(matrix: RObject, job: Job): Promise<Table> {
  const [[rows, width], [rowIds, columnIds]] = shapeAndNames(matrix, job);
  const cells = cellsIn(matrix.attributes.get("x") ?? matrix);
  if (cells.length !== rows * width) throw damagedMatrix("its values do not fill it", job);
  const columns = range(0, width).map((column) =>
    cells instanceof Float64Array || cells instanceof Int32Array
      ? cells.subarray(column * rows, (column + 1) * rows)
      : cells.slice(column * rows, (column + 1) * rows),
  );
  const index = rowIds ? [rowIds] : [];
  return dataFrameTable(
    {
      format: "R matrix",
      names:
        rowIds || columnIds
          ? [...index.map(() => ""), ...(columnIds ?? numbered(width))]
          : undefined,
      indexLevels: index.length,
      rows,
      groups: () => [{ columns: [...index, ...columns], rows }],
    },
    job,
  );
}

function sparseMatrix(matrix: RObject, job: Job): RawMatrix {
  const [, type, structure, storage] = SPARSE_CLASS.exec(classOf(matrix)) ?? [];
  const [shape, names] = shapeAndNames(matrix, job);
  const [i, j, starts, x] = ["i", "j", "p", "x"].map((slot) =>
    numbersOf(matrix.attributes.get(slot)),
  );
  const data = type === "n" ? undefined : x;
  const { entries, values } =
    storage === "T"
      ? coordinateEntries(shape, { rows: i, columns: j, data }, job)
      : storage === "C"
        ? compressedEntries(shape, "columns", { starts, indices: i, data }, job)
        : compressedEntries(shape, "rows", { starts, indices: j, data }, job);

  if (structure !== "g" && shape[0] !== shape[1]) throw damagedMatrix("it should be square", job);
  // A symmetric matrix keeps one triangle, and may keep one side's names.
  for (let entry = structure === "s" ? entries.length : 0; entry-- > 0;) {
    const [row, column] = [entries.rows[entry], entries.columns[entry]];
    if (row !== column) entries.add(column, row, entries.codes[entry]);
  }
  if (stringsOf(matrix.attributes.get("diag"))[0] === "U") {
    for (let row = 0; row < shape[0]; row++) entries.add(row, row, values.ofNumber(1, 1));
  }
  const axis = (side: 0 | 1): Axis => ({
    ids: names[side] ?? (structure === "s" ? names[1 - side] : undefined) ?? numbered(shape[side]),
    annotations: [],
  });
  return {
    format: "R sparse matrix",
    layout: "long",
    convention: "10x",
    addsRepeats: type === "d" || type === "i",
    rows: axis(0),
    columns: axis(1),
    entries,
    values,
  };
}
