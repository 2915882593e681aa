import type { Format } from "./format";
import { anndata } from "./readers/anndata";
import { biomHdf5, biomJson } from "./readers/biom";
import { delimitedText } from "./readers/delimited-text";
import { excel } from "./readers/excel";
import { feather } from "./readers/feather";
import { pythonArray, pythonFrame } from "./readers/from-python";
import { gct } from "./readers/gct";
import { geoSeries } from "./readers/geo";
import { gmt } from "./readers/gmt";
import { json } from "./readers/json-table";
import { konect } from "./readers/konect";
import { matrixMarket } from "./readers/matrix-market";
import { npy } from "./readers/npy";
import { npz } from "./readers/npz";
import { ord } from "./readers/ord";
import { parquet } from "./readers/parquet";
import { rds } from "./readers/rds";
import { scipySparse } from "./readers/scipy-sparse";
import { tenXHdf5 } from "./readers/ten-x-hdf5";
import { zipArchive } from "./readers/zip-archive";

/** Every format that is read. The first that knows a file reads it, so the general ones come last. */
export const FORMATS: readonly Format[] = [
  excel,
  scipySparse,
  npz,
  zipArchive,
  anndata,
  tenXHdf5,
  biomHdf5,
  npy,
  parquet,
  feather,
  rds,
  pythonFrame,
  pythonArray,
  matrixMarket,
  gct,
  geoSeries,
  konect,
  ord,
  gmt,
  biomJson,
  json,
  delimitedText,
];
