import type { CodedMatrix } from "../coded-matrix";
import type { Codes, RawMatrix } from "../entries";
import { type Job, fault, inPieces } from "../job";
import { CAST_CODE_VALUES, lookLikeCastCodes } from "./cast-codes";
import { unknownWords } from "./unknown-word";
import type { Spelling, ValueTable } from "./value-table";
import { Vocabulary, anyNumber, normalised } from "./vocabulary";
import { countText, quoted, quotedList } from "../message-parts";
import { readWords } from "./word-meanings";

/** What each value code stands for, once words and the user's lists have been looked up. */
export interface Meanings {
  /** The value, or NaN where it is missing. It means nothing for a code that no entry has. */
  readonly levels: Float64Array;
  /** 1 where the level is a sign, or a step of a scale, that a word or a list gave. */
  readonly isSign: Uint8Array;
  /** The codes of words such as "pass": they have no sign, and their value is 0. */
  readonly neutrals: readonly number[];
  /** How many entries have each code. */
  readonly counts: Int32Array;
  /** Over the entries that are plain numbers. */
  readonly numbers: NumberSummary;
  /** How many entries are signs, and how they were written. */
  readonly signs: { count: number; spellings: { text: string; step: number }[] };
  readonly usesVoteview: boolean;
  /** Whether `--missing` took any numbers away. */
  readonly hidesNumbers: boolean;
}

export interface NumberSummary {
  count: number;
  zeros: number;
  negatives: number;
  /** How many are 1, 0 or −1. */
  signLike: number;
  low: number;
  high: number;
  lowestAboveZero: number;
  sum: number;
  areWhole: boolean;
  /** The different values, while they are few. */
  few?: Set<number>;
}

const FEW = 25;

export function findMeanings(raw: RawMatrix, { codes }: CodedMatrix, job: Job): Meanings {
  const { values } = raw;
  const parsed = values.numbers();
  const counts = new Int32Array(parsed.length);
  inPieces(job, "Counting values", codes.length, (from, to) =>
    countCodes(codes.subarray(from, to), counts),
  );

  const vocabulary = new Vocabulary(job.options);
  const rest = meaningOfTheRest(job);
  const words = readWords(values, counts, vocabulary, job);
  const usesVoteview = rest === undefined && areCastCodes(raw, counts, job);
  // Measurements have a code each, so they are copied only if one must change.
  const plain =
    words.numbers.size > 0
      ? parsed.map((number, code) => words.numbers.get(code) ?? number)
      : parsed;
  let levels = plain;
  const isSign = new Uint8Array(levels.length);
  const numbers: NumberSummary = {
    count: 0,
    zeros: 0,
    negatives: 0,
    signLike: 0,
    low: Infinity,
    high: -Infinity,
    lowestAboveZero: Infinity,
    sum: 0,
    areWhole: true,
    few: new Set(),
  };
  const signs: Meanings["signs"] = { count: 0, spellings: [] };
  const spelt = [0, 0];
  const neutrals: number[] = [];
  const unlisted = new Set<string>();
  let hidesNumbers = false;

  const meaningOf = (code: number): number | undefined => {
    const number = plain[code];
    if (Number.isNaN(number)) return words.steps.get(code);
    const listed = vocabulary.numbers.size > 0 ? vocabulary.numbers.get(number) : undefined;
    hidesNumbers ||= Number.isNaN(listed);
    if (listed !== undefined) return listed;
    if (usesVoteview) return castCode(number, spellingOf(values, code), job);
    if (Number.isNaN(rest) && unlisted.size < FEW) unlisted.add(values.text(code));
    return rest;
  };
  inPieces(job, "Reading values", levels.length, (from, to) => {
    for (let code = from; code < to; code++) {
      if (counts[code] === 0) continue;
      const meaning = meaningOf(code);
      if (meaning === undefined) include(numbers, plain[code], counts[code]);
      else if (!Object.is(meaning || NaN, plain[code])) {
        if (levels === plain) levels = plain.slice();
        levels[code] = meaning || NaN;
      }
      if (meaning === 0) neutrals.push(code);
      if (!meaning) continue;
      isSign[code] = 1;
      signs.count += counts[code];
      const side = Number(meaning > 0);
      if (spelt[side]++ < FEW) signs.spellings.push({ text: values.text(code), step: meaning });
    }
  });

  if (unlisted.size > 0) {
    job.notices.push(
      `Values in neither --positive nor --negative were read as missing: ${quotedList([...unlisted])}.`,
    );
  }
  const meanings = { levels, isSign, neutrals, counts, numbers, signs, usesVoteview, hidesNumbers };
  checkLists(raw, counts, job);
  checkMixture(meanings, values, job);
  return meanings;
}

function countCodes(codes: Codes, counts: Int32Array): void {
  for (let entry = 0; entry < codes.length; entry++) counts[codes[entry]]++;
}

function spellingOf(values: ValueTable, code: number): Spelling {
  return values.spellings.get(code) ?? { text: values.text(code), line: 1 };
}

/** Once a list gives numbers a sign, the others take the other sign, or none if both are given. */
function meaningOfTheRest({ options }: Job): number | undefined {
  if (options.sign !== undefined) return undefined;
  const [hasPositive, hasNegative] = [options.positive, options.negative].map((list = []) =>
    list.some((value) => !Number.isNaN(anyNumber(value))),
  );
  if (hasPositive) return hasNegative ? NaN : -1;
  return hasNegative ? 1 : undefined;
}

function areCastCodes({ convention, values }: RawMatrix, counts: Int32Array, job: Job): boolean {
  if (convention !== undefined) return convention === "voteview";
  if (!lookLikeCastCodes(values.numbers(), counts)) return false;
  job.notices.push(
    "Nearly every value is 1, 6, 9 or 0, so they were read as Voteview's cast codes. If they are not, list those that are + in --positive.",
  );
  return true;
}

function castCode(number: number, spelling: Spelling, job: Job): number {
  if (number in CAST_CODE_VALUES) return CAST_CODE_VALUES[number];
  throw unknownWords([spelling], job, { trouble: "is not one of Voteview's cast codes, 0 to 9" });
}

function include(summary: NumberSummary, number: number, count: number): void {
  summary.count += count;
  if (number === 0) summary.zeros += count;
  summary.negatives += Number(number < 0) * count;
  if (number === 0 || Math.abs(number) === 1) summary.signLike += count;
  summary.low = Math.min(summary.low, number);
  summary.high = Math.max(summary.high, number);
  if (number > 0 && number < summary.lowestAboveZero) summary.lowestAboveZero = number;
  summary.sum += number * count;
  summary.areWhole &&= Number.isInteger(number);
  if (summary.few && summary.few.add(number).size > FEW) summary.few = undefined;
}

/** A value in two lists is a slip, and so, often, is a list that matches nothing. */
function checkLists({ values }: RawMatrix, counts: Int32Array, job: Job): void {
  const keyOf = (value: string): string | number =>
    Number.isNaN(anyNumber(value)) ? normalised(value) : Math.fround(anyNumber(value));
  const owners = new Map<string | number, string>();
  for (const option of ["missing", "positive", "negative"] as const) {
    const list = job.options[option] ?? [];
    if (list.length === 0) continue;
    for (const value of list) {
      const owner = owners.get(keyOf(value)) ?? option;
      if (owner !== option)
        throw fault(job, `${quoted(value)} is in both --${owner} and --${option}. Keep it in one.`);
      owners.set(keyOf(value), option);
    }
    const keys = new Set(list.map(keyOf));
    const occurs = values
      .numbers()
      .some(
        (number, code) =>
          counts[code] > 0 &&
          keys.has(Number.isNaN(number) ? normalised(values.text(code)) : Math.fround(number)),
      );
    if (!occurs) job.notices.push(`No value matches --${option} (${quotedList(list)}).`);
  }
}

/** Among ratings, "-" more likely means "none" than "dislike". Only the user knows. */
function checkMixture(meanings: Meanings, values: ValueTable, job: Job): void {
  const { numbers, signs, isSign } = meanings;
  const { sign, positive = [], negative = [] } = job.options;
  if (sign !== undefined || numbers.signLike === numbers.count || signs.count === 0) return;
  if (signs.count >= numbers.count) {
    job.notices.push(
      `${countText(numbers.count, "number")} among the words took their own sign, with 0 as missing. --drop or --missing leaves them out.`,
    );
    return;
  }
  const asked = new Set([...positive, ...negative].map(normalised));
  for (const [code, spelling] of values.spellings) {
    if (isSign[code] && !asked.has(normalised(spelling.text))) {
      throw unknownWords([spelling], job, { trouble: "stands among numbers that are not signs" });
    }
  }
}
