import type { ColumnMetaData, FileMetaData } from "hyparquet";
import { type DataFrame, checkDataFrame, dataFrameTable } from "../data-frame";
import { type Format, TABLE_OPTIONS } from "../format";
import { type Job, checkIn, decoding } from "../job";
import { LIMITS, checkLimit } from "../limits";
import { pandasIndex } from "../pandas-index";
import { type Seekable, bytesAt } from "../source";

/** These many rows are read by themselves, so that the sample does not cost a whole row group. */
const FIRST_ROWS = 10_001;

export const parquet: Format = {
  kind: "binary",
  endings: ["parquet"],
  // eslint-disable-next-line no-control-regex -- the first page's header follows the magic
  signature: /^PAR1\x15/,
  options: TABLE_OPTIONS,
  async read(content, job) {
    const bytes = await content.seekable();
    return dataFrameTable(await decoding(job, "Parquet file", () => openParquet(bytes, job)), job);
  },
};

async function openParquet(bytes: Seekable, job: Job): Promise<DataFrame> {
  const { compressors, parquetMetadataAsync, parquetScan, parquetSchema } =
    await import("../libraries/hyparquet");
  const file = {
    byteLength: bytes.size,
    slice: (from: number, to = bytes.size) => bytesAt(bytes, from, to).buffer,
  };
  const metadata = await parquetMetadataAsync(file);
  const rows = Number(metadata.num_rows);
  const stored = parquetSchema(metadata).children.map(({ element }) => element.name);
  const filled = filledCells(metadata);
  checkDataFrame(rows, stored.length, filled, job);
  for (const group of metadata.row_groups) {
    checkLimit("binary", Number(group.total_byte_size), job.name);
    checkLimit("entries", Number(group.num_rows), job.name);
  }
  for (const { columns } of metadata.row_groups) {
    checkIn(job, "Checking pages");
    for (const { meta_data: chunk } of columns) if (chunk) await checkPages(bytes, chunk);
  }

  const note = metadata.key_value_metadata?.find(({ key }) => key === "pandas")?.value;
  const { order, names, indexLevels, unstored } = pandasIndex(note, stored, rows);
  const scan = await parquetScan({ file, metadata, compressors });
  const ranges = scan.ranges.flatMap(({ rowStart, rowEnd }) =>
    rowStart === 0 && rowEnd > 10 * FIRST_ROWS
      ? [
          { rowStart, rowEnd: FIRST_ROWS },
          { rowStart: FIRST_ROWS, rowEnd },
        ]
      : [{ rowStart, rowEnd }],
  );
  const groups: DataFrame["groups"] = async function* () {
    for (const range of ranges) {
      const length = range.rowEnd - range.rowStart;
      const columns: ArrayLike<unknown>[] = [];
      for (const column of order.map((place) => stored[place])) {
        checkIn(job, "Reading rows", range.rowStart / rows);
        const read = async (): Promise<ArrayLike<unknown>> => {
          const cells = await scan.readColumn({ column, ...range });
          if (cells.length !== length) throw new Error(`${column} is incomplete`);
          return cells;
        };
        columns.push(await decoding(job, "Parquet file", read));
      }
      yield { columns: [...unstored(range.rowStart, length), ...columns], rows: length };
    }
  };
  return {
    format: "Parquet",
    names,
    indexLevels,
    hasRangeIndex: names.length > stored.length,
    rows,
    filled,
    groups,
  };
}

function filledCells({ row_groups: groups }: FileMetaData): number {
  let filled = 0;
  for (const { num_rows: rows, columns } of groups) {
    for (const { meta_data: chunk } of columns)
      filled += Math.max(Number(rows) - Number(chunk?.statistics?.null_count ?? 0), 0);
  }
  return filled;
}

/** The library trusts each page's header, and loops for ever on one that lacks a length. */
async function checkPages(bytes: Seekable, chunk: ColumnMetaData): Promise<void> {
  const { parquetHeader } = await import("../libraries/hyparquet");
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const size = Number(chunk.total_compressed_size);
  const reader = { view: new DataView(bytesAt(bytes, start, start + size).buffer), offset: 0 };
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
