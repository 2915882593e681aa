import type { Content } from "../bytes/content";
import { type Format, TABLE_OPTIONS } from "../format";
import { type Job, decoding, fault } from "../job";
import { checkLimit } from "../limits";
import type { NumberList } from "../stored-arrays";
import { cellTable } from "../table/cell-table";
import type { Table } from "../table/table";
import { countText, quoted } from "../message-parts";

interface NumPyArray {
  readonly data: NumberList & ArrayLike<number | bigint>;
  readonly shape: readonly number[];
  readonly fortranOrder: boolean;
}

const NUMBER_TYPE = /^[<|](b1|[iu][1248]|f[248])$/;

/** What `numpy.save` wrote. NaN is an empty cell. */
export const npy: Format = {
  kind: "binary",
  endings: ["npy"],
  signature: /^\x93NUMPY/,
  options: TABLE_OPTIONS,
  read: npyTable,
};

/** The lengths that an array's header gives, checked against the limits. */
function promisedShape({ opening }: Content, job: Job): number[] {
  const shape = (/'shape':\s*\(([^)]*)/.exec(opening)?.[1].match(/\d+/g) ?? []).map(Number);
  checkLimit("entries", sizeOf(shape), job.name);
  return shape;
}

function sizeOf(shape: readonly number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}

export async function readNumPyArray(content: Content, job: Job): Promise<NumPyArray> {
  const type = /'descr':\s*'?([^',]*)/.exec(content.opening)?.[1];
  if (type !== undefined && !NUMBER_TYPE.test(type)) {
    throw fault(
      job,
      `the array's type is ${quoted(type)}, not plain numbers. Save array.astype(float) instead.`,
    );
  }
  const shape = promisedShape(content, job);
  const [{ parse }, bytes] = await Promise.all([import("npyjs"), content.whole("binary")]);
  // As bytes, booleans stay a typed array; the library would make a list of them.
  if (type === "|b1") bytes[content.opening.indexOf("|b1") + 1] = "u".charCodeAt(0);
  const parsed = await decoding(job, "NumPy array", () => parse(bytes.buffer));
  const data = parsed.data as unknown as NumPyArray["data"];
  if (data.length !== sizeOf(shape)) {
    throw fault(
      job,
      `the header promises ${countText(sizeOf(shape), "value")}, but there are ${countText(data.length)}. Save or fetch it again.`,
    );
  }
  return { data, shape, fortranOrder: parsed.fortranOrder };
}

export async function npyTable(content: Content, job: Job): Promise<Table> {
  const shape = promisedShape(content, job);
  if (shape.length !== 2) {
    throw fault(
      job,
      `the array has ${countText(shape.length, "dimension")}, and a matrix has 2. Reshape it.`,
    );
  }
  const [rows, columns] = shape;
  checkLimit("rows", rows, job.name);
  checkLimit("columns", columns, job.name);
  const { data, fortranOrder } = await readNumPyArray(content, job);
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
