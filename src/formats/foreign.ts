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
  ["an old Excel workbook (.xls), or one with a password", SAVE_AS, /^\xd0\xcf\x11\xe0/],
  [
    "an HDF5 file that is not AnnData's, 10x's or BIOM's",
    "In Python, read it with h5py or scanpy, and save its matrix as .h5ad or CSV",
    /^\x89HDF/,
  ],
  [
    "an R file saved as text",
    "In R, save it again without ascii = TRUE",
    /^(RDA[23]\r?\n)?A\r?\n[23]\r?\n\d{6}\r?\n/,
  ],
  ["a MATLAB file (.mat)", 'In MATLAB, run writematrix(x, "matrix.csv")', /^MATLAB \d\.\d MAT/],
  ["a Python pickle (.pkl)", viaPandas("read_pickle"), /^\x80[\x02-\x05]/, /\.(pkl|pickle)$/i],
  ["a Feather file of version 1", viaPandas("read_feather"), /^FEA1\0/],
  ["an SPSS file (.sav)", viaPandas("read_spss"), /^\$FL[23]@/, /\.sav$/i],
  ["a Stata file (.dta)", viaPandas("read_stata"), /^<stata_dta>/, /\.dta$/i],
  ["a SAS file (.sas7bdat)", viaPandas("read_sas"), NEVER, /\.sas7bdat$/i],
  ["an SQLite database", "Export a table with sqlite3 -header -csv", /^SQLite format 3\0/],
  ["a tar archive", REPACK, /^[^]{257}ustar[\0 ]/],
  ["a Zstandard file (.zst)", REPACK, /^\x28\xb5\x2f\xfd/],
  ["a 7-Zip or RAR archive", REPACK, /^(7z\xbc\xaf|Rar!\x1a)/],
  ["a PDF document", "Save its table as CSV", /^%PDF-/],
  ["UTF-32 text", "Save it as UTF-8", /^(\xff\xfe\0\0|\0\0\xfe\xff)/],
  [
    "a web page or XML",
    "Download the data file itself, or save the table as CSV",
    /^(\xef\xbb\xbf)?\s*<(!doctype|html|\?xml)/i,
  ],
  [
    "a Pajek network",
    'In Python, run networkx.to_pandas_edgelist(networkx.read_pajek(FILE)).to_csv("edges.csv")',
    /^(\xef\xbb\xbf)?(\s*%[^\r\n]*[\r\n])*\s*\*(vertices\s+\d|network\b)/i,
  ],
  [
    "a UCINET DL file",
    "In UCINET, export it to Excel",
    /^(\xef\xbb\xbf)?\s*dl[\s,]+(n[rcm]?[ =]+\d|format\s*=)/i,
  ],
  [
    "a LIBSVM file",
    'In Python, run scipy.sparse.save_npz("matrix.npz", sklearn.datasets.load_svmlight_file(FILE)[0])',
    /^(#[^\n]*\n)*[-+\d.,eE]+([ \t]+(qid|\d+):[-+\d.eE]+)+[ \t]*([#\r\n]|[\d:]*$)/,
  ],
  [
    "a GEO SOFT file",
    "Take the series matrix file",
    /^\^(DATABASE|SERIES|DATASET|PLATFORM|SAMPLE) = /,
  ],
  [
    "mothur's compressed count table",
    "In mothur, run count.seqs(count=FILE, compress=f)",
    /^#Compressed Format: groupIndex/,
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
