import type { Vocabulary } from "../values/vocabulary";
import type { SampleRow } from "./table";

const OPENING = new RegExp(
  "^((data )?sources?|notes?|footnotes?|legend|key|quellen?|anmerkung(en)?|hinweis|fuentes?|notas?|fonte|bron|n\\.?b\\.?) ?:" +
    "|^[*†‡©¹²³]+( \\S|\\S+ )|^\\(?\\w\\) \\S+ |^[([]\\d+ rows?\\b",
  "i",
);
const FEWEST_WORDS = 4;

/** Tells the notes below a table from its last rows, which may have an id and nothing else. */
export class Footnotes {
  private readonly mostWordsInId: number;

  constructor(
    sample: readonly (readonly string[])[],
    private readonly width: number,
    private readonly vocabulary: Vocabulary,
  ) {
    const ids = sample.filter((cells) => this.hasValues(cells)).map(([id]) => wordsIn(id));
    this.mostWordsInId = ids.reduce((most, words) => Math.max(most, words), 0);
  }

  /** `cells` start at the table's first field. A blank line or another note sets a row apart. */
  couldBeOne(cells: readonly string[], isApart: boolean): boolean {
    const filled = cells.filter(Boolean);
    if (this.width < 2 || !cells[0] || this.vocabulary.kindOf(cells[0]) !== "text") return false;
    const isRagged = cells.length !== this.width || cells.at(-1) === "";
    if (OPENING.test(cells[0])) return isRagged || !this.hasValues(cells);
    if (filled.length > 1 && (cells.length === this.width || this.hasValues(cells))) return false;
    const words = wordsIn(filled.join(" "));
    return isApart || (words >= FEWEST_WORDS && words > 2 * this.mostWordsInId);
  }

  /** The rows, without the notes that end them. */
  leftOutOf(rows: readonly SampleRow[]): readonly SampleRow[] {
    const spacing = new Spacing();
    let end = 0;
    rows.forEach(({ line, cells }, at) => {
      const isApart = spacing.widensAt(line) || end < at;
      if (at === 0 || !this.couldBeOne(cells, isApart)) end = at + 1;
    });
    return rows.slice(0, end);
  }

  private hasValues(cells: readonly string[]): boolean {
    return cells.some((cell, at) => at > 0 && /^(number|sign)$/.test(this.vocabulary.kindOf(cell)));
  }
}

/** Follows the lines that hold anything. Some files leave a blank after every one. */
export class Spacing {
  private line = NaN;
  private step = Infinity;

  widensAt(line: number): boolean {
    const before = this.step;
    this.pass(line, line);
    return this.step > before;
  }

  /** For lines that follow each other. */
  pass(first: number, last: number): void {
    this.step = last > first ? 1 : first - this.line;
    this.line = last;
  }
}

function wordsIn(text: string): number {
  return text.split(/\s+/).length;
}
