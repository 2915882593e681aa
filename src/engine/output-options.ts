/** The options that say where a verb's value goes. The engine acts on them for every verb alike. */
import type { OptionGroup } from "../language/option";
import { PATH, pathEndingIn } from "../language/values";

const JSON_FLAG = {
  json: { incidental: true, summary: "print JSON in place of the summary" },
} as const satisfies OptionGroup;

const OUT = { many: "repeated", incidental: true, writes: true } as const;

export const MATRIX_OUTPUT = {
  out: {
    ...OUT,
    value: pathEndingIn(["csv", "tsv", "mtx", "json", "html", "svg", "png"]),
    summary: "write the matrix as .csv (wide), .tsv (long) or .mtx; or .json, .html, .svg or .png",
  },
  ...JSON_FLAG,
} as const satisfies OptionGroup;

/** For the verbs that give one clustering. */
export const DESCRIBING = {
  against: {
    value: { ...PATH, placeholder: "NAME" },
    many: "repeated",
    summary: "cross-tabulate the groups with an annotation or an earlier result",
  },
} as const satisfies OptionGroup;

export const RESULT_OUTPUT = {
  out: {
    ...OUT,
    value: pathEndingIn(["csv", "json", "html", "svg", "png"]),
    summary: "write the result as .csv, .json, .html, .svg or .png",
  },
  ...JSON_FLAG,
} as const satisfies OptionGroup;
