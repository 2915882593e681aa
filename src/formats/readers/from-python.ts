/** Data that the Python package hands over. `python/bicluster/_transfer.py` gives the layout. */
import type { Axis } from "../../core/model/dataset";
import type { Content } from "../bytes/content";
import { dataFrameTable } from "../data-frame";
import type { RawMatrix } from "../entries";
import { type Format, TABLE_OPTIONS } from "../format";
import { type Job, decoding } from "../job";
import { checkedShape, compressedEntries, denseEntries } from "../stored-arrays";
import type { Table } from "../table/table";
import { withSymbolsAsTitles } from "./anndata";

const SIGNATURE_BYTES = 16;
const HEADER_START = SIGNATURE_BYTES + 8;

const ARRAY_TYPES = {
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};

type Numbers = InstanceType<(typeof ARRAY_TYPES)[keyof typeof ARRAY_TYPES]>;

/** With `texts`, the numbers are places in it, and −1 is an empty cell. */
interface SentField {
  readonly numbers: Numbers;
  readonly texts?: readonly string[];
}

interface SentFields {
  readonly names: readonly string[];
  readonly fields: readonly SentField[];
}

interface SentFrame extends SentFields {
  readonly rows: number;
  readonly indexLevels: number;
}

interface SentAxis extends SentFields {
  readonly ids: string[];
}

interface SentArray {
  readonly name: string;
  readonly rows: SentAxis;
  readonly columns: SentAxis;
  readonly values: Numbers;
  readonly sparse?: { by: "rows" | "columns"; starts: Numbers; indices: Numbers };
}

export const pythonFrame: Format = {
  kind: "binary",
  endings: [],
  signature: /^\x89bicluster frame/,
  options: TABLE_OPTIONS,
  read: (content, job) => unpack(content, job, frameTable),
};

export const pythonArray: Format = {
  kind: "binary",
  endings: [],
  signature: /^\x89bicluster array/,
  options: [],
  read: (content, job) => unpack(content, job, arrayMatrix),
};

/** Hands `use` the header, with each reference in it replaced by its array. */
async function unpack<Sent, Read>(
  content: Content,
  job: Job,
  use: (sent: Sent, job: Job) => Read | Promise<Read>,
): Promise<Read> {
  const { buffer, byteOffset } = await content.whole("binary");
  return decoding(job, "data from Python", () => {
    const length = new DataView(buffer, byteOffset).getUint32(SIGNATURE_BYTES, true);
    const text = new TextDecoder().decode(
      new Uint8Array(buffer, byteOffset + HEADER_START, length),
    );
    const arrays = byteOffset + HEADER_START + length;
    const sent: unknown = JSON.parse(text, (_, value) => {
      if (value?.type === "positions") return new Int32Array(value.length).map((_, at) => at);
      const Type = value?.offset >= 0 && ARRAY_TYPES[value.type as keyof typeof ARRAY_TYPES];
      return Type ? new Type(buffer, arrays + value.offset, value.length) : value;
    });
    return use(sent as Sent, job);
  });
}

function frameTable({ names, fields, rows, indexLevels }: SentFrame, job: Job): Promise<Table> {
  const group = { columns: fields.map(cellsIn), rows };
  const frame = { format: "pandas", names, indexLevels, rows };
  return dataFrameTable({ ...frame, groups: () => [group] }, job);
}

function cellsIn({ numbers, texts }: SentField): ArrayLike<string | number> {
  if (!texts) return numbers;
  const cells = new Array<string>(numbers.length);
  for (let row = 0; row < cells.length; row++) cells[row] = texts[numbers[row]] ?? "";
  return cells;
}

function arrayMatrix({ name, rows, columns, values, sparse }: SentArray, job: Job): RawMatrix {
  const shape = checkedShape([rows.ids.length, columns.ids.length], job);
  const listed = sparse
    ? compressedEntries(shape, sparse.by, { ...sparse, data: values }, job)
    : denseEntries(shape, values, job);
  const areCounts = name === "AnnData" && (sparse || values.includes(0));
  return {
    format: sparse ? "SciPy sparse matrix" : "NumPy array",
    layout: sparse ? "long" : "wide",
    convention: areCounts ? "10x" : undefined,
    rows: axisFrom(rows),
    columns: withSymbolsAsTitles(axisFrom(columns)),
    ...listed,
  };
}

function axisFrom({ ids, names, fields }: SentAxis): Axis {
  const annotations = fields.map((field, at) => ({
    name: names[at],
    values: Array.from(cellsIn(field), (cell) => (Number.isNaN(cell) ? "" : String(cell))),
  }));
  return { ids, annotations };
}
