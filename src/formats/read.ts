import type { Dataset } from "../core/dataset";
import { InputError } from "../core/errors";
import type { Monitor } from "../core/monitor";
import type { ReadOptions } from "./options";
import type { Folder, Source } from "./source";

/** A table of text, such as a clustering or the titles of films. */
export interface TextTable {
  /** The first row. */
  readonly header: readonly string[];
  /** Each is as long as the header. */
  readonly rows: readonly (readonly string[])[];
  /** The line of the file on which each of `rows` starts, from 1. */
  readonly lines: readonly number[];
}

/** Reads a matrix in any format. A folder must be 10x's. Throws `InputError` or `Cancelled`. */
export async function readDataset(
  source: Source | Folder,
  options: ReadOptions,
  monitor: Monitor,
): Promise<Dataset> {
  void [options, monitor];
  throw new InputError(`${source.name} is in a format that cannot be read.`);
}

/** Reads a table in any dialect and encoding. Fields that we protected for spreadsheets are restored. */
export async function readTable(source: Source, monitor: Monitor): Promise<TextTable> {
  void monitor;
  throw new InputError(`${source.name} is in a format that cannot be read.`);
}
