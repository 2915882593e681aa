import { decodeText } from "../bytes/encoding";
import { grown } from "../growing";
import { type Job, fault, placeOf } from "../job";
import { LIMITS, checkLimit } from "../limits";
import type { Coder, Row, Shortcut, Visit } from "../table/table";
import { BACKSLASH, LINE_FEED, QUOTE, RETURN, SPACE, TAB } from "./ascii";
import { PlainLines } from "./plain-lines";
import { asciiText, plainNumber } from "./plain-number";

export interface Dialect {
  /** A space stands for any run of spaces and tabs. */
  readonly delimiter: string;
  readonly hasQuotes: boolean;
}

const CROWDED = 1_000_000;
const SHORT_FIELD = 64;
/** What `closingQuote` finds instead of one. */
const UNFINISHED = -1;
const NOT_QUOTED = -2;

/** Splits bytes into rows, and is itself the current row: nothing is made for each line. */
export class Scanner implements Row {
  line = 0;
  length = 0;
  /** By field: the coders that have given very many codes. */
  readonly crowded = new Map<number, Coder>();
  private nextLine = 1;
  private bytes: Uint8Array = new Uint8Array(0);
  private starts = new Int32Array(64);
  private ends = new Int32Array(64);
  private isQuoted = new Uint8Array(64);
  private readonly delimiter: Uint8Array;
  private readonly splitsAtBlanks: boolean;
  private readonly hasQuotes: boolean;
  /** By byte: whether it may end a field. */
  private readonly stops = new Uint8Array(256);
  private readonly plainLines?: PlainLines;

  constructor(
    { delimiter, hasQuotes }: Dialect,
    private readonly job: Job,
    private readonly shortcut?: Shortcut,
  ) {
    this.delimiter = new TextEncoder().encode(delimiter);
    this.splitsAtBlanks = delimiter === " ";
    this.hasQuotes = hasQuotes;
    for (const stop of [LINE_FEED, RETURN, this.delimiter[0]]) this.stops[stop] = 1;
    if (this.splitsAtBlanks) this.stops[TAB] = 1;
    if (shortcut && this.delimiter.length === 1)
      this.plainLines = new PlainLines(shortcut, this.delimiter[0]);
  }

  text(field: number): string {
    const margin = this.isQuoted[field];
    const start = this.starts[field] + margin;
    const end = this.ends[field] - margin;
    const { bytes } = this;
    let isShortAscii = end - start <= SHORT_FIELD;
    for (let at = start; isShortAscii && at < end; at++) isShortAscii = bytes[at] < 128;
    const text = isShortAscii
      ? asciiText(bytes, start, end)
      : decodeText(bytes.subarray(start, end), this.job.notices);
    if (margin === 0) return text.trim();
    return text.replace(this.splitsAtBlanks ? /["\\]"/g : /""/g, '"');
  }

  isEmpty(field: number): boolean {
    return this.ends[field] - this.starts[field] === 2 * this.isQuoted[field];
  }

  number(field: number): number {
    return plainNumber(this.bytes, this.starts[field], this.ends[field]);
  }

  code(field: number, coder: Coder): number {
    const start = this.starts[field];
    const end = this.ends[field];
    let code = coder.spans.get(this.bytes, start, end);
    if (code < 0) {
      code = coder.ofText(this.text(field), this.line);
      coder.spans.set(this.bytes, start, end, code);
      if (code >= CROWDED) this.crowded.set(field, coder);
    }
    return code;
  }

  /** A whole number above 0 that other bytes next to never have. */
  fingerprint(field: number): number {
    let low = 0x811c9dc5;
    let high = 0;
    for (let at = this.starts[field]; at < this.ends[field]; at++) {
      low = Math.imul(low ^ this.bytes[at], 0x01000193);
      high = Math.imul(high ^ (high >>> 15) ^ this.bytes[at], 0x5bd1e995);
    }
    return 1 + (high >>> 12) * 2 ** 32 + (low >>> 0);
  }

  /** Visits every row of a stream. */
  async scanAll(chunks: AsyncIterable<Uint8Array>, visit: Visit): Promise<void> {
    let buffer = new Uint8Array(0);
    let held = 0;
    let leftOver = 0;
    for await (const chunk of chunks) {
      if (held + chunk.length >= buffer.length)
        buffer = grown(buffer, 2 * (held + chunk.length + 1));
      buffer.set(chunk, held);
      held += chunk.length;
      // Waiting for twice as much keeps the work on a very long row linear.
      if (held < 2 * leftOver) continue;
      const used = this.scan(wholeLines(buffer.subarray(0, held)), visit);
      buffer.copyWithin(0, used, held);
      leftOver = held -= used;
      checkLimit("line", held, placeOf(this.job, this.nextLine));
    }
    if (held === 0) return;
    buffer[held++] = LINE_FEED;
    if (this.scan(buffer.subarray(0, held), visit) < held) {
      throw fault(this.job, 'a quote (") is opened and never closed. Close it.', this.nextLine);
    }
  }

  /**
   * Visits the rows of bytes that end with a line's end, for as long as `goesOn`. Returns how many
   * bytes it used: a row whose quote is still open is left.
   */
  scan(bytes: Uint8Array, visit: Visit, goesOn?: () => boolean): number {
    this.bytes = bytes;
    let at = 0;
    while (at < bytes.length && (goesOn === undefined || goesOn())) {
      this.line = this.nextLine;
      const end = this.splitRow(at);
      if (end === UNFINISHED) {
        this.nextLine = this.line;
        break;
      }
      const isPair =
        bytes[end] === RETURN && end + 1 < bytes.length && bytes[end + 1] === LINE_FEED;
      at = end + (isPair ? 2 : 1);
      this.nextLine++;
      visit(this);
      at = this.afterPlainLines(at);
    }
    return at;
  }

  private afterPlainLines(at: number): number {
    const { plainLines, shortcut, nextLine } = this;
    if (!plainLines || !shortcut?.isOpen()) return at;
    const end = plainLines.read(this.bytes, at);
    if (plainLines.count > 0) {
      this.nextLine += plainLines.count;
      shortcut.passed(nextLine, (this.line = this.nextLine - 1));
    }
    return end;
  }

  /** Notes where the fields of the row at `at` lie, and returns where the row ends. */
  private splitRow(at: number): number {
    const { bytes, stops, splitsAtBlanks } = this;
    const step = this.delimiter.length;
    let length = 0;
    for (; ; at += step) {
      let byte = bytes[at];
      while (byte === SPACE || (splitsAtBlanks && byte === TAB)) byte = bytes[++at];
      if (splitsAtBlanks && (byte === LINE_FEED || byte === RETURN)) break;

      const start = at;
      const closing = byte === QUOTE && this.hasQuotes ? this.closingQuote(at) : NOT_QUOTED;
      if (closing === UNFINISHED) return UNFINISHED;
      if (closing >= 0) byte = bytes[(at = closing + 1)];
      while (stops[byte] === 0 || (step > 1 && !this.endsField(at))) byte = bytes[++at];
      let end = at;
      while (end > start && bytes[end - 1] === SPACE) end--;

      if (length === this.starts.length) this.makeRoom();
      this.starts[length] = start;
      this.ends[length] = end;
      this.isQuoted[length++] = closing >= 0 ? 1 : 0;
      if (byte === LINE_FEED || byte === RETURN) break;
    }
    this.length = length;
    return at;
  }

  private endsField(at: number): boolean {
    const { bytes, delimiter } = this;
    if (delimiter.length === 1 || bytes[at] !== delimiter[0]) return this.stops[bytes[at]] === 1;
    let same = 1;
    while (same < delimiter.length && bytes[at + same] === delimiter[same]) same++;
    return same === delimiter.length;
  }

  /** A field that goes on after its second quote, as a film's title may, is not a quoted one. */
  private closingQuote(opening: number): number {
    const { bytes, splitsAtBlanks } = this;
    let lines = 0;
    for (let at = opening + 1; at < bytes.length - 1; at++) {
      const byte = bytes[at];
      const next = bytes[at + 1];
      if (byte === LINE_FEED || (byte === RETURN && next !== LINE_FEED)) lines++;
      // R's write.table escapes a quote with a backslash.
      else if (next === QUOTE && (byte === QUOTE || (splitsAtBlanks && byte === BACKSLASH))) at++;
      else if (byte === QUOTE) {
        let after = at + 1;
        while (!splitsAtBlanks && bytes[after] === SPACE) after++;
        if (!this.endsField(after)) return NOT_QUOTED;
        this.nextLine += lines;
        return at;
      }
    }
    return UNFINISHED;
  }

  private makeRoom(): void {
    checkLimit("columns", this.starts.length + 1, placeOf(this.job, this.line));
    const room = Math.min(2 * this.starts.length, LIMITS.columns[0]);
    this.starts = grown(this.starts, room);
    this.ends = grown(this.ends, room);
    this.isQuoted = grown(this.isQuoted, room);
  }
}

/** Up to the last line's end. A return at the very end waits, since a line feed may follow it. */
export function wholeLines(bytes: Uint8Array): Uint8Array {
  let end = bytes.at(-1) === RETURN ? bytes.length - 1 : bytes.length;
  while (end > 0 && bytes[end - 1] !== LINE_FEED && bytes[end - 1] !== RETURN) end--;
  return bytes.subarray(0, end);
}
