import { type Job, inPieces } from "../job";
import { range } from "../counting";
import { numberBeside } from "../values/leanings";
import { normalised } from "../values/vocabulary";
import type { Frame } from "./frame";
import type { RawGrid } from "./raw-grid";

export interface ColumnProfile {
  readonly listed: number;
  /** How many of those are numbers or signs. */
  readonly known: number;
  /** Most of its values are neither numbers nor sign words. */
  readonly isText: boolean;
  /** Most of them are words of the lexicon, or have a unit, as 12% has. */
  readonly isWorded: boolean;
  readonly areWhole: boolean;
  readonly low: number;
  readonly high: number;
}

/** By field, over all its rows. */
export function profileColumns(
  { entries, values }: RawGrid,
  frame: Frame,
  job: Job,
): ColumnProfile[] {
  const { vocabulary } = frame;
  const meant = (number: number): number => vocabulary.numbers.get(number) ?? number;
  const numbers = vocabulary.numbers.size > 0 ? values.numbers().map(meant) : values.numbers();
  // Each cell votes on whether its column is text. A word that the user gave a sign settles it.
  const votes = new Float32Array(numbers.length).fill(-1);
  const isWord = new Uint8Array(numbers.length);
  const signs = new Int8Array(numbers.length);
  for (const [code, { text }] of values.spellings) {
    if (!Number.isNaN(values.numbers()[code])) {
      isWord[code] = Number(/[$€£¥%]/.test(text));
      continue;
    }
    const kind = vocabulary.kindOf(text);
    // A step such as "5 - Agree" belongs among numbers as well as among words.
    const isNumbered = !Number.isNaN(numberBeside(normalised(text)));
    if (kind === "sign" && !isNumbered) signs[code] = Math.sign(vocabulary.meaningOf(text) ?? 0);
    isWord[code] = Math.abs(signs[code]);
    if (kind === "sign" && vocabulary.isListed(text)) votes[code] = -Infinity;
    else if (kind === "text" || kind === "missing") votes[code] = Number(kind === "text");
  }

  const [listed, known, wordLead] = [0, 1, 2].map(() => new Int32Array(frame.width));
  const textLead = new Float64Array(frame.width);
  const hasFractions = new Uint8Array(frame.width);
  const low = new Float64Array(frame.width).fill(Infinity);
  const high = new Float64Array(frame.width).fill(-Infinity);
  const { columns, codes } = entries;
  inPieces(job, "Checking columns", entries.length, (from, to) => {
    for (let entry = from; entry < to; entry++) {
      const field = columns[entry];
      const code = codes[entry];
      const number = signs[code] || numbers[code];
      listed[field]++;
      textLead[field] += votes[code];
      if (Number.isNaN(number)) continue;
      known[field]++;
      wordLead[field] += 2 * isWord[code] - 1;
      if (number !== Math.floor(number)) hasFractions[field] = 1;
      if (number < low[field]) low[field] = number;
      if (number > high[field]) high[field] = number;
    }
  });
  return range(0, frame.width).map((field) => ({
    listed: listed[field],
    known: known[field],
    isText: textLead[field] > 0,
    isWorded: wordLead[field] > 0 && textLead[field] > -Infinity,
    areWhole: !hasFractions[field],
    low: low[field],
    high: high[field],
  }));
}
