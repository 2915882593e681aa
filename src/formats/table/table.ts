import type { SpanCache } from "../text/span-cache";

/** Gives each text a number, the same whenever the text comes again. */
export interface Coder {
  readonly spans: SpanCache;
  ofText(text: string, line: number): number;
  /** For a cell that a binary format holds as a number. */
  ofNumber(number: number, line: number): number;
}

/** One row of a table. It lasts only for the visit. */
export interface Row {
  readonly line: number;
  readonly length: number;
  text(field: number): string;
  isEmpty(field: number): boolean;
  /** NaN unless the field is a number as programs write them. */
  number(field: number): number;
  code(field: number, coder: Coder): number;
}

export type Visit = (row: Row) => void;

export interface SampleRow {
  readonly line: number;
  readonly cells: readonly string[];
}

/** Rows of fields from any format, before we know what they mean. */
export interface Table {
  readonly format: string;
  readonly delimiter?: string;
  /**
   * What the format guarantees. "named": the first row is a header. "grid": there are only
   * values. "free": nothing, as people may have typed anything.
   */
  readonly structure: "named" | "grid" | "free";
  /** The first rows that are not blank. */
  readonly sample: readonly SampleRow[];
  /** Whether there are more rows than the sample's. */
  readonly isPartial: boolean;
  /** The other sheets of its workbook, if the user did not choose this one. */
  readonly otherSheets?: readonly string[];
  /** Visits every row from the first. It can be called once. */
  scan(visit: Visit): Promise<void>;
}

export function cellsOf(row: Row): string[] {
  const cells = new Array<string>(row.length);
  for (let field = 0; field < row.length; field++) cells[field] = row.text(field);
  return cells;
}

/** Keeps the first rows: many of a long table, to see its ids repeat, and few of a wide one. */
export class Sampler {
  readonly rows: SampleRow[] = [];
  private cells = 0;

  constructor(private readonly most = { rows: 10_000, cells: 30_000 }) {}

  get isFull(): boolean {
    const { rows, cells, most } = this;
    return rows.length >= most.rows || (cells >= most.cells && rows.length >= 8);
  }

  readonly add = (row: Row): void => {
    const cells = cellsOf(row);
    if (cells.every((cell) => cell === "")) return;
    this.rows.push({ line: row.line, cells });
    this.cells += cells.length;
  };
}
