/** The two sides of a matrix. */
export const SIDES = ["rows", "columns"] as const;
export type Side = (typeof SIDES)[number];

/** One value for the rows and one for the columns. */
export function bySide<Value>(make: (side: Side) => Value): Record<Side, Value> {
  return { rows: make("rows"), columns: make("columns") };
}

export function otherSide(side: Side): Side {
  return side === "rows" ? "columns" : "rows";
}
