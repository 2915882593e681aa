import type { Format } from "./format";
import { delimitedText } from "./readers/delimited-text";
import { excel } from "./readers/excel";
import { gct } from "./readers/gct";
import { json } from "./readers/json";
import { konect } from "./readers/konect";
import { matrixMarket } from "./readers/matrix-market";
import { npy } from "./readers/npy";
import { npz } from "./readers/npz";
import { parquet } from "./readers/parquet";
import { scipySparse } from "./readers/scipy-sparse";
import { zipArchive } from "./readers/zip-archive";

/** Every format that is read. The first that knows a file reads it, so the general ones come last. */
export const FORMATS: readonly Format[] = [
  excel,
  scipySparse,
  npz,
  zipArchive,
  npy,
  parquet,
  matrixMarket,
  gct,
  konect,
  json,
  delimitedText,
];
