/** A bundle of its own, so that a command that reads no Parquet does not have to load it. */
export { parquetMetadataAsync, parquetScan, parquetSchema } from "hyparquet";
export { compressors } from "hyparquet-compressors";
export { parquetHeader } from "hyparquet/src/column.js";
