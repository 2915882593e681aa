import type { Annotation } from "../../core/model/dataset";

/** The rows above a grid's values. Each list has one item for each field. */
export interface Heading {
  /** How many rows it takes up. */
  readonly height: number;
  readonly names: readonly string[];
  readonly titles?: readonly string[];
  readonly annotations?: readonly Annotation[];
}

/** A merged cell is saved as its text, and then a blank for each further column that it spans. */
export function spanned(cells: readonly string[]): string[] {
  let latest = "";
  return cells.map((cell) => (latest = cell || latest));
}
