import type { ColumnMetaData, FileMetaData } from "hyparquet";
import { type Format, TABLE_OPTIONS } from "../format";
import { type Job, checkIn, decoding } from "../job";
import { LIMITS, checkLimit } from "../limits";
import { type CellRows, cellTable } from "../table/cell-table";
import type { Table } from "../table/table";

/** What pandas calls an index that has no name. */
const UNNAMED_INDEX = /^__index_level_\d+__$/;

export const parquet: Format = {
  kind: "binary",
  endings: ["parquet"],
  // eslint-disable-next-line no-control-regex -- the first page's header follows the magic
  signature: /^PAR1\x15/,
  options: TABLE_OPTIONS,
  read: async ({ stream }, job) => parquetTable(await stream.whole("binary", job), job),
};

async function parquetTable(bytes: Uint8Array<ArrayBuffer>, job: Job): Promise<Table> {
  const [{ parquetMetadata, parquetScan, parquetSchema }, { compressors }] = await Promise.all([
    import("hyparquet"),
    import("hyparquet-compressors"),
  ]);
  const { metadata, names, scan } = await decoding(job, "Parquet file", async () => {
    const metadata = parquetMetadata(bytes.buffer);
    checkLimit("entries", Number(metadata.num_rows), job.name);
    for (const group of metadata.row_groups) {
      checkLimit("binary", Number(group.total_byte_size), job.name);
      checkLimit("entries", Number(group.num_rows), job.name);
      for (const { meta_data: chunk } of group.columns) if (chunk) await checkPages(bytes, chunk);
    }
    const stored = parquetSchema(metadata).children.map(({ element }) => element.name);
    const index = pandasIndex(metadata).filter((name) => stored.includes(name));
    const names = [...new Set([...index, ...stored])];
    return {
      metadata,
      names,
      scan: await parquetScan({ file: bytes.buffer, metadata, compressors }),
    };
  });

  const count = Number(metadata.num_rows);
  async function* batches(): AsyncGenerator<CellRows> {
    yield [names.map((name) => (UNNAMED_INDEX.test(name) ? "" : name))];
    for (const range of scan.ranges) {
      const columns: ArrayLike<unknown>[] = [];
      for (const column of names) {
        checkIn(job, "Reading rows", range.rowStart / count);
        const read = async (): Promise<ArrayLike<unknown>> => {
          const cells = await scan.readColumn({ column, ...range });
          if (cells.length !== range.rowEnd - range.rowStart)
            throw new Error(`${column} is incomplete`);
          return cells;
        };
        columns.push(await decoding(job, "Parquet file", read));
      }
      yield rowsOf(columns, range.rowEnd - range.rowStart);
    }
  }
  return cellTable(
    { format: "Parquet", structure: "named", count: count + 1, firstLine: 0, batches },
    job,
  );
}

/** The library trusts each page's header, and loops for ever on one that lacks a length. */
async function checkPages(bytes: Uint8Array, chunk: ColumnMetaData): Promise<void> {
  const { parquetHeader } = await import("hyparquet/src/column.js");
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const size = Number(chunk.total_compressed_size);
  const reader = { view: new DataView(bytes.buffer, start, size), offset: 0 };
  const check = (count: unknown, most: number | bigint): void => {
    const fits = typeof count === "number" && count >= 0 && count <= most;
    if (!fits) throw new Error(`a page of ${chunk.path_in_schema.join(".")} has impossible sizes`);
  };
  for (let values = 0; values < chunk.num_values && reader.offset < size - 1;) {
    const header = parquetHeader(reader);
    const { compressed_page_size: packed, data_page_header_v2: newer } = header;
    check(packed, size - reader.offset);
    check(header.uncompressed_page_size, LIMITS.binary[0]);
    const page = newer ?? header.data_page_header;
    if (page) check(page.num_values, chunk.num_values);
    else check(header.dictionary_page_header?.num_values, 8 * header.uncompressed_page_size);
    if (newer) {
      check(newer.num_nulls, newer.num_values);
      check(newer.definition_levels_byte_length, packed);
      check(newer.repetition_levels_byte_length, packed);
    }
    values += page?.num_values ?? 0;
    reader.offset += packed;
  }
}

/** pandas stores its index as the last columns, and names them in the file's metadata. */
function pandasIndex({ key_value_metadata: notes }: FileMetaData): string[] {
  const note = notes?.find(({ key }) => key === "pandas")?.value;
  const index: unknown[] = note ? (JSON.parse(note).index_columns ?? []) : [];
  return index.filter((column) => typeof column === "string");
}

function* rowsOf(columns: readonly ArrayLike<unknown>[], length: number): CellRows {
  const cells = new Array<unknown>(columns.length);
  for (let row = 0; row < length; row++) {
    for (let field = 0; field < columns.length; field++) cells[field] = columns[field][row];
    yield cells;
  }
}
