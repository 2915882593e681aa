/** The options that overrule what the readers detect. */
import type { OptionGroup, Values } from "../language/option";
import { anyText, decimal, inWords, listOf, oneOf, PATH, YES_OR_NO } from "../language/values";
import type { ValueKind } from "../language/values";
import { PREPARING, type Preparation } from "./prepare/preparation";
import type { Source } from "./source";

/** The values of `--sign` other than a number. */
export const SIGN_RULES = ["mean", "median", "row-mean", "column-mean", "nonzero"] as const;

const FIELD = anyText("FIELD", "a field's name, or its position from 1");
const VALUES = listOf(anyText("VALUE", "a value as it is typed in the file"));

const SIGN: ValueKind<(typeof SIGN_RULES)[number] | number> = {
  placeholder: "RULE",
  expects: inWords([...SIGN_RULES, "a number"]),
  choices: SIGN_RULES,
  parse: (text) => oneOf(SIGN_RULES).parse(text) ?? decimal("", "", () => true).parse(text),
};

export const READING = {
  layout: { value: oneOf(["wide", "long"]), summary: "a grid, or one entry a line" },
  delimiter: {
    value: {
      ...anyText("TEXT", "the characters between fields"),
      choices: ["comma", "tab", "semicolon", "bar", "space"],
    },
    summary: "what separates the fields: comma, tab, semicolon, bar, space, or the characters",
  },
  decimal: { value: oneOf(["point", "comma"]), summary: "the decimal mark, as in 1.25 or 1,25" },
  header: { value: YES_OR_NO, summary: "whether the first line names the fields" },
  ids: { value: YES_OR_NO, summary: "whether a wide table's first field names the rows" },
  sheet: {
    value: anyText("NAME", "a sheet's name, or its position from 1"),
    summary: "a workbook's sheet or a .npz file's array, by name or position; the first by default",
  },
  /** It comes before `sign`, `rowInfo` and `columnInfo` apply. */
  transpose: { summary: "swap rows and columns" },
  row: { value: FIELD, summary: "a long table's field of row ids, by name or position from 1" },
  column: { value: FIELD, summary: "a long table's field of column ids" },
  value: {
    value: FIELD,
    summary: "a long table's field of values, or none for a bare list of pairs",
  },
  drop: {
    value: listOf(FIELD),
    summary: "a wide table's columns that describe the rows: kept as annotations, not clustered",
  },
  /** In these three, numbers match by value, and words in any case. */
  missing: { value: VALUES, summary: "values that count for nothing" },
  positive: { value: VALUES, summary: "values that are +" },
  negative: { value: VALUES, summary: "values that are −" },
  sign: {
    value: SIGN,
    summary:
      "the threshold, above which is + and the rest −: mean, median, row-mean, column-mean or a number; or nonzero",
  },
  weighted: { summary: "an entry counts by its distance from the threshold, not as 1" },
  absent: { value: oneOf(["missing", "negative"]), summary: "what an unlisted pair is" },
  rowInfo: { value: PATH, summary: "a table of row id, title and further annotations" },
  columnInfo: { value: PATH, summary: "a table of column id, title and further annotations" },
  ...PREPARING,
} as const satisfies OptionGroup;

type Reading = Omit<typeof READING, keyof Preparation>;

/** The options as the readers take them: each file that one names has been opened. */
export type ReadOptions = Preparation & {
  readonly [Key in keyof Reading]?: Reading[Key] extends { value: { isPath: true } }
    ? Source
    : Values<Reading>[Key];
};
