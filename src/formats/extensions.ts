/**
 * The usual endings, without the dot, of the files that hold a matrix. They serve to offer files:
 * a file's format is told from its contents. KONECT's files have none, and are named `out.*`.
 */
export const MATRIX_EXTENSIONS: readonly string[] = [
  ...["csv", "tsv", "tab", "txt", "dat", "data", "base", "edges", "mtx", "gct", "json", "jsonl"],
  ...["xlsx", "parquet", "npy", "npz", "gz"],
];
