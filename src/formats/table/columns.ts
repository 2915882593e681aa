import { type Job, inSteps } from "../job";
import { commonest, range, shareOf } from "../counting";
import { anyNumber, normalised } from "../values/vocabulary";
import { quotedList, typed } from "../wording";
import { fieldName } from "./fields";
import { type Frame, fieldOf } from "./frame";
import type { Grid } from "./wide";

export interface ColumnProfile {
  readonly listed: number;
  /** Most of its values are neither numbers nor sign words. */
  readonly isText: boolean;
  /** The code of its first unknown word, or −1. */
  readonly firstWord: number;
  readonly low: number;
  readonly high: number;
}

const FEWEST_TO_COMPARE = 3;
const MOST_ODD_COLUMNS = 12;
const SUMMARY = /^(row |grand )?(totals?|sums?|mean|average)$/i;

/** By field, over all its rows. */
export function profileColumns({ entries, values }: Grid, frame: Frame, job: Job): ColumnProfile[] {
  const numbers = values.numbers();
  const { positive = [], negative = [] } = job.options;
  const asked = new Set([...positive, ...negative].map(normalised));
  // Each cell votes on whether its column is text. A word that the user gave a sign settles it.
  const votes = new Float32Array(numbers.length).fill(-1);
  const signs = new Int8Array(numbers.length);
  for (const [code, { text }] of values.spellings) {
    const kind = frame.vocabulary.kindOf(text);
    if (kind === "sign") signs[code] = frame.vocabulary.meaningOf(text) ?? 0;
    if (kind === "sign" && asked.has(normalised(text))) votes[code] = -Infinity;
    else if (kind === "text" || kind === "missing") votes[code] = Number(kind === "text");
  }

  const [listed, textLead] = [new Int32Array(frame.width), new Float64Array(frame.width)];
  const firstWord = new Int32Array(frame.width).fill(-1);
  const low = new Float64Array(frame.width).fill(Infinity);
  const high = new Float64Array(frame.width).fill(-Infinity);
  const { columns, codes } = entries;
  inSteps(job, "Checking columns", entries.length, (from, to) => {
    for (let entry = from; entry < to; entry++) {
      const field = columns[entry];
      const code = codes[entry];
      const number = signs[code] || numbers[code];
      listed[field]++;
      textLead[field] += votes[code];
      if (votes[code] > 0 && firstWord[field] < 0) firstWord[field] = code;
      if (number < low[field]) low[field] = number;
      if (number > high[field]) high[field] = number;
    }
  });
  return range(0, frame.width).map((field) => ({
    listed: listed[field],
    isText: textLead[field] > 0,
    firstWord: firstWord[field],
    low: low[field],
    high: high[field],
  }));
}

/** Points out columns of numbers, such as a count of votes, that seem to describe the rows. */
export function noteOddColumns(
  fields: readonly number[],
  profiles: readonly ColumnProfile[],
  frame: Frame,
  job: Job,
): void {
  const used = fields.filter((field) => profiles[field].low <= profiles[field].high);
  const middle = (numbers: number[]): number =>
    Float64Array.from(numbers).sort()[numbers.length >> 1];
  const low = middle(used.map((field) => profiles[field].low));
  const high = middle(used.map((field) => profiles[field].high));
  const reach = Math.max(high - low, Math.abs(high) / 2);
  const isOutside = (number: number): boolean => number > high + reach || number < low - reach;
  const isOdd = (field: number): boolean => {
    if (SUMMARY.test(frame.header?.[field] ?? "")) return true;
    if (used.length < FEWEST_TO_COMPARE) return false;
    if (!isOutside(profiles[field].low) && !isOutside(profiles[field].high)) return false;
    const numbers = fieldOf(frame, field)
      .map(anyNumber)
      .filter((number) => !Number.isNaN(number));
    return shareOf(numbers, isOutside) > 0.5;
  };
  const odd = used.filter(isOdd);
  if (odd.length === 0 || odd.length > Math.min(MOST_ODD_COLUMNS, used.length / 2)) return;

  // Their neighbours may hold small numbers, and be given away only by their names.
  const pattern = (field: number): string => (frame.header?.[field] ?? "").replace(/\d+/g, "0");
  const usual = commonest(fields.map(pattern));
  const unusual = fields.filter((field) => pattern(field) !== usual || odd.includes(field));
  const suspects = unusual.length <= Math.min(MOST_ODD_COLUMNS, fields.length / 2) ? unusual : odd;
  const names = (list: readonly number[]): string[] => list.map((field) => fieldName(frame, field));
  job.precautions.drop = [...(job.options.drop ?? []), ...names(suspects)];
  const option = typed("drop", ...job.precautions.drop);
  const subject = odd.length === 1 ? "column" : "columns";
  job.notices.push(
    `The values of ${subject} ${quotedList(names(odd))} are unlike the others', and were ` +
      `clustered with them. If they only describe the rows, add ${option}.`,
  );
}
