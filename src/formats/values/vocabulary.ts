import type { ReaderOptions } from "../reader-options";
import { leaningOf } from "./leanings";

export type DecimalMark = "point" | "comma";

const numberPattern = (mark: string, separator: string): RegExp => {
  const whole = `\\d+|[1-9]\\d{0,2}(?:[${separator} '’]\\d{3})+`;
  return new RegExp(`^[+-]?(?:(?:${whole})(?:${mark}\\d*)?|${mark}\\d+)(?:e[+-]?\\d+)?$`);
};
const NUMBER = { point: numberPattern("\\.", ","), comma: numberPattern(",", ".") };
const INFINITY = /^[+-]?(inf|infinity|∞)$/;

/** A value without the differences that mean nothing: case, spacing, width and the kind of dash. */
export function normalised(text: string): string {
  const plain = /^[!-~]*$/.test(text)
    ? text
    : text.normalize("NFKC").replace(/[−–]/g, "-").replace(/\s+/g, " ").trim();
  return plain.toLowerCase();
}

/** What a spreadsheet's number format adds: a currency, a percent sign, or an accountant's minus. */
const DECORATION = /[$€£¥%]|^\(.+\)$|\d-$/;

export function isDecorated(number: string): boolean {
  return DECORATION.test(number);
}

function undecorated(plain: string): string {
  if (!isDecorated(plain)) return plain;
  const signed = plain.replace(/^\((.+)\)$/, "-$1").replace(/^(.*\d)-$/, "-$1");
  return signed.replace(/^([+-]?)[$€£¥] ?| ?[$€£¥%]$/, "$1");
}

/** NaN if the text is not a number under that mark. */
export function parseNumber(text: string, mark: DecimalMark): number {
  const plain = undecorated(normalised(text));
  if (!NUMBER[mark].test(plain)) {
    return INFINITY.test(plain) ? (plain.startsWith("-") ? -Infinity : Infinity) : NaN;
  }
  const ungrouped = plain.replace(mark === "point" ? /[, '’]/g : /[. '’]/g, "");
  return Number(ungrouped.replace(",", "."));
}

/** The number under whichever mark makes it one, the point first. */
export function anyNumber(text: string): number {
  const number = parseNumber(text, "point");
  return Number.isNaN(number) ? parseNumber(text, "comma") : number;
}

export function looksLikeNumber(text: string): boolean {
  return !Number.isNaN(anyNumber(text));
}

export type CellKind = "missing" | "sign" | "number" | "text";

/** The values that have a meaning of their own, from the lexicon or from the user's lists. */
export class Vocabulary {
  /** From `--missing`, `--positive` and `--negative`. */
  readonly numbers = new Map<number, number>();
  private readonly words = new Map<string, number>();
  private readonly kinds = new Map<string, CellKind>();

  constructor({ missing = [], positive = [], negative = [] }: ReaderOptions) {
    const lists = [
      [positive, 1],
      [negative, -1],
      [missing, NaN],
    ] as const;
    for (const [values, meaning] of lists) {
      for (const value of values) {
        const number = anyNumber(value);
        if (Number.isNaN(number)) this.words.set(normalised(value), meaning);
        // A binary file may hold the number in single precision.
        else this.numbers.set(number, meaning).set(Math.fround(number), meaning);
      }
    }
  }

  /** Above 0 for +, below for −, 0 for neither, and NaN for missing. A stronger word is further from 0. */
  meaningOf(word: string): number | undefined {
    const plain = normalised(word);
    return this.words.get(plain) ?? leaningOf(plain);
  }

  /** Whether the user gave the word its meaning. */
  isListed(word: string): boolean {
    return this.words.size > 0 && this.words.has(normalised(word));
  }

  kindOf(cell: string): CellKind {
    let kind = this.kinds.get(cell);
    if (kind === undefined) {
      const meaning = looksLikeNumber(cell) ? "number" : this.meaningOf(cell);
      if (typeof meaning === "number") kind = meaning ? "sign" : "missing";
      else kind = meaning ?? "text";
      this.kinds.set(cell, kind);
    }
    return kind;
  }

  /** Whether most of the cells that are not missing are neither numbers nor sign words. */
  isText(cells: readonly string[]): boolean {
    return this.textLead(cells) > 0;
  }

  /** How many more of the cells are text than are values. */
  textLead(cells: readonly string[]): number {
    const votes = { text: 1, missing: 0, sign: -1, number: -1 };
    return cells.reduce((lead, cell) => lead + votes[this.kindOf(cell)], 0);
  }

  /** Whether the cells hold nothing but sign words, 1, 0, −1 and gaps. */
  areSigns(cells: readonly string[]): boolean {
    return cells.every((cell) => {
      const kind = this.kindOf(cell);
      if (kind !== "number") return kind !== "text";
      const number = anyNumber(cell);
      return number === Math.sign(number) || this.numbers.has(number);
    });
  }
}
