/** Data that the Python package hands over. `python/bicluster/_transfer.py` gives the layout. */
import type { Axis } from "../../core/model/dataset";
import type { Content } from "../bytes/content";
import { dataFrameTable } from "../data-frame";
import type { RawMatrix } from "../entries";
import { type Format, TABLE_OPTIONS } from "../format";
import { type Job, checkIn, decoding } from "../job";
import { checkedShape, compressedEntries, denseEntries } from "../stored-arrays";
import { CellRow } from "../table/cell-table";
import type { Coder, Shortcut, Table, Visit } from "../table/table";
import { withSymbolsAsTitles } from "./anndata";

const SIGNATURE_BYTES = 16;
const HEADER_START = SIGNATURE_BYTES + 8;
const GROUP_ROWS = 2 ** 16;
const SMALL_NUMBERS = 2 ** 22;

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

async function frameTable(sent: SentFrame, job: Job): Promise<Table> {
  const { names, fields, rows, indexLevels } = sent;
  function* groups(): Generator<{ columns: ArrayLike<string | number>[]; rows: number }> {
    for (let from = 0; from < rows; from += GROUP_ROWS) {
      const to = Math.min(from + GROUP_ROWS, rows);
      yield { columns: fields.map((field) => cellsIn(field, from, to)), rows: to - from };
    }
  }
  const table = await dataFrameTable({ format: "pandas", names, indexLevels, rows, groups }, job);
  return {
    ...table,
    // The table has one more field than the frame if the levels of its index were joined.
    scan: async (visit, shortcut) =>
      shortcut?.width === fields.length ? scanLong(sent, visit, shortcut, job) : table.scan(visit),
  };
}

function cellsIn(
  { numbers, texts }: SentField,
  from = 0,
  to = numbers.length,
): ArrayLike<string | number> {
  const part = numbers.subarray(from, to);
  return texts ? Array.from(part, (place) => texts[place] ?? "") : part;
}

/** Visits only the lines that lack an id or a value, and adds the others straight from the arrays. */
function scanLong({ fields, rows }: SentFrame, visit: Visit, shortcut: Shortcut, job: Job): void {
  const { entries, listed, valueField } = shortcut;
  const row = new FieldCoder(fields[shortcut.rowField], shortcut.rows);
  const column = new FieldCoder(fields[shortcut.columnField], shortcut.columns);
  const value = valueField < 0 ? undefined : new FieldCoder(fields[valueField], shortcut.values);
  for (let at = 0; at < rows; at++) {
    if (at % GROUP_ROWS === 0) checkIn(job, "Reading rows", at / rows);
    if (row.has(at) && column.has(at) && (!value || value.has(at)) && shortcut.isOpen()) {
      entries.add(row.code(at), column.code(at), value ? value.code(at) : listed);
    } else {
      visit(new CellRow(at).next(fields.map((field) => cellsIn(field, at, at + 1)[0])));
    }
  }
}

/** Asks a coder only once about each text, and about each small whole number. */
class FieldCoder {
  /** One more than the code, so that 0 is "not yet asked". */
  private readonly known: Int32Array;

  constructor(
    private readonly field: SentField,
    private readonly coder: Coder,
  ) {
    this.known = new Int32Array(field.texts?.length ?? SMALL_NUMBERS);
  }

  has(at: number): boolean {
    const { numbers, texts } = this.field;
    return texts ? numbers[at] >= 0 && texts[numbers[at]] !== "" : !Number.isNaN(numbers[at]);
  }

  code(at: number): number {
    const { field, coder, known } = this;
    const number = field.numbers[at];
    const line = at + 1;
    if (number >>> 0 !== number || number >= known.length) return coder.ofNumber(number, line);
    known[number] ||=
      1 + (field.texts ? coder.ofText(field.texts[number], line) : coder.ofNumber(number, line));
    return known[number] - 1;
  }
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
