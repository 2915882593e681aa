import { ampleRoom, grown } from "../growing";
import { type Job, placeOf } from "../job";
import { checkLimit } from "../limits";
import type { Coder, Row } from "../table/table";
import { SpanCache } from "../text/span-cache";
import { quoted } from "../message-parts";
import { type DecimalMark, parseNumber } from "./vocabulary";

/** Ratings and votes have a few values. Past this many, they are measurements that seldom repeat. */
const MOST_SHARED = 2 ** 15;

export interface Spelling {
  readonly text: string;
  /** Where it first stands. */
  readonly line: number;
  /** In a wide table, the column in which it first stands, as `--drop` takes it. */
  readonly column?: string;
}

/**
 * The values of a file. An entry holds only a code, so that each distinct value is parsed and
 * given its meaning once, and can still be shown as it was typed.
 */
export class ValueTable implements Coder {
  readonly spans = new SpanCache(2 * MOST_SHARED);
  readonly limit = "words";
  /** By code: every word, and the first numbers. */
  readonly spellings = new Map<number, Spelling>();
  private readonly codes = new Map<string | number, number>();
  private parsed = new Float64Array(256);
  private size = 0;
  private mark?: DecimalMark;

  /** With `prefersComma`, a lone "1,250" has a decimal comma. */
  constructor(
    private readonly job: Job,
    private readonly prefersComma = false,
  ) {}

  get distinct(): number {
    return this.codes.size;
  }

  /** Whether each plain number now gets a code of its own, from `append`. */
  get seldomRepeat(): boolean {
    return this.size >= MOST_SHARED && this.mark === "point";
  }

  read(row: Row, field: number): number {
    if (this.seldomRepeat) {
      const number = row.number(field);
      if (Number.isFinite(number)) return this.append(number);
    }
    return row.code(field, this);
  }

  ofText(text: string, line: number): number {
    const known = this.codes.get(text);
    if (known !== undefined) return known;
    if (this.size >= MOST_SHARED) this.settle();
    const number = this.mark ? parseNumber(text, this.mark) : NaN;
    const code = this.append(number);
    if (code < MOST_SHARED || !Number.isFinite(number)) {
      checkLimit(this.limit, this.distinct, placeOf(this.job, line));
      this.codes.set(text, code);
      this.spellings.set(code, { text, line });
    }
    return code;
  }

  ofNumber(number: number, line: number): number {
    if (!Number.isFinite(number)) return this.ofText(String(number), line);
    if (this.size >= MOST_SHARED) return this.append(number);
    let code = this.codes.get(number);
    if (code === undefined) this.codes.set(number, (code = this.append(number)));
    return code;
  }

  /** By code, with NaN for a word. Ask once all values are in, since they tell the decimal mark. */
  numbers(): Float64Array {
    this.settle();
    return this.parsed.subarray(0, this.size);
  }

  place(code: number, line: number, column: string): void {
    this.spellings.set(code, { text: this.text(code), line, column });
  }

  text(code: number): string {
    const spelling = this.spellings.get(code);
    if (spelling) return spelling.text;
    const number = this.parsed[code];
    const short = Number(number.toPrecision(7));
    return String(Math.fround(short) === number && !Number.isInteger(number) ? short : number);
  }

  append(number: number): number {
    if (this.size === this.parsed.length)
      this.parsed = grown(this.parsed, ampleRoom(this.size), this.job.monitor);
    this.parsed[this.size] = number;
    return this.size++;
  }

  private settle(): void {
    if (this.mark) return;
    const mark = (this.mark = this.job.options.decimal ?? this.detectMark());
    for (const [code, { text }] of this.spellings) this.parsed[code] = parseNumber(text, mark);
    const [, bracketed] =
      [...this.spellings].find(([code, { text }]) => text[0] === "(" && this.parsed[code] < 0) ??
      [];
    if (bracketed) {
      this.job.notices.push(
        `Numbers in brackets, such as ${quoted(bracketed.text)}, were read as negative.`,
      );
    }
  }

  private detectMark(): DecimalMark {
    const only = { point: 0, comma: 0 };
    let unclear: string | undefined;
    for (const { text } of this.spellings.values()) {
      if (!/[.,]/.test(text)) continue;
      const fitsPoint = !Number.isNaN(parseNumber(text, "point"));
      const fitsComma = !Number.isNaN(parseNumber(text, "comma"));
      if (fitsPoint !== fitsComma) only[fitsPoint ? "point" : "comma"]++;
      else if (fitsPoint && (this.prefersComma || text.includes(","))) unclear ??= text;
    }
    if (only.point + only.comma > 0 || !unclear) return only.comma > only.point ? "comma" : "point";

    const mark = this.prefersComma && unclear.includes(",") ? "comma" : "point";
    const other = mark === "comma" ? "point" : "comma";
    this.job.notices.push(
      `${quoted(unclear)} was read as ${parseNumber(unclear, mark)}. ` +
        `If it is ${parseNumber(unclear, other)}, add --decimal ${other}.`,
    );
    return mark;
  }
}
