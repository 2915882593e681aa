/** The figures of a result, which are stored as they are. */
import type { Reading } from "../core/model/dataset";
import type { Bound, Method } from "../core/solution";

export const SIDES = ["rows", "columns"] as const;
export type Side = (typeof SIDES)[number];

export interface Summary {
  /** The command that reproduces the result. */
  readonly command: string;
  readonly notices: readonly string[];
  /** The command that the last notice ends with, and the options that it adds. */
  readonly advice?: { readonly command: string; readonly options: OptionValues };
  readonly reading: Reading;
  readonly matrix: MatrixSummary;
  readonly strips: Readonly<Record<Side, readonly Strip[]>>;
  readonly clustering?: ClusteringSummary;
  readonly seconds?: Seconds;
}

/** Options by name, without the dashes. A flag is `true`. */
export type OptionValues = Readonly<Record<string, string | true>>;

export interface Seconds {
  readonly read: number;
  readonly search?: number;
  readonly bound?: number;
}

export interface MatrixSummary {
  readonly rows: number;
  readonly columns: number;
  readonly positive: number;
  readonly negative: number;
  readonly missing: number;
  readonly weighted: boolean;
  /** The weight of all entries. Without weights, their number. */
  readonly totalWeight: number;
  readonly absent: "missing" | "negative";
}

/** An annotation that can be drawn as a strip of a few colours. */
export interface Strip {
  readonly name: string;
  /** Its place among the side's annotations. */
  readonly annotation: number;
  /** The commonest values, or ranges of numbers. Any other value counts as one further category. */
  readonly categories: readonly string[];
  /** For numbers: the highest value of each range. */
  readonly limits?: readonly number[];
  /** Its categories are named values that cover most members, so it is shown unasked. */
  readonly prominent: boolean;
  /** For each listed cluster, how many of its members fall in each category, and then in none. */
  readonly makeUp: readonly (readonly number[])[];
}

export interface ClusteringSummary {
  readonly agreements: number;
  readonly upperBound: number | null;
  readonly proof: Bound["proof"] | null;
  /** The search has ended, and a later report will bring the bound. */
  readonly boundPending: boolean;
  readonly optimal: boolean;
  readonly interrupted: boolean;
  /** The better of "everything in one cluster" and "nothing together". */
  readonly trivial: { readonly agreements: number; readonly answer: "together" | "apart" };
  /** How many clusters hold both rows and columns. */
  readonly clusters: number;
  /** The largest clusters, from number 1 on. */
  readonly largest: readonly ClusterSummary[];
  readonly unmatched: Readonly<Record<Side, number>>;
  /** Between the largest few clusters and then all the rest: `blocks[rows'][columns']`. */
  readonly blocks: readonly (readonly Block[])[];
  /** Absent for a clustering that was only scored. */
  readonly method?: Method;
  readonly seed?: number;
  readonly k?: number;
  readonly delta?: { readonly value: number; readonly reached: boolean };
  /** The agreements found in each copy with shuffled signs. */
  readonly shuffles?: readonly number[];
}

/** How many + and − entries some rows have in some columns. */
export interface Block {
  readonly positive: number;
  readonly negative: number;
}

/** A cluster's size, the entries inside it, and how well its rows are explained. */
export interface ClusterSummary extends Block {
  readonly rows: number;
  readonly columns: number;
  /** The weight of the entries in its rows that agree, and of all the entries in its rows. */
  readonly agreements: number;
  readonly weight: number;
}

export interface Study {
  readonly title: string;
  readonly command: string;
  /** What it shows, in a sentence or two. */
  readonly finding: string;
  /** Where it came from. */
  readonly facts: readonly Fact[];
  readonly notices: readonly string[];
  readonly charts: readonly Chart[];
  readonly tables: readonly Table[];
}

export interface Fact {
  readonly label: string;
  readonly text: string;
}

export interface Table {
  readonly title: string;
  readonly header: readonly string[];
  /** As people read them. The first cell of a row names it, and the rest are figures. */
  readonly rows: readonly (readonly string[])[];
  /** The place of a row to stress, such as the suggested k. */
  readonly marked?: number;
}

export interface Chart {
  readonly title: string;
  readonly kind: "lines" | "bars";
  readonly xTitle: string;
  readonly yTitle: string;
  /** Numbers for lines, and names for bars. */
  readonly x: readonly (number | string)[];
  readonly series: readonly Series[];
  /** Lines across, lowest first. The first is named under its line and the rest over theirs. */
  readonly levels: readonly { readonly name: string; readonly y: number }[];
  /** The place in `x` to stress. */
  readonly marked?: number;
}

export interface Series {
  readonly name: string;
  /** One for each of the chart's `x`. Null leaves a gap. */
  readonly y: readonly (number | null)[];
  /** Drawn dashed, in the colour of the series before it. The legend gives dashes this meaning. */
  readonly dashed?: string;
}
