import type { SignedMatrix } from "./matrix";
import type { ValueMatrix } from "./values";

/** Something known about each row or each column, such as a party. "" is unknown. */
export interface Annotation {
  readonly name: string;
  readonly values: readonly string[];
}

/** The rows or the columns, as people know them. */
export interface Axis {
  /** As typed in the file. They may repeat. */
  readonly ids: readonly string[];
  /** Names to show in place of the ids. "" where there is none. */
  readonly titles?: readonly string[];
  readonly annotations: readonly Annotation[];
}

/**
 * What the values are, which decides how to look for groups in them.
 * - votes: for, against and perhaps neither, or the steps of a scale in words
 * - presence: there or not
 * - counts: amounts that are never negative and mostly zero, such as visits, words or reads
 * - ratings: marks that people gave
 * - measurements: any other numbers
 */
export const VALUE_KINDS = ["votes", "presence", "counts", "ratings", "measurements"] as const;
export type ValueKind = (typeof VALUE_KINDS)[number];

/** The data's own word for a value: "Yea" for 1, "Strongly disagree" for −2. */
export interface ValueName {
  readonly value: number;
  readonly name: string;
}

/** How a source became a matrix. */
export interface Reading {
  /** The file as the user named it, or words such as "pasted table". */
  readonly source: string;
  /** Such as "comma-separated text" or "Matrix Market". */
  readonly format: string;
  readonly layout: "wide" | "long";
  /** The sign rule in words, with its threshold: "above the mean, 3.53, is +; the rest is −". */
  readonly signRule: string;
  readonly valueKind: ValueKind;
}

/** Whole lists for the reading options of these names. */
export type Precautions = Partial<Record<"drop" | "missing", readonly string[]>>;

/** A labelled signed matrix: what the formats make and the reports describe. */
export interface Dataset {
  readonly matrix: SignedMatrix;
  /** The values from which the signs came. They are worked out at the first call, and then kept. */
  readonly values: () => ValueMatrix;
  /** From the lowest value up. Values that were written as numbers have none. */
  readonly valueNames?: readonly ValueName[];
  readonly rows: Axis;
  readonly columns: Axis;
  readonly reading: Reading;
  /** Guesses that could change the answer, each with the option that overrules it. */
  readonly notices: readonly string[];
  /** Those of the notices that concern only the signs, and so only the paper's objective. */
  readonly signNotices?: readonly string[];
  /** What reading it against another threshold should add, lest counts or gaps pass for values. */
  readonly precautions?: Precautions;
  /** A listed entry's value as it was in the file, by its place in `matrix.weights`. */
  readonly valueText?: (entry: number) => string;
}
