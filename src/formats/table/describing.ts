/** Which of a grid's columns of numbers or signs describe the rows, and are not data. */
import { commonest, distinct, shareOf } from "../counting";
import type { Job } from "../job";
import { looksLikeGapCode } from "../values/gap-codes";
import { HIGHEST_RATING } from "../values/kind";
import { anyNumber, normalised } from "../values/vocabulary";
import { quotedList, typed } from "../message-parts";
import type { ColumnProfile } from "./column-profiles";
import { patternOf } from "./field-names";
import { fieldName } from "./fields";
import { type Frame, fieldOf } from "./frame";
import type { RawGrid } from "./raw-grid";
import { findTotalFields, namesSummary } from "./totals";
import { hintsAtTrait, namesBookkeeping, namesTrait } from "./trait-names";

const FEWEST_TO_COMPARE = 3;
const MOST_ODD_COLUMNS = 12;

/** With the given `--drop`, no column of numbers is set aside on a guess. */
export function dropsNone({ header = [] }: Frame, { options: { drop = [] } }: Job): boolean {
  return drop.includes("none") && !header.includes("none");
}

/**
 * Those of `fields` that are set aside: totals, a few columns of words among numbers, and numbers
 * that cannot be on the others' scale. Any that are only doubtful stay, with a notice.
 */
export function findDescribing(
  fields: readonly number[],
  profiles: readonly ColumnProfile[],
  grid: RawGrid,
  frame: Frame,
  job: Job,
): number[] {
  if (dropsNone(frame, job)) return [];
  const names = (list: readonly number[]): string =>
    quotedList(list.map((field) => fieldName(frame, field)));
  const without = (list: readonly number[], gone: readonly number[]): number[] =>
    list.filter((field) => !gone.includes(field));
  const overrule = `To cluster every column of values, add ${typed("drop", ...(job.options.drop ?? []), "none")}.`;

  const totals = findTotalFields(grid, fields, frame);
  if (totals.length > 0)
    job.notices.push(`Set aside, as summing up each row: ${names(totals)}. ${overrule}`);
  const others = without(fields, totals);
  const worded = wordsAmongNumbers(others, profiles);
  const traits = namedTraits(without(others, worded), profiles, frame);
  const numeric = without(others, [...worded, ...traits]);
  const odd = oddFields(numeric, profiles, frame);
  const offScale = surelyDescribing(odd, without(numeric, odd), profiles, grid, frame);
  // Whoever says that the first column holds no ids means it as data.
  const unlike = without(
    [...worded, ...traits, ...offScale],
    job.options.ids === false ? [0] : [],
  ).sort((one, other) => one - other);
  if (unlike.length > 0) {
    job.notices.push(
      `Set aside, to describe the rows, since they are unlike the other columns: ${names(unlike)}. ${overrule}`,
    );
  }
  const left = without(others, unlike);
  const doubtful = [...without(odd, unlike), ...inOtherWords(left, profiles, frame)];
  noteDoubtful(left, doubtful, odd.length + traits.length > 0, frame, job);
  return [...totals, ...unlike];
}

/** Such as "smoker: yes" beside measurements. Among 1 and −1, words are just more votes. */
function wordsAmongNumbers(
  fields: readonly number[],
  profiles: readonly ColumnProfile[],
): number[] {
  const worded = fields.filter((field) => profiles[field].isWorded);
  const numeric = fields.filter((field) => !profiles[field].isWorded && profiles[field].listed > 0);
  const areVotes =
    numeric.every((field) => profiles[field].low >= -1 && profiles[field].high <= 1) &&
    numeric.some((field) => profiles[field].low === -1);
  return worded.length < numeric.length && worded.length <= MOST_ODD_COLUMNS && !areVotes
    ? worded
    : [];
}

/** Such as "incumbent: yes" beside Yea and Nay: signs in words that hardly any other column uses. */
function inOtherWords(
  fields: readonly number[],
  profiles: readonly ColumnProfile[],
  frame: Frame,
): number[] {
  const worded = fields.filter((field) => profiles[field].isWorded);
  if (worded.length <= FEWEST_TO_COMPARE) return [];
  const isSign = (cell = ""): boolean => frame.vocabulary.kindOf(cell) === "sign";
  const wordsIn = worded.map((field) => [
    ...new Set([...new Set(fieldOf(frame, field))].filter(isSign).map(normalised)),
  ]);
  const uses = new Map<string, number>();
  for (const word of wordsIn.flat()) uses.set(word, (uses.get(word) ?? 0) + 1);
  const few = Math.min(Math.ceil(worded.length / 10), MOST_ODD_COLUMNS);
  const isRare = (word: string): boolean => (uses.get(word) ?? 0) <= few;
  const others = worded.filter((_, at) => wordsIn[at].length > 0 && wordsIn[at].every(isRare));
  return others.length <= few ? others : [];
}

/** The fields at either end whose names are those of traits. */
function traitsAtEnds(fields: readonly number[], { header = [] }: Frame): number[] {
  const isData = (field: number): boolean => !namesTrait(header[field] ?? "");
  const [first, last] = [fields.findIndex(isData), fields.findLastIndex(isData)];
  return first < last ? [...fields.slice(0, first), ...fields.slice(last + 1)] : [];
}

/** "age" may be a word that is counted, or one measurement of many, so the others must differ from it. */
function namedTraits(
  fields: readonly number[],
  profiles: readonly ColumnProfile[],
  frame: Frame,
): number[] {
  const traits = traitsAtEnds(fields, frame);
  if (traits.length === 0) return [];
  const { header = [] } = frame;
  const rest = fields.filter((field) => !traits.includes(field));
  const areNamedAlike = distinct(rest.map((field) => patternOf(header[field]))) === 1;
  const areCounts =
    rest.length >= FEWEST_TO_COMPARE &&
    rest.every((field) => profiles[field].areWhole && profiles[field].low >= 0) &&
    shareOf(rest, (field) => profiles[field].low === 0) >= 0.75;
  const isNoCount = ({ low, areWhole }: ColumnProfile): boolean =>
    !areWhole || low > HIGHEST_RATING;
  return traits.filter(
    (field) =>
      areNamedAlike || namesBookkeeping(header[field]) || (areCounts && isNoCount(profiles[field])),
  );
}

/** The few columns whose values lie mostly far outside the usual column's range. */
function oddFields(
  fields: readonly number[],
  profiles: readonly ColumnProfile[],
  frame: Frame,
): number[] {
  const used = fields.filter((field) => profiles[field].low <= profiles[field].high);
  const middle = (numbers: number[]): number =>
    Float64Array.from(numbers).sort()[numbers.length >> 1];
  const low = middle(used.map((field) => profiles[field].low));
  const high = middle(used.map((field) => profiles[field].high));
  const reach = Math.max(high - low, Math.abs(high) / 2);
  const isOutside = (number: number): boolean => number > high + reach || number < low - reach;
  const isOdd = (field: number): boolean => {
    const areSigns = [low, high, profiles[field].low, profiles[field].high].every(
      (end) => end === Math.sign(end),
    );
    if (used.length < FEWEST_TO_COMPARE || areSigns) return false;
    if (!isOutside(profiles[field].low) && !isOutside(profiles[field].high)) return false;
    const numbers = fieldOf(frame, field)
      .map(anyNumber)
      .filter((number) => !Number.isNaN(number) && !frame.vocabulary.numbers.has(number));
    return shareOf(numbers, isOutside) > 0.5;
  };
  const odd = used.filter(isOdd);
  return odd.length > Math.min(MOST_ODD_COLUMNS, used.length / 2) ? [] : odd;
}

/** One species may outnumber all others, so among counts and measurements it takes a telling name too. */
function surelyDescribing(
  odd: readonly number[],
  rest: readonly number[],
  profiles: readonly ColumnProfile[],
  { lines }: RawGrid,
  { header = [] }: Frame,
): number[] {
  // Counts whose zeros are left blank look like ratings, but for their many gaps.
  const areFilled = shareOf(rest, (field) => 2 * profiles[field].known > lines.length) >= 0.75;
  const areWithin = (low: number, high: number): boolean =>
    rest.every(
      (field) =>
        profiles[field].low >= low && profiles[field].high <= high && profiles[field].areWhole,
    );
  const isScale =
    rest.length >= FEWEST_TO_COMPARE &&
    (areWithin(-3, 1) ||
      (areFilled && areWithin(1, HIGHEST_RATING)) ||
      rest.every((field) => profiles[field].isWorded));
  const isOffAnyScale = ({ low, high }: ColumnProfile): boolean =>
    [low, high].some((end) => Math.abs(end) > HIGHEST_RATING && !looksLikeGapCode(end));
  return odd.filter((field) => {
    const name = header[field];
    // Without names, nothing says what such a column is.
    if (name === undefined || !isOffAnyScale(profiles[field])) return false;
    return isScale || hintsAtTrait(name) || namesSummary(name);
  });
}

/** The neighbours of an odd column may hold small numbers, and be given away only by their names. */
function noteDoubtful(
  fields: readonly number[],
  odd: readonly number[],
  hasOdd: boolean,
  frame: Frame,
  job: Job,
): void {
  const nameOf = (field: number): string => frame.header?.[field] ?? "";
  const patterns = fields.map((field) => patternOf(nameOf(field)));
  const usual = commonest(patterns);
  const unusual = fields.filter((_, at) => patterns[at] !== usual);
  const areFew = unusual.length <= Math.min(MOST_ODD_COLUMNS, fields.length / 2);
  const traits = traitsAtEnds(fields, frame);
  const isSuspect = (field: number): boolean =>
    odd.includes(field) ||
    traits.includes(field) ||
    (namesSummary(nameOf(field)) && (field === fields[0] || field === fields.at(-1))) ||
    (areFew && unusual.includes(field) && (hasOdd || hintsAtTrait(nameOf(field))));
  const suspects = fields.filter(isSuspect).map((field) => fieldName(frame, field));
  if (suspects.length === 0) return;

  job.precautions.drop = [...(job.options.drop ?? []), ...suspects];
  const [subject, verb, they] =
    suspects.length === 1
      ? ["Column", "is", "it only describes"]
      : ["Columns", "are", "they only describe"];
  job.notices.push(
    `${subject} ${quotedList(suspects)} ${verb} unlike the others, and ${verb} clustered with them. ` +
      `If ${they} the rows, add ${typed("drop", ...job.precautions.drop)}.`,
  );
}
