import type { Vocabulary } from "../values/vocabulary";
import type { KnownExport } from "./exports/known-export";
import type { Heading } from "./heading";

/** The sample's rows of values, one cell for each field. The guesses rest on these. */
export interface Body {
  readonly rows: readonly (readonly string[])[];
  readonly isPartial: boolean;
  readonly width: number;
  readonly vocabulary: Vocabulary;
}

/** Where the table proper lies among titles, comments and empty margins. */
export interface Frame extends Body {
  /** One name for each field. */
  readonly header?: readonly string[];
  /** What further rows of the header say of each field. */
  readonly labels?: Pick<Heading, "titles" | "annotations">;
  readonly known?: KnownExport;
  /** How many empty fields stand left of the table. */
  readonly margin: number;
  /** As its table has it. */
  readonly madeFields?: number;
  /** The first line below the header. */
  readonly firstLine: number;
}

export function fieldOf({ rows }: Pick<Body, "rows">, field: number): string[] {
  return rows.map((cells) => cells[field]);
}
