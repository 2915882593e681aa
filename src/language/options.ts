/** Every option, in the groups that verbs share. A key such as `rowInfo` is typed `--row-info`. */
import { METHODS, type Method } from "../core/solution";
import { SIGN_RULES } from "../formats/options";
import { inWords, listOf, number, oneOf, PATH, positive, whole, words } from "./values";
import { YES_OR_NO, type ValueKind } from "./values";

export interface Option {
  readonly summary: string;
  /** Without one, the option is a flag. */
  readonly value?: ValueKind<unknown>;
  /** "repeated": the option may come again. "spread": it may also take several words at once. */
  readonly many?: "repeated" | "spread";
  readonly required?: true;
  /** The only methods that use it. */
  readonly methods?: readonly Method[];
}

export type OptionGroup = Readonly<Record<string, Option>>;

type ValueOf<Entry> = Entry extends { value: ValueKind<infer Value> }
  ? Entry extends { many: string }
    ? readonly Value[]
    : Value
  : boolean;

/** A group's options once they are parsed. */
export type Values<Group> = { readonly [Key in keyof Group]?: ValueOf<Group[Key]> };

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Those of `options` that belong to `group`. */
export function pick<Options extends object, Group extends object>(
  options: Options,
  group: Group,
): Pick<Options, keyof Options & keyof Group> {
  const entries = Object.entries(options).filter(([key]) => key in group);
  return Object.fromEntries(entries) as Pick<Options, keyof Options & keyof Group>;
}

export const COUNT = whole(1, 1_000_000_000);
export const CHANCE = number("P", "a number from 0 to 1", (value) => value >= 0 && value <= 1);
const FIELD = words("FIELD", "a field's name, or its position from 1");
const VALUES = listOf(words("VALUE", "a value as it is typed in the file"));

const SIGN: ValueKind<(typeof SIGN_RULES)[number] | number> = {
  placeholder: "RULE",
  expects: inWords([...SIGN_RULES, "a number"]),
  choices: SIGN_RULES,
  parse: (text) => oneOf(SIGN_RULES).parse(text) ?? number("", "", () => true).parse(text),
};

export const READING = {
  layout: { value: oneOf(["wide", "long"]), summary: "a grid, or one entry a line" },
  delimiter: {
    value: {
      ...words("TEXT", "the characters between fields"),
      choices: ["comma", "tab", "semicolon", "bar", "space"],
    },
    summary: "what parts the fields: comma, tab, semicolon, bar, space, or the characters",
  },
  decimal: { value: oneOf(["point", "comma"]), summary: "the decimal mark, as in 1.25 or 1,25" },
  header: { value: YES_OR_NO, summary: "whether the first line names the fields" },
  ids: { value: YES_OR_NO, summary: "whether a wide table's first field names the rows" },
  sheet: {
    value: words("NAME", "a sheet's name, or its position from 1"),
    summary: "a workbook's sheet or a .npz file's array, by name or position; the first by default",
  },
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
} as const satisfies OptionGroup;

export const DEFAULT_SEED = 1;

export const SEED = {
  seed: {
    value: whole(0, Number.MAX_SAFE_INTEGER),
    summary: `the same seed gives the same answer; ${DEFAULT_SEED} by default`,
  },
} as const satisfies OptionGroup;

export const LIMIT = {
  k: { value: COUNT, summary: "at most N clusters; without it, any number, or 10 for bilinear" },
} as const satisfies OptionGroup;

export const METHOD = {
  method: { value: oneOf(METHODS), summary: "how to search; best by default" },
} as const satisfies OptionGroup;

/** How hard each method works. */
export const BUDGET = {
  effort: { value: positive("X"), summary: "X times the default work" },
  time: { value: positive("S"), summary: "search for S seconds, which is not repeatable" },
  rank: { value: COUNT, methods: ["bilinear"], summary: "the paper's r; 4 by default" },
  samples: { value: COUNT, methods: ["bilinear"], summary: "points to draw; 10,000 by default" },
} as const satisfies OptionGroup;

export const RESTARTS = {
  restarts: { value: COUNT, methods: ["pivot"], summary: "runs, of which the best is kept" },
} as const satisfies OptionGroup;

export const GUARANTEE = {
  delta: {
    value: number("D", "a number from 0 up to 1, such as 0.05", (value) => value >= 0 && value < 1),
    methods: ["best", "bilinear"],
    summary:
      "best goes on, within its budget, until agreements ≥ (1 − D) × bound; bilinear runs Algorithm 4, or 5 without --k",
  },
  epsilon: { value: positive("E"), methods: ["bilinear"], summary: "walk the paper's whole ε-net" },
} as const satisfies OptionGroup;

export const THREADS = {
  threads: { value: whole(1, 256), summary: "the most threads to use; one a core by default" },
} as const satisfies OptionGroup;

export const NO_BOUND = {
  noBound: { summary: "skip the proof of how good the answer is" },
} as const satisfies OptionGroup;

/** One line of a comparison: a method, perhaps with a limit on clusters of its own. */
export const CONTENDER: ValueKind<string> = {
  placeholder: "METHOD[:K]",
  expects: `${inWords(METHODS)}, perhaps with a limit on its clusters, as in bilinear:5`,
  choices: METHODS,
  parse: (text) => (splitContender(text) ? text.toLowerCase() : undefined),
};

export function splitContender(text: string): { method: Method; k?: number } | undefined {
  const [, name = "", limit] = /^(\w+)(?::(\d+))?$/.exec(text) ?? [];
  const method = oneOf(METHODS).parse(name);
  if (limit === undefined) return method && { method };
  const k = COUNT.parse(limit);
  return method && k ? { method, k } : undefined;
}
