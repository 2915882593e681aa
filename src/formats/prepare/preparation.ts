import type { OptionGroup, Values } from "../../language/option";
import { anyText, COUNT, listOf, oneOf, PATH } from "../../language/value-types";

const MEMBERS = listOf(anyText("ID", "an id, a title, or an annotation's NAME=VALUE"));

/** What is done to the values between reading them and giving them signs, in this order. */
export const PREPARING = {
  earlier: {
    value: { ...PATH, placeholder: "RESULT" },
    summary: "a result whose clusters become the annotation earlier, as in --keep-rows earlier=2",
  },
  keepRows: {
    value: MEMBERS,
    summary: "only these rows: ids, or an annotation's, as in party=R,D",
  },
  omitRows: { value: MEMBERS, summary: "all but these rows" },
  keepColumns: { value: MEMBERS, summary: "only these columns" },
  omitColumns: { value: MEMBERS, summary: "all but these columns" },
  minRowEntries: {
    value: COUNT,
    summary: "a row with fewer than N entries, or counts above 0, loses them and stays unmatched",
  },
  minColumnEntries: { value: COUNT, summary: "the same for a column" },
  log: { summary: "take logarithms to base 2, of 1 + the value if there are zeros" },
  variableRows: { value: COUNT, summary: "only the N rows whose values vary most" },
  variableColumns: { value: COUNT, summary: "only the N columns whose values vary most" },
  zScore: {
    value: oneOf(["rows", "columns"]),
    summary: "give each row, or each column, the mean 0 and the standard deviation 1",
  },
} as const satisfies OptionGroup;

/** One row's or column's cluster, as some file gives it. */
export interface Membership {
  /** For messages. */
  readonly where: string;
  readonly side: "row" | "column";
  readonly id?: string;
  /** From 0. It tells repeated ids apart, and serves alone where there is no id. */
  readonly index?: number;
  /** Any label. "0" is unmatched. */
  readonly cluster: string;
}

/** The options as the steps take them: the earlier result has been read. */
export type Preparation = Omit<Values<typeof PREPARING>, "earlier"> & {
  readonly earlier?: readonly Membership[];
};

export function asksForPreparation(options: Preparation): boolean {
  return Object.keys(PREPARING).some((step) => options[step as keyof Preparation]);
}
