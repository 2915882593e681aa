import { unprotect } from "../../core/spreadsheet-text";
import { type Job, fault, placeOf } from "../job";
import { LIMITS, type Limit, checkLimit } from "../limits";
import { distinct, shareOf } from "../counting";
import { SpanCache } from "../text/span-cache";
import { type Vocabulary, anyNumber } from "../values/vocabulary";
import type { Coder } from "./table";

/** The ids of one side of a long table, in the order in which they first appear. */
export class IdCoder implements Coder {
  readonly spans = new SpanCache(LIMITS.rows[0]);
  readonly ids: string[] = [];
  private readonly codes = new Map<string, number>();
  private readonly numberCodes = new Map<number, number>();

  constructor(
    private readonly job: Job,
    private readonly side: "row" | "column",
  ) {}

  get distinct(): number {
    return this.ids.length;
  }

  get limit(): Limit {
    return `${this.side}s`;
  }

  ofText(text: string, line: number): number {
    const id = unprotect(text);
    // An accent may be part of its letter, or follow it.
    const key = id.normalize();
    let code = this.codes.get(key);
    if (code === undefined) {
      if (id === "")
        throw fault(
          this.job,
          `the ${this.side} id is empty. Fill it in, or remove the ${this.job.unit}.`,
          line,
        );
      code = this.ids.push(id) - 1;
      if (code >= LIMITS[this.limit][0]) checkLimit(this.limit, code + 1, placeOf(this.job, line));
      this.codes.set(key, code);
    }
    return code;
  }

  ofNumber(number: number, line: number): number {
    let code = this.numberCodes.get(number);
    if (code === undefined)
      this.numberCodes.set(number, (code = this.ofText(String(number), line)));
    return code;
  }
}

/** pandas writes 12 as 12.0 once a column has a gap. */
export function isWholeNumber(cell: string): boolean {
  return /^\d+(\.0+)?$/.test(cell);
}

/** Ids are text or whole numbers, and not votes. */
export function couldBeIds(cells: readonly string[], vocabulary: Vocabulary): boolean {
  const known = [...new Set(cells)];
  return known.every(isWholeNumber) || vocabulary.isText(known);
}

export function areUnique(cells: readonly string[]): boolean {
  return distinct(cells) === cells.length;
}

/** Such as 0, 1, 2 or 2001, 2002, 2003. */
export function countUp(cells: readonly string[]): boolean {
  return cells.every((cell, at) => /^\d+$/.test(cell) && Number(cell) === Number(cells[0]) + at);
}

export function rise(cells: readonly string[]): boolean {
  return cells.every((cell, at) => at === 0 || anyNumber(cell) > anyNumber(cells[at - 1]));
}

/** Whether most of the cells lie far outside the range of the values. */
export function standApart(cells: readonly string[], values: readonly string[]): boolean {
  const numbers = [...new Set(values)].map(anyNumber).filter((number) => !Number.isNaN(number));
  const low = numbers.reduce((one, other) => Math.min(one, other), Infinity);
  const high = numbers.reduce((one, other) => Math.max(one, other), -Infinity);
  const reach = high - low;
  const isOutside = (cell: string): boolean =>
    anyNumber(cell) > high + reach || anyNumber(cell) < low - reach;
  return values.length >= 4 && shareOf(cells, isOutside) > 0.5;
}
