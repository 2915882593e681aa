import type { Limit } from "../limits";
import type { SpanCache } from "../text/span-cache";

/** Gives each text a number, the same whenever the text comes again. */
export interface Coder {
  readonly spans: SpanCache;
  /** How many different texts it holds, and the limit on that. */
  readonly distinct: number;
  readonly limit: Limit;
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

/** Lets a format add a long table's ordinary lines to the entries itself, which is far quicker than visits. */
export interface Shortcut {
  readonly width: number;
  readonly rowField: number;
  readonly columnField: number;
  /** −1 for a bare list of pairs, whose entries all have the code `listed`. */
  readonly valueField: number;
  readonly listed: number;
  readonly rows: Coder;
  readonly columns: Coder;
  readonly values: Coder & {
    readonly seldomRepeat: boolean;
    append(number: number): number;
  };
  readonly entries: { add(row: number, column: number, code: number): void };
  /** Whether it may be taken after the row that was last visited. */
  isOpen(): boolean;
  /** Is told of each run of lines that were not visited. */
  passed(firstLine: number, lastLine: number): void;
}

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
  /** How many of the first fields the file itself calls an index: the ids, then what describes the rows. */
  readonly indexFields?: number;
  /** 1 if its first field is an id that the file does not store. Positions do not count that. */
  readonly madeFields?: number;
  /** Refuses a table whose declared size is over a limit in that layout, before it is read. */
  checkSize?(layout: "wide" | "long", firstLine: number): void;
  /** Visits every row from the first. It can be called once. */
  scan(visit: Visit, shortcut?: Shortcut): Promise<void>;
}

export function cellsOf(row: Row): string[] {
  const cells = new Array<string>(row.length);
  for (let field = 0; field < row.length; field++) cells[field] = row.text(field);
  return cells;
}

/** Most long tables show in this many rows that their ids repeat. Sparse ones need more. */
const USUALLY_ENOUGH = { rows: 500, cells: 8000 };
const MOST_NARROW_ROWS = 10_000;
const NARROW = 5;

/** Keeps the first rows, until there are enough of them to judge by. */
export class Sampler {
  readonly rows: SampleRow[] = [];
  private cells = 0;
  private readonly ids = [new Set<string>(), new Set<string>()];

  /** With `most`, it takes no more than that, but 8 rows however wide they are. */
  constructor(private readonly most?: { rows: number; cells: number }) {}

  get isFull(): boolean {
    const { cells, most } = this;
    const rows = this.rows.length;
    if (most) return rows >= most.rows || (cells >= most.cells && rows >= 8);
    if (cells > NARROW * rows) return cells >= USUALLY_ENOUGH.cells && rows >= 30;
    const haveRepeated = this.ids.every(({ size }) => size < 0.99 * rows);
    return rows >= (haveRepeated ? USUALLY_ENOUGH.rows : MOST_NARROW_ROWS);
  }

  readonly add = (row: Row): void => {
    const cells = cellsOf(row);
    if (cells.every((cell) => cell === "")) return;
    this.rows.push({ line: row.line, cells });
    this.cells += cells.length;
    this.ids[0].add(cells[0]);
    this.ids[1].add(cells[1]);
  };
}
