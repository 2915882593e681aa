/** The options that overrule what the readers detect. */
import type { OptionGroup, Values } from "../language/option";
import { anyText, decimal, inWords, listOf, oneOf, PATH, YES_OR_NO } from "../language/value-types";
import type { ValueType } from "../language/value-types";
import { PREPARING, type Preparation } from "./prepare/preparation";
import type { Source } from "./source";

/** The values of `--sign` other than a number. */
export const SIGN_RULES = ["mean", "median", "row-mean", "column-mean", "nonzero"] as const;

const FIELD = anyText("FIELD", "a field's name, or its position from 1");
const VALUES = listOf(anyText("VALUE", "a value as it is typed in the file"));

const SIGN: ValueType<(typeof SIGN_RULES)[number] | number> = {
  placeholder: "RULE",
  expects: inWords([...SIGN_RULES, "a number"]),
  choices: SIGN_RULES,
  parse: (text) => oneOf(SIGN_RULES).parse(text) ?? decimal("", "", () => true).parse(text),
};

/** Python's, R's and Windows' names for encodings, where the web's standard has another. */
const ENCODING_NAMES = new Map([
  ["utf8sig", "utf-8"],
  ["utf8bom", "utf-8"],
  ["macroman", "macintosh"],
  ["cp874", "windows-874"],
  ["cp932", "shift_jis"],
  ["shiftjis", "shift_jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["cp950", "big5"],
]);

const ENCODING: ValueType<string> = {
  placeholder: "NAME",
  expects: "an encoding's name, such as windows-1251, shift_jis, gbk or macintosh",
  choices: [
    "utf-8",
    "windows-1250",
    "windows-1251",
    "shift_jis",
    "gbk",
    "big5",
    "euc-kr",
    "macintosh",
  ],
  parse(text) {
    const bare = text.toLowerCase().replace(/[-_]/g, "");
    return [ENCODING_NAMES.get(bare) ?? text, text.replaceAll("_", "-"), bare].find(isEncoding);
  },
};

function isEncoding(name: string): boolean {
  try {
    return Boolean(new TextDecoder(name));
  } catch {
    return false;
  }
}

export const READING = {
  layout: {
    value: oneOf(["wide", "long", "lists"]),
    summary: "a grid, one entry a line, or a line that lists each row's columns",
  },
  delimiter: {
    value: {
      ...anyText("TEXT", "the characters between fields"),
      choices: ["comma", "tab", "semicolon", "bar", "space"],
    },
    summary: "what separates the fields: comma, tab, semicolon, bar, space, or the characters",
  },
  encoding: {
    value: ENCODING,
    summary: "the text's encoding, if it is not UTF-8, UTF-16 or Windows-1252",
  },
  decimal: { value: oneOf(["point", "comma"]), summary: "the decimal mark, as in 1.25 or 1,25" },
  header: { value: YES_OR_NO, summary: "whether the first line names the fields" },
  ids: { value: YES_OR_NO, summary: "whether a wide table's first field names the rows" },
  sheet: {
    value: anyText("NAME", "a sheet's name, or its position from 1"),
    summary:
      "a workbook's sheet, an .h5ad's layer, or the array, object or file to read of several; the first by default",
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
export type ReaderOptions = Preparation & {
  readonly [Key in keyof Reading]?: Reading[Key] extends { value: { isPath: true } }
    ? Source
    : Values<Reading>[Key];
};
