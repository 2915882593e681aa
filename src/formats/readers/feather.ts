import type { Content } from "../bytes/content";
import { type DataFrame, checkDataFrame, dataFrameTable } from "../data-frame";
import { type Format, TABLE_OPTIONS } from "../format";
import { type Job, checkIn, decoding } from "../job";
import { checkLimit } from "../limits";
import { pandasIndex } from "../pandas-index";
import { type Seekable, bytesAt } from "../source";

const FILE_MAGIC = "ARROW1\0\0";
const RECORD_BATCH = 3;
/** The places of fields in the tables of Arrow's Message.fbs. */
const MESSAGE = { type: 1, header: 2, bodyLength: 3 };
const BATCH = { rows: 0, nodes: 1 };

/** Feather 2, which is Arrow's file format, and Arrow's stream format. */
export const feather: Format = {
  kind: "binary",
  endings: ["feather", "arrow", "arrows"],
  // A stream starts with a mark and a length.
  signature: /^ARROW1\0\0|^\xff{4}[^]{3}\0/,
  options: TABLE_OPTIONS,
  read: async (content, job) =>
    dataFrameTable(await decoding(job, "Feather file", () => openFeather(content, job)), job),
};

async function openFeather(content: Content, job: Job): Promise<DataFrame> {
  const bytes = await content.seekable();
  const size = measure(bytes, content.opening.startsWith(FILE_MAGIC) ? FILE_MAGIC.length : 0);
  checkDataFrame(size.rows, size.fields, size.filled, job);
  checkLimit("binary", bytes.size, job.name);
  // The library unpacks every batch at once, before a layout can be told.
  checkLimit("cellsAtOnce", size.filled, job.name);

  const [{ CompressionType, setCompressionCodec, tableFromIPC }, lz4, zstd] = await Promise.all([
    import("../libraries/flechette"),
    import("lz4js"),
    import("fzstd"),
  ]);
  let unpacked = 0;
  const register = (
    type: 0 | 1,
    unpack: (packed: Uint8Array, length: number) => Uint8Array,
  ): void =>
    setCompressionCodec(type, {
      encode: (plain) => plain,
      decode(packed, length = 0) {
        checkIn(job, "Unpacking");
        checkLimit("binary", (unpacked += length), job.name);
        const plain = unpack(packed, length);
        if (plain.length !== length) throw new Error("a buffer is not as long as it claims");
        // The numbers in it must start at a multiple of their size.
        return plain.byteOffset === 0 ? plain : plain.slice();
      },
    });
  register(CompressionType.LZ4_FRAME, lz4.decompress);
  register(CompressionType.ZSTD, (packed) => zstd.decompress(packed));
  const table = tableFromIPC(bytesAt(bytes, 0, bytes.size), { useBigInt: true, useDate: true });

  const rows = table.numRows;
  const stored = table.schema.fields.map(({ name }) => name);
  if (rows !== size.rows) throw new Error("its footer and its batches disagree");
  const note = table.schema.metadata?.get("pandas");
  const { order, names, indexLevels, unstored } = pandasIndex(note, stored, rows);
  const columns = [
    ...unstored(0, rows),
    ...order.map((place) => table.getChildAt(place).toArray()),
  ];
  return {
    format: "Feather",
    names,
    indexLevels,
    hasRangeIndex: names.length > stored.length,
    rows,
    filled: size.filled,
    groups: () => [{ columns, rows }],
  };
}

/** Walks the headers of the messages, which give the table's size without any of its values. */
function measure(bytes: Seekable, start: number): { rows: number; fields: number; filled: number } {
  const size = { rows: 0, fields: 0, filled: 0 };
  const viewAt = (from: number, length: number): DataView =>
    new DataView(bytesAt(bytes, from, from + length).buffer);
  for (let at = start; at < bytes.size;) {
    let length = viewAt(at, 4).getInt32(0, true);
    if (length === -1) length = viewAt((at += 4), 4).getInt32(0, true);
    if (length === 0) break;
    const view = viewAt(at + 4, length);
    const long = (place: number): number => (place ? Number(view.getBigUint64(place, true)) : 0);
    const follow = (place: number): number => place + view.getUint32(place, true);
    const message = follow(0);
    at += 4 + length + long(fieldPlace(view, message, MESSAGE.bodyLength));
    if (view.getUint8(fieldPlace(view, message, MESSAGE.type)) !== RECORD_BATCH) continue;

    const batch = follow(fieldPlace(view, message, MESSAGE.header));
    const rows = long(fieldPlace(view, batch, BATCH.rows));
    const nodes = follow(fieldPlace(view, batch, BATCH.nodes));
    size.rows += rows;
    size.fields = view.getUint32(nodes, true);
    // A node is a column's length, and its number of nulls.
    for (let node = 0; node < size.fields; node++)
      size.filled += long(nodes + 4 + 16 * node) - long(nodes + 12 + 16 * node);
  }
  return size;
}

/** Where a field of a FlatBuffers table lies, or 0 if it is left out. */
function fieldPlace(view: DataView, table: number, field: number): number {
  const layout = table - view.getInt32(table, true);
  const slot = 4 + 2 * field;
  const offset = slot < view.getUint16(layout, true) ? view.getUint16(layout + slot, true) : 0;
  return offset && table + offset;
}
