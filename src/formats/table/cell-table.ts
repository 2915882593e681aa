import { type Job, STEP, checkIn } from "../job";
import { checkLimit } from "../limits";
import { type Coder, type Row, Sampler, type Table } from "./table";

/** Rows that a library has already split. The same list may be filled again for each row. */
export type CellRows = Iterable<ArrayLike<unknown>>;

interface Cells {
  readonly format: string;
  readonly structure: Table["structure"];
  /** How many rows there are, the header included. */
  readonly count: number;
  /** The number by which messages call the first row. */
  readonly firstLine: number;
  /** The rows in batches. It is called twice: for the sample, and for all. */
  readonly batches: () => Iterable<CellRows> | AsyncIterable<CellRows>;
}

/** A workbook's sheet, a Parquet file, JSON or an array, as a table. */
export async function cellTable(source: Cells, job: Job): Promise<Table> {
  const { format, structure, count, firstLine, batches } = source;
  const visitWhile = async (visit: (row: Row) => unknown, goesOn: () => boolean): Promise<void> => {
    const row = new CellRow(firstLine - 1);
    let sinceCheck = 0;
    for await (const batch of batches()) {
      for (const cells of batch) {
        if (!goesOn()) return;
        visit(row.next(cells));
        if ((sinceCheck += 4 * cells.length + 1) < STEP) continue;
        checkIn(job, "Reading rows", (row.line - firstLine) / count);
        sinceCheck = 0;
      }
    }
  };

  const sampler = new Sampler();
  const sample = (row: Row): void => {
    checkLimit("columns", row.length, job.name);
    sampler.add(row);
  };
  await visitWhile(sample, () => !sampler.isFull);
  return {
    format,
    structure,
    sample: sampler.rows,
    isPartial: sampler.isFull && sampler.rows.length < count,
    checkSize: (layout, first) =>
      checkLimit(layout === "wide" ? "rows" : "entries", count - (first - firstLine), job.name),
    scan: (visit) => visitWhile(visit, () => true),
  };
}

export class CellRow implements Row {
  length = 0;
  private cells: ArrayLike<unknown> = [];

  constructor(public line: number) {}

  next(cells: ArrayLike<unknown>): this {
    this.cells = cells;
    this.length = cells.length;
    this.line++;
    return this;
  }

  text(field: number): string {
    return this.isEmpty(field) ? "" : textOfCell(this.cells[field]);
  }

  isEmpty(field: number): boolean {
    const cell = this.cells[field];
    return cell === null || cell === undefined || cell === "" || Number.isNaN(cell);
  }

  number(field: number): number {
    const cell = this.cells[field];
    return typeof cell === "number" ? cell : NaN;
  }

  code(field: number, coder: Coder): number {
    const cell = this.cells[field];
    const number = typeof cell === "bigint" ? exactly(cell) : this.number(field);
    return Number.isNaN(number)
      ? coder.ofText(this.text(field), this.line)
      : coder.ofNumber(number, this.line);
  }
}

function exactly(whole: bigint): number {
  const number = Number(whole);
  return Number.isSafeInteger(number) ? number : NaN;
}

export function textOfCell(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON()?.replace(/T00:00:00\.000Z$|\.000Z$/, "") ?? "";
  if (typeof cell !== "object") return String(cell);
  return JSON.stringify(cell, (_, part) => (typeof part === "bigint" ? String(part) : part));
}
