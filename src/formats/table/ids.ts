import { unprotect } from "../../core/spreadsheet-text";
import { type Job, fault, placeOf } from "../job";
import { LIMITS, checkLimit } from "../limits";
import { distinct } from "../tally";
import { SpanCache } from "../text/span-cache";
import type { Vocabulary } from "../values/vocabulary";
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
      if (code >= LIMITS[`${this.side}s`][0])
        checkLimit(`${this.side}s`, code + 1, placeOf(this.job, line));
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
