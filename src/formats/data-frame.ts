/** Tables that are stored column by column, perhaps with an index: Parquet, Feather and R's. */
import type { Job } from "./job";
import { checkLimit } from "./limits";
import { type CellRows, cellTable, textOfCell } from "./table/cell-table";
import { isNamed } from "./table/field-names";
import type { Table } from "./table/table";

interface RowGroup {
  readonly columns: readonly ArrayLike<unknown>[];
  readonly rows: number;
}

export interface DataFrame {
  readonly format: string;
  /** Of the columns, the index first. Without names, it is a bare grid. */
  readonly names: readonly string[] | undefined;
  readonly indexLevels: number;
  /** Whether the index is a range, which the file does not store as a column. */
  readonly hasRangeIndex?: boolean;
  readonly rows: number;
  /** How many cells are not null, if the file says so before they are read. */
  readonly filled?: number;
  /** It is called twice: for the sample, and for all. */
  readonly groups: () => Iterable<RowGroup> | AsyncIterable<RowGroup>;
}

/** No long table has more fields than this, unless an option says that it is one. */
const MOST_LONG_FIELDS = 100;

export async function dataFrameTable(frame: DataFrame, job: Job): Promise<Table> {
  const { format, names, rows, filled = 0 } = frame;
  const levels = joinsIndex(frame, job) ? frame.indexLevels : 0;
  async function* batches(): AsyncGenerator<CellRows> {
    if (names) yield [levels > 0 ? ["", ...names] : names];
    for await (const group of frame.groups()) yield rowsOf(group, levels);
  }
  const header = names ? 1 : 0;
  const table = await cellTable(
    {
      format,
      structure: names ? "named" : "grid",
      count: rows + header,
      firstLine: 1 - header,
      batches,
    },
    job,
  );
  return {
    ...table,
    indexFields: levels > 0 ? 1 + levels : frame.indexLevels || undefined,
    madeFields: Number(levels > 0 || frame.hasRangeIndex === true),
    checkSize: (layout) => checkCells(layout, rows, filled, job),
  };
}

/** Refuses a frame that is too large, as far as that shows before any of it is read. */
export function checkDataFrame(rows: number, fields: number, filled: number, job: Job): void {
  const { layout, row, column, value } = job.options;
  const isAskedLong = layout === "long" || (row ?? column ?? value) !== undefined;
  checkLimit("columns", fields, job.name);
  checkCells(isAskedLong || fields <= MOST_LONG_FIELDS ? "long" : "wide", rows, filled, job);
}

function checkCells(layout: "wide" | "long", rows: number, filled: number, job: Job): void {
  if (layout === "long") return checkLimit("entries", rows, job.name);
  checkLimit("rows", rows, job.name);
  // One column may hold ids, and the dropped ones hold no entries either.
  checkLimit("entries", filled - rows * (1 + (job.options.drop?.length ?? 0)), job.name);
}

/**
 * The levels of an index together name a row, so they are joined into its id. But two levels beside
 * a column of values are a long table's row and column.
 */
function joinsIndex({ names = [], indexLevels }: DataFrame, { options }: Job): boolean {
  if (indexLevels < 2) return false;
  if (options.layout !== undefined) return options.layout === "wide";
  const others = names.slice(indexLevels);
  const isSeries = others.length === 1 || (others.length <= 3 && isNamed("value", others[0] ?? ""));
  return !isSeries && (options.row ?? options.column ?? options.value) === undefined;
}

function* rowsOf({ columns, rows }: RowGroup, levelsToJoin: number): CellRows {
  const first = levelsToJoin > 0 ? 1 : 0;
  const cells = new Array<unknown>(first + columns.length);
  for (let row = 0; row < rows; row++) {
    for (let field = 0; field < columns.length; field++) cells[first + field] = columns[field][row];
    if (first)
      cells[0] = cells
        .slice(1, 1 + levelsToJoin)
        .map(textOfCell)
        .join(" / ");
    yield cells;
  }
}
