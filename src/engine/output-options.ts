/** The options that say where a verb's value goes. The engine acts on them for every verb alike. */
import { WITH_WEIGHTS } from "../core/objective-table";
import { ALWAYS, type OptionGroup, type Values } from "../language/option";
import { anyText, listOf, PATH, pathEndingIn } from "../language/value-types";
import { FIGURE, HEATMAP, PAGE } from "../render/figure/options";

const JSON_FLAG = {
  json: { incidental: true, summary: "print JSON in place of the summary" },
} as const satisfies OptionGroup;

const OUT = { many: "repeated", incidental: true, writes: true } as const;

export const MATRIX_OUTPUT = {
  out: {
    ...OUT,
    value: pathEndingIn(["csv", "tsv", "mtx", "json", "html", "svg", "pdf", "png"]),
    summary:
      "write the matrix as .csv (wide), .tsv (long) or .mtx; or .json, .html, .svg, .pdf or .png",
  },
  ...JSON_FLAG,
  ...FIGURE,
} as const satisfies OptionGroup;

/** For whatever has groups. */
export const GROUP_OUTPUT = {
  groupNames: {
    value: listOf(anyText("NAME", "a name, or a space to leave one as it is")),
    incidental: true,
    summary: "names for the groups, from number 1 on",
  },
  profiles: {
    value: pathEndingIn(["csv"]),
    incidental: true,
    writes: true,
    summary: "write what each group favours and rejects, and what all share, as .csv",
  },
} as const satisfies OptionGroup;

export const CERTIFYING = {
  certificate: {
    value: pathEndingIn(["json"]),
    only: WITH_WEIGHTS,
    notWith: { noBound: ALWAYS },
    incidental: true,
    writes: true,
    summary: "write the clustering and the proof of its bound as .json, for verify to check",
  },
} as const satisfies OptionGroup;

/** For the verbs that give one clustering. */
export const DESCRIBING = {
  against: {
    value: { ...PATH, placeholder: "NAME" },
    many: "repeated",
    summary: "cross-tabulate the groups with an annotation or an earlier result",
  },
  ...GROUP_OUTPUT,
  ...HEATMAP,
} as const satisfies OptionGroup;

export const RESULT_OUTPUT = {
  out: {
    ...OUT,
    value: pathEndingIn(["csv", "json", "html", "svg", "pdf", "png"]),
    summary: "write the result as .csv, .json, .html, .svg, .pdf or .png",
  },
  ...JSON_FLAG,
  ...PAGE,
} as const satisfies OptionGroup;

export type OutputOptions = Values<typeof MATRIX_OUTPUT & typeof GROUP_OUTPUT & typeof CERTIFYING>;
