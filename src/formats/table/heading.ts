import type { Annotation } from "../../core/model/dataset";
import { distinct } from "../counting";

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

/**
 * One heading from several rows, each with a cell for each field. The first row that tells all the
 * value fields apart names them, or else all rows do together. The others become annotations.
 */
export function stacked(rows: readonly (readonly string[])[], firstValue: number): Heading {
  const levels = rows.map((cells) => [
    ...cells.slice(0, firstValue),
    ...spanned(cells.slice(firstValue)),
  ]);
  const tellsApart = (cells: readonly string[]): boolean => {
    const names = cells.slice(firstValue);
    return distinct(names) === names.length && !names.includes("");
  };
  const naming = rows.findIndex(tellsApart);
  const names = rows[0].map((_, field) => {
    const cells = levels.map((level) => level[field]).filter(Boolean);
    if (field < firstValue) return rows[naming]?.[field] || (cells.at(-1) ?? "");
    return naming >= 0 ? rows[naming][field] : cells.join(" ");
  });
  const annotations = rows
    .map((cells, at) => ({
      name: cells.slice(0, firstValue).find(Boolean) ?? `header ${at + 1}`,
      // Only a group above the names spans its columns. A blank unit below them is just blank.
      values: naming < 0 || at < naming ? levels[at] : cells,
    }))
    .filter((_, at) => at !== naming);
  return { height: rows.length, names, annotations };
}
