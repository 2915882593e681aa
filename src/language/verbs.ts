/** The one table of verbs. It drives the parser, help, the editor's aids and the reference page. */
import { BUDGET, CHANCE, CONTENDER, COUNT, GUARANTEE, LIMIT, METHOD, NO_BOUND } from "./options";
import {
  flagOf,
  READING,
  RESTARTS,
  SEED,
  THREADS,
  type Option,
  type OptionGroup,
  type Values,
} from "./options";
import { listOf, number, PATH, pathEndingIn, rangeOf, whole } from "./values";

export interface Verb {
  readonly summary: string;
  /** What follows the verb, as help shows it. Brackets make it optional. */
  readonly operand?: "SOURCE" | "[SOURCE]" | "NAME" | "NOTEBOOK" | "[VERB]";
  readonly options: OptionGroup;
  readonly example: string;
  /** Where it works, if not in both places. */
  readonly only?: Place;
  /** It makes nothing that `NAME =` could name. */
  readonly valueless?: true;
}

export type Place = "cell" | "terminal";

const MATRIX_ENDINGS = ["csv", "tsv", "mtx", "json", "html", "svg", "png"] as const;
const RESULT_ENDINGS = ["csv", "json", "html", "svg", "png"] as const;

const JSON_FLAG = { json: { summary: "print JSON in place of the summary" } } as const;

const MATRIX_OUTPUT = {
  out: {
    value: pathEndingIn(MATRIX_ENDINGS),
    many: "repeated",
    summary: "write the matrix as .csv (wide), .tsv (long) or .mtx; or .json, .html, .svg or .png",
  },
  ...JSON_FLAG,
} as const;

const RESULT_OUTPUT = {
  out: {
    value: pathEndingIn(RESULT_ENDINGS),
    many: "repeated",
    summary: "write the result as .csv, .json, .html, .svg or .png",
  },
  ...JSON_FLAG,
} as const;

/** The paper's experiment. */
export const PLANTED = { rows: 100, columns: 50, k: 5, noise: 0, density: 1 } as const;
export const SWEPT = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] as const;

export const VERBS = {
  load: {
    summary: "Reads a matrix, and shows it unclustered with how it was read.",
    operand: "SOURCE",
    options: { ...MATRIX_OUTPUT, ...READING },
    example: "load senate-109.csv --column-info senate-109-votes.csv",
  },
  generate: {
    summary: "Makes the paper's planted matrix: random clusters, with some signs flipped.",
    options: {
      rows: { value: COUNT, summary: `${PLANTED.rows} by default` },
      columns: { value: COUNT, summary: `${PLANTED.columns} by default` },
      k: { value: COUNT, summary: `the clusters to plant; ${PLANTED.k} by default` },
      noise: {
        value: CHANCE,
        summary: `the chance of a flipped sign; ${PLANTED.noise} by default`,
      },
      density: {
        value: number("P", "a number above 0, up to 1", (value) => value > 0 && value <= 1),
        summary: `the share of entries that are not missing; ${PLANTED.density} by default`,
      },
      ...SEED,
      ...MATRIX_OUTPUT,
    },
    example: "generate --rows 200 --columns 80 --k 4 --noise 0.1 --out planted.csv",
  },
  cluster: {
    summary: "Clusters the rows and columns together, and proves how good the answer is.",
    operand: "SOURCE",
    options: {
      ...LIMIT,
      ...METHOD,
      ...SEED,
      ...BUDGET,
      ...RESTARTS,
      ...GUARANTEE,
      start: {
        value: PATH,
        many: "spread",
        methods: ["best"],
        summary: "fuse earlier results (.json, .csv or names) and go on from them",
      },
      shuffles: {
        value: whole(1, 10_000),
        summary: "also solve N copies with the signs shuffled, to show what chance alone gives",
      },
      ...NO_BOUND,
      ...THREADS,
      ...RESULT_OUTPUT,
      ...READING,
    },
    example: "cluster senate-109.csv --k 3 --out blocs.html",
  },
  sweep: {
    summary: "Plots agreements against k, and suggests a k.",
    operand: "SOURCE",
    options: {
      k: { value: rangeOf(COUNT), summary: "the limits to try: 2..12 by default, or a list" },
      ...METHOD,
      ...SEED,
      ...BUDGET,
      ...NO_BOUND,
      ...THREADS,
      ...RESULT_OUTPUT,
      ...READING,
    },
    example: "sweep southern-women.csv --k 2..6",
  },
  compare: {
    summary: "Runs the methods side by side: agreements, clusters, time, and the bound.",
    operand: "[SOURCE]",
    options: {
      methods: {
        value: listOf(CONTENDER),
        summary: "those to run, all by default; bilinear:5 limits that one to 5 clusters",
      },
      ...LIMIT,
      ...SEED,
      ...BUDGET,
      ...RESTARTS,
      noise: {
        value: listOf(CHANCE),
        summary:
          "plant new matrices at each of these levels, shaped like a generated SOURCE or, without one, like the paper's",
      },
      repeats: {
        value: whole(1, 10_000),
        summary: "with --noise, the matrices to average at each level; 1 by default",
      },
      ...NO_BOUND,
      ...THREADS,
      ...RESULT_OUTPUT,
      ...READING,
    },
    example: "compare southern-women.csv",
  },
  score: {
    summary: "Gives the same report for a clustering that you already have.",
    operand: "SOURCE",
    options: {
      clusters: {
        value: PATH,
        required: true,
        summary: "a result (.json, .csv or a name), or a table of side, id and cluster",
      },
      k: { value: COUNT, summary: "judge it against clusterings with at most N clusters" },
      ...NO_BOUND,
      ...THREADS,
      ...RESULT_OUTPUT,
      ...READING,
    },
    example: "score senate-109.csv --clusters blocs.csv",
  },
  export: {
    summary: "Writes a named matrix or result.",
    operand: "NAME",
    options: {
      out: {
        ...MATRIX_OUTPUT.out,
        required: true,
        summary: "a .csv, .json, .html, .svg or .png file; for a matrix, also .tsv or .mtx",
      },
    },
    example: "export blocs --out blocs.csv",
    only: "cell",
    valueless: true,
  },
  run: {
    summary: "Runs a notebook and saves its outputs.",
    operand: "NOTEBOOK",
    options: {
      out: { value: pathEndingIn(["ipynb"]), summary: "save to this notebook, and not in place" },
      ...THREADS,
    },
    example: "run getting-started.ipynb --out done.ipynb",
    only: "terminal",
    valueless: true,
  },
  help: {
    summary: "Lists the verbs, or one verb's options.",
    operand: "[VERB]",
    options: {},
    example: "help cluster",
    valueless: true,
  },
} as const satisfies Record<string, Verb>;

export type VerbName = keyof typeof VERBS;
export type OptionsOf<Name extends VerbName> = Values<(typeof VERBS)[Name]["options"]>;
export const VERB_NAMES = Object.keys(VERBS) as VerbName[];

export function isVerb(word: string | undefined): word is VerbName {
  return word !== undefined && Object.hasOwn(VERBS, word);
}

export function verbsFor(place: Place): VerbName[] {
  return VERB_NAMES.filter((name) => ((VERBS[name] as Verb).only ?? place) === place);
}

/** The key and the entry of one of a verb's options, from a word such as `--row-info`. */
export function findOption(verb: VerbName, flag: string): [string, Option] | undefined {
  return Object.entries<Option>(VERBS[verb].options).find(([key]) => flagOf(key) === flag);
}
