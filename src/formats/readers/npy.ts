import { type Format, TABLE_OPTIONS } from "../format";
import { type Job, decoding, fault } from "../job";
import { checkLimit } from "../limits";
import { cellTable } from "../table/cell-table";
import type { Table } from "../table/table";
import { counted, quoted } from "../wording";

export const npy: Format = {
  kind: "binary",
  endings: ["npy"],
  signature: /^\x93NUMPY/,
  options: TABLE_OPTIONS,
  read: async ({ stream }, job) => npyTable(await stream.whole("binary", job), job),
};

type Bytes = Uint8Array<ArrayBuffer>;

export interface NumberArray {
  readonly data: ArrayLike<number | bigint>;
  readonly shape: readonly number[];
  readonly fortranOrder: boolean;
}

const NUMBER_TYPE = /^[<|](b1|[iu][1248]|f[248])$/;

export async function parseArray(bytes: Bytes, job: Job): Promise<NumberArray> {
  const { parse } = await import("npyjs");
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
