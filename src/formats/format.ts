import type { Content } from "./bytes/content";
import type { RawMatrix } from "./entries";
import type { Job } from "./job";
import type { ReaderOptions } from "./reader-options";
import type { Source } from "./source";
import type { Table } from "./table/table";

/** The options that say how a table is laid out. */
export const TABLE_OPTIONS = [
  "layout",
  "header",
  "ids",
  "row",
  "column",
  "value",
  "drop",
] as const satisfies readonly (keyof ReaderOptions)[];

/** A kind of file that holds a matrix. Each is a file in `readers`, and a line in `registry.ts`. */
export interface Format {
  /** Text is decoded to UTF-8 before `signature` or `read` sees it. */
  readonly kind: "text" | "binary";
  /** Without the dot. They put the format in the editor's menus; contents decide how a file is read. */
  readonly endings: readonly string[];
  /** How files with no usual ending are named, with `*` and `?` as in a shell. */
  readonly fileNames?: readonly string[];
  /** Matches the first 1,024 bytes, written one to a character. */
  readonly signature?: RegExp;
  /** Tells formats apart that share a signature, as those in zip and HDF5 containers do. */
  confirms?(content: Content, job: Job): boolean | Promise<boolean>;
  /** Whether text with one of its endings, and no format's signature, is of this format too. */
  readonly claimsEndings?: true;
  /** What messages call a place in it: by default a line of text, or a row of a binary file. */
  readonly unit?: Job["unit"];
  /** The options that it takes, beyond those that no format lists, which apply to all. */
  readonly options: readonly (keyof ReaderOptions)[];
  /**
   * Gives a `Table` if the layout, header and ids are still to be guessed, a `RawMatrix` if the
   * format settles them, or the `ArchiveMember` of an archive that is to be read in its place.
   */
  read(content: Content, job: Job): Promise<Table | RawMatrix | ArchiveMember>;
}

export interface ArchiveMember {
  readonly source: Source;
  /** Those that the archive has not used up. */
  readonly options: ReaderOptions;
}
