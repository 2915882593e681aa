import type { Source } from "./source";

/** The values of `--sign` other than a number. */
export const SIGN_RULES = ["mean", "median", "row-mean", "column-mean", "nonzero"] as const;

/** What overrules detection. Each field is the command-line option of the same name. */
export interface ReadOptions {
  readonly layout?: "wide" | "long";
  /** The characters themselves, `\t`, or one of: comma, tab, semicolon, bar, space. */
  readonly delimiter?: string;
  /** The decimal mark, which tells what `1,250` and `1.250` are. */
  readonly decimal?: "point" | "comma";
  /** Whether the first line names the fields. */
  readonly header?: boolean;
  /** Whether a wide table's first field names the rows. */
  readonly ids?: boolean;
  /** A workbook's sheet, or an array of a `.npz` file, by name or by position from 1. */
  readonly sheet?: string;
  /** Swaps rows and columns before `sign`, `rowInfo` and `columnInfo` apply. */
  readonly transpose?: boolean;
  /** A long table's fields, each by name or by position from 1. `value` may be "none". */
  readonly row?: string;
  readonly column?: string;
  readonly value?: string;
  /** A wide table's columns to keep as annotations, each by name or by position from 1. */
  readonly drop?: readonly string[];
  /** Values as they are typed in the file. Numbers match by value, and words in any case. */
  readonly missing?: readonly string[];
  readonly positive?: readonly string[];
  readonly negative?: readonly string[];
  readonly sign?: (typeof SIGN_RULES)[number] | number;
  readonly weighted?: boolean;
  readonly absent?: "missing" | "negative";
  readonly rowInfo?: Source;
  readonly columnInfo?: Source;
}
