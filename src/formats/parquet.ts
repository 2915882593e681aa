import type { FileMetaData } from "hyparquet";
import { type Job, checkIn, decoding } from "./job";
import { checkLimit } from "./limits";
import { type CellRows, cellTable } from "./table/cell-table";
import type { Table } from "./table/table";

/** What pandas calls an index that has no name. */
const UNNAMED_INDEX = /^__index_level_\d+__$/;

export async function parquetTable(bytes: Uint8Array<ArrayBuffer>, job: Job): Promise<Table> {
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
