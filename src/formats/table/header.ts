import type { Job } from "../job";
import { distinct, range, shareOf } from "../tally";
import { anyNumber } from "../values/vocabulary";
import { quotedList } from "../wording";
import { isNamed, namesIds } from "./field-names";
import type { Frame } from "./frame";
import { areUnique, couldBeIds, countUp, isWholeNumber } from "./ids";
import { holdsPairs } from "./layout";

type Body = Omit<Frame, "header" | "firstLine">;

const ROWS_TO_JUDGE = 200;

/** Whether the top row names the fields. Where that is a guess, a notice says so. */
export function isHeader(top: readonly string[], body: Body, job: Job): boolean {
  const { vocabulary } = body;
  if (body.rows.length === 0) return vocabulary.isText(top);
  const rows = body.rows.slice(0, ROWS_TO_JUDGE);
  const fields = top.map((_, field) => rows.map((cells) => cells[field]));
  const guess = (answer: boolean): boolean => {
    const reading = answer ? "as the header" : "as data";
    const option = `--header ${answer ? "no" : "yes"}`;
    job.notices.push(
      `The first ${job.unit} (${quotedList(top)}) was read ${reading}; ${option} overrules that.`,
    );
    return answer;
  };

  const overValues = top.filter((_, field) => !vocabulary.isText(fields[field]));
  if (vocabulary.isText(overValues)) return true;
  if (top.some((name) => isNamed("row", name)) && top.some((name) => isNamed("column", name))) {
    return true;
  }
  if (overValues.length === 0) {
    // Among words, a header is what does not come again, and has no digits where the rest has.
    const comesAgain = (name: string, field: number): boolean =>
      body.rows.some((cells) => cells[field] === name);
    if (top.some(comesAgain)) return false;
    const isAlike = (name: string, field: number): boolean =>
      /\d/.test(name) && /\d/.test(fields[field][0]);
    return namesIds(top[0]) || guess(!top.every(isAlike));
  }

  // What is left is a row of numbers, which may be names: years, or pandas' 0, 1, 2.
  const [corner, ...names] = top;
  const couldBeNames = distinct(names) >= 0.8 * names.length && !names.includes("");
  const isWordOverValues = (name: string, field: number): boolean =>
    vocabulary.kindOf(name) === "text" && !vocabulary.isText(fields[field]);
  if (!couldBeNames) return false;
  if (top.some(isWordOverValues))
    return isWordOverValues(corner, 0) || namesIds(corner) || guess(true);
  if (corner === "")
    return areUnique(fields[0]) && couldBeIds(fields[0], vocabulary) && !names.some(isNegative);
  if (namesIds(corner) && !fields[0].some(namesIds) && corner.length > 1) return true;

  const numbers = overValues.filter((name) => vocabulary.kindOf(name) === "number");
  const isPlausible =
    numbers.length === overValues.length && numbers.length > 1 && numbers.every(isWholeNumber);
  if (!isPlausible || !areUnique(numbers) || vocabulary.areSigns(numbers)) return false;
  if (job.options.layout !== "wide" && holdsPairs(body, 0)) return false;
  const valueFields = range(0, top.length).filter((field) => !vocabulary.isText(fields[field]));
  const values = valueFields.slice(1).flatMap((field) => fields[field]);
  if (vocabulary.areSigns(values) || standApart(numbers, values)) return guess(true);
  if (countUp(numbers) || countUp(numbers.slice(1)))
    return numbers.length > 2 && guess(numbers.length > 5 || !values.every(isWholeNumber));
  return false;
}

function isNegative(cell: string): boolean {
  return anyNumber(cell) < 0;
}

/** Whether most of the cells lie far outside the range of the values. */
export function standApart(cells: readonly string[], values: readonly string[]): boolean {
  const numbers = [...new Set(values)].map(anyNumber).filter((number) => !Number.isNaN(number));
  const low = numbers.reduce((one, other) => Math.min(one, other), Infinity);
  const high = numbers.reduce((one, other) => Math.max(one, other), -Infinity);
  const reach = high - low;
  const isOutside = (cell: string): boolean =>
    anyNumber(cell) > high + reach || anyNumber(cell) < low - reach;
  return values.length >= 4 && shareOf(cells, isOutside) > 0.5;
}
