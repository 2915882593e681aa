import { parse } from "npyjs";
import type { Archive } from "../bytes/zip";
import { forEachRow } from "../coded-matrix";
import { EntryList, type RawMatrix } from "../entries";
import { type Job, decoding, fault, inSteps } from "../job";
import { checkLimit } from "../limits";
import { chooseSheet } from "../sheet";
import { cellTable } from "../table/cell-table";
import type { Table } from "../table/table";
import { numbered } from "../counting";
import { ValueTable } from "../values/value-table";
import { counted, quoted } from "../wording";

type Bytes = Uint8Array<ArrayBuffer>;

interface NumberArray {
  readonly data: ArrayLike<number | bigint>;
  readonly shape: readonly number[];
  readonly fortranOrder: boolean;
}

const NUMBER_TYPE = /^[<|](b1|[iu][1248]|f[248])$/;

async function parseArray(bytes: Bytes, job: Job): Promise<NumberArray> {
  const header = String.fromCharCode(...bytes.subarray(0, 256));
  const type = /'descr':\s*'?([^',]*)/.exec(header);
  if (type && !NUMBER_TYPE.test(type[1])) {
    throw fault(
      job,
      `the array's type is ${quoted(type[1])}, not plain numbers. Save array.astype(float) instead.`,
    );
  }
  // As bytes, booleans stay a typed array; the library would make a list of them.
  const isBoolean = type?.[1] === "|b1";
  if (isBoolean) bytes[header.indexOf("|b1") + 1] = "u".charCodeAt(0);
  const { data, shape, fortranOrder } = await decoding(job, "NumPy array", () =>
    parse(bytes.buffer),
  );
  const array = { data: data as unknown as NumberArray["data"], shape, fortranOrder };
  const promised = shape.reduce((product, length) => product * length, 1);
  checkLimit("entries", promised || 0, job.name);
  if (array.data.length !== promised || shape.some((length) => length < 0)) {
    throw fault(
      job,
      `the header promises ${counted(promised, "value")}, but there are ${counted(array.data.length)}. Save or fetch it again.`,
    );
  }
  return array;
}

/** A `.npy` file, in which NaN is an empty cell. */
export async function npyTable(bytes: Bytes, job: Job): Promise<Table> {
  const { data, shape, fortranOrder } = await parseArray(bytes, job);
  if (shape.length !== 2) {
    throw fault(
      job,
      `the array has ${counted(shape.length, "dimension")}, and a matrix has 2. Reshape it.`,
    );
  }
  const [rows, columns] = shape;
  checkLimit("rows", rows, job.name);
  checkLimit("columns", columns, job.name);
  const [rowStep, columnStep] = fortranOrder ? [1, rows] : [columns, 1];
  function* eachRow(): Generator<(number | bigint)[]> {
    const cells = new Array<number | bigint>(columns);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++)
        cells[column] = data[row * rowStep + column * columnStep];
      yield cells;
    }
  }
  return cellTable(
    {
      format: "NumPy array",
      structure: "grid",
      count: rows,
      firstLine: 1,
      batches: () => [eachRow()],
    },
    job,
  );
}

export function isSparse({ names }: Archive): boolean {
  return ["format.npy", "shape.npy", "data.npy"].every((name) => names.includes(name));
}

/** One of the arrays that `numpy.savez` wrote. */
export async function npzTable(archive: Archive, job: Job): Promise<Table> {
  const arrays = archive.names.map((name) => name.replace(/\.npy$/, ""));
  const name = archive.names[chooseSheet(arrays, "array", job)];
  return npyTable((await archive.unpack([name], "binary"))[name], job);
}

/** What `scipy.sparse.save_npz` wrote. */
export async function readSparse(archive: Archive, job: Job): Promise<RawMatrix> {
  const files = await archive.unpack(archive.names, "binary");
  const damaged = (what: string): Error =>
    fault(job, `this sparse matrix is damaged: ${what}. Save it again.`);
  const array = async (name: string): Promise<NumberArray["data"]> => {
    if (!files[`${name}.npy`]) throw damaged(`it has no ${name}`);
    return (await parseArray(files[`${name}.npy`], job)).data;
  };
  const format = String.fromCharCode(...files["format.npy"].slice(-12).filter(Boolean)).slice(-3);
  if (!["csr", "csc", "coo"].includes(format)) {
    throw fault(
      job,
      `the sparse format ${quoted(format)} is not read. Save matrix.tocsr() instead.`,
    );
  }
  const shape = Array.from(await array("shape"), Number);
  if (shape.length !== 2 || !shape.every((length) => Number.isInteger(length) && length >= 0))
    throw damaged("its shape is not a matrix's");
  const [rows, columns] = shape;
  checkLimit("rows", rows, job.name);
  checkLimit("columns", columns, job.name);

  const data = await array("data");
  const values = new ValueTable(job);
  const entries = new EntryList(job);
  const add = (row: number, column: number, entry: number): void => {
    if (!(row >= 0 && row < rows && column >= 0 && column < columns))
      throw damaged(`entry ${entry + 1} lies outside it`);
    entries.add(row, column, values.ofNumber(Number(data[entry]), row + 1));
  };

  if (format === "coo") {
    const [rowIndex, columnIndex] = [await array("row"), await array("col")];
    inSteps(job, "Reading entries", data.length, (from, to) => {
      for (let entry = from; entry < to; entry++)
        add(Number(rowIndex[entry]), Number(columnIndex[entry]), entry);
    });
  } else {
    const indices = await array("indices");
    const starts = Int32Array.from(await array("indptr"), Number);
    const rises = starts.every((start, at) => (at === 0 ? start === 0 : start >= starts[at - 1]));
    const lines = format === "csr" ? rows : columns;
    if (!rises || starts.length !== lines + 1 || starts[lines] > data.length)
      throw damaged("its index pointers do not fit");
    forEachRow(starts, job, "Reading entries", (line, from, to) => {
      for (let entry = from; entry < to; entry++) {
        if (format === "csr") add(line, Number(indices[entry]), entry);
        else add(Number(indices[entry]), line, entry);
      }
    });
  }
  return {
    format: "SciPy sparse matrix",
    layout: "long",
    rows: { ids: numbered(rows), annotations: [] },
    columns: { ids: numbered(columns), annotations: [] },
    entries,
    values,
  };
}
