import { type Job, fault } from "./job";

/** A format that we do not read: what it is, how to convert it, and how it is known. */
type Foreign = readonly [what: string, advice: string, opening: RegExp, ending?: RegExp];

const viaPandas = (reader: string): string =>
  `In Python, run pandas.${reader}(FILE).to_csv("matrix.csv")`;
const SAVE_AS = "Open it in a spreadsheet, and save it as .xlsx or .csv";
const REPACK = "Unpack it first, or pack the one file with gzip";
const NEVER = /(?!)/;

/* eslint-disable no-control-regex -- these are the bytes that the files start with */
const FOREIGN: readonly Foreign[] = [
  ["an old Excel workbook (.xls)", SAVE_AS, /^\xd0\xcf\x11\xe0/],
  [
    "an AnnData file (.h5ad)",
    'In Python, run anndata.read_h5ad(FILE).to_df().to_csv("matrix.csv")',
    NEVER,
    /\.h5ad$/i,
  ],
  [
    "an HDF5 file (.h5, .h5ad or .loom)",
    "Write its matrix as CSV or Matrix Market with h5py or scanpy; from 10x, give the folder",
    /^\x89HDF/,
    /\.(h5|hdf5|loom)$/i,
  ],
  [
    "an R workspace (.RData)",
    'In R, run load(FILE), then write.csv(x, "matrix.csv")',
    /^RD[XA][23]\n/,
    /\.(rdata|rda)$/i,
  ],
  ["an R object (.rds)", 'In R, run write.csv(readRDS(FILE), "matrix.csv")', /^X\n\0\0/, /\.rds$/i],
  ["a MATLAB file (.mat)", 'In MATLAB, run writematrix(x, "matrix.csv")', /^MATLAB \d\.\d MAT/],
  ["a Python pickle (.pkl)", viaPandas("read_pickle"), /^\x80[\x02-\x05]/, /\.(pkl|pickle)$/i],
  ["an Arrow or Feather file", viaPandas("read_feather"), /^(ARROW1\0|FEA1\0)/, /\.feather$/i],
  ["an SPSS file (.sav)", viaPandas("read_spss"), /^\$FL[23]@/, /\.sav$/i],
  ["a Stata file (.dta)", viaPandas("read_stata"), /^<stata_dta>/, /\.dta$/i],
  ["a SAS file (.sas7bdat)", viaPandas("read_sas"), NEVER, /\.sas7bdat$/i],
  ["an SQLite database", "Export a table with sqlite3 -header -csv", /^SQLite format 3\0/],
  ["a tar archive", REPACK, /^[^]{257}ustar[\0 ]/],
  ["a bzip2 file (.bz2)", REPACK, /^BZh\d1AY/],
  ["an xz file (.xz)", REPACK, /^\xfd7zXZ/],
  ["a Zstandard file (.zst)", REPACK, /^\x28\xb5\x2f\xfd/],
  ["a 7-Zip or RAR archive", REPACK, /^(7z\xbc\xaf|Rar!\x1a)/],
  ["a PDF document", "Save its table as CSV", /^%PDF-/],
  ["UTF-32 text", "Save it as UTF-8", /^(\xff\xfe\0\0|\0\0\xfe\xff)/],
  [
    "a web page or XML",
    "Download the data file itself, or save the table as CSV",
    /^(\xef\xbb\xbf)?\s*<(!doctype|html|\?xml)/i,
  ],
  ["a Git LFS pointer", "Run git lfs pull", /^version https:\/\/git-lfs/],
];
/* eslint-enable no-control-regex */

export function refuseForeign(text: string, job: Job): void {
  const match = FOREIGN.find(
    ([, , opening, ending]) => opening.test(text) || ending?.test(job.name),
  );
  if (match) throw fault(job, `this is ${match[0]}, which Bicluster does not read. ${match[1]}.`);
}
