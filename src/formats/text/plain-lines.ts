/**
 * Nearly every line of a long table is plain: it has no quotes, padding or gaps, and its ids have
 * been met before. Those lines go straight from bytes to entries. Any other is left to the scanner.
 */
import type { Shortcut } from "../table/table";
import { LINE_FEED, QUOTE, RETURN, SPACE, TAB } from "./ascii";
import { plainNumber } from "./plain-number";

export class PlainLines {
  /** How many lines the last call of `read` took. */
  count = 0;
  private readonly delimiter: number;
  /** By byte: whether it ends a field, or makes the line one that is not plain. */
  private readonly stops = new Uint8Array(256);

  /** For a delimiter of one byte. */
  constructor(
    private readonly shortcut: Shortcut,
    delimiter: number,
  ) {
    this.delimiter = delimiter;
    for (const stop of [LINE_FEED, RETURN, QUOTE, delimiter]) this.stops[stop] = 1;
    if (delimiter === SPACE) this.stops[TAB] = 1;
  }

  /** Takes the plain lines from `start`, in bytes that end with a line's end. Returns where they end. */
  read(bytes: Uint8Array, start: number): number {
    const { stops, delimiter } = this;
    const { width, rowField, columnField, valueField, entries, values } = this.shortcut;
    const rowSpans = this.shortcut.rows.spans;
    const columnSpans = this.shortcut.columns.spans;
    const valueSpans = values.spans;
    const isMeasured = values.seldomRepeat;
    let count = 0;
    let code = this.shortcut.listed;

    lines: for (; start < bytes.length; count++) {
      let at = start;
      let row = -1;
      let column = -1;
      let number = 0;
      for (let field = 0; ;) {
        if (field === rowField) {
          row = rowSpans.take(bytes, at, stops);
          at = rowSpans.end;
        } else if (field === columnField) {
          column = columnSpans.take(bytes, at, stops);
          at = columnSpans.end;
        } else if (field === valueField && !isMeasured) {
          code = valueSpans.take(bytes, at, stops);
          at = valueSpans.end;
        } else {
          const first = at;
          while (stops[bytes[at]] === 0) at++;
          if (at === first || bytes[first] === SPACE) break lines;
          if (field === valueField) number = plainNumber(bytes, first, at);
        }
        if (++field === width) break;
        if (bytes[at++] !== delimiter) break lines;
      }
      if (bytes[at] === RETURN && at + 1 < bytes.length) at++;
      if (bytes[at] !== LINE_FEED || (row | column) < 0) break;
      if (isMeasured && Number.isFinite(number)) code = values.append(number);
      else if (isMeasured || code < 0) break;
      entries.add(row, column, code);
      start = at + 1;
    }
    this.count = count;
    return start;
  }
}
