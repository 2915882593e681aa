import type { Dataset } from "../core/dataset";
import { InputError } from "../core/errors";

/** A wide table, a long table and Matrix Market, by their files' endings. */
export const MATRIX_OUTPUTS = ["csv", "tsv", "mtx"] as const;
export type MatrixOutput = (typeof MATRIX_OUTPUTS)[number];

export interface WrittenMatrix {
  /** The file's text, made piece by piece as it is asked for. Write it as UTF-8. */
  readonly chunks: Iterable<string>;
  /** What the format cannot hold, and the options needed to read the file back the same. */
  readonly notices: readonly string[];
}

export function writeMatrix(dataset: Dataset, output: MatrixOutput): WrittenMatrix {
  throw new InputError(`${dataset.reading.source} cannot be written as .${output}.`);
}
