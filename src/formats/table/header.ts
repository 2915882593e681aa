import type { Job } from "../job";
import { distinct } from "../counting";
import { type Vocabulary, anyNumber, isDecorated } from "../values/vocabulary";
import { quotedList } from "../message-parts";
import { isNamed, namesIds } from "./field-names";
import type { Body } from "./frame";
import { areUnique, couldBeIds, countUp, isWholeNumber, rise, standApart } from "./id-cells";
import { holdsPairs } from "./layout";

type Verdict = "yes" | "probably" | "probably not" | "no";

const ROWS_TO_JUDGE = 200;

/** Whether the top row names the fields. Where that is a guess, a notice says so. */
export function isHeader(top: readonly string[], body: Body, job: Job): boolean {
  const verdict = judge(top, body, job);
  const answer = verdict === "yes" || verdict === "probably";
  if (verdict.startsWith("probably")) {
    job.notices.push(
      `The first ${job.unit} (${quotedList(top)}) was read as ${answer ? "the header" : "data"}; ` +
        `--header ${answer ? "no" : "yes"} overrules that.`,
    );
  }
  return answer;
}

function judge(top: readonly string[], body: Body, job: Job): Verdict {
  const { vocabulary } = body;
  if (body.rows.length === 0) return vocabulary.isText(top) ? "yes" : "no";
  const rows = body.rows.slice(0, ROWS_TO_JUDGE);
  const fields = top.map((_, field) => rows.map((cells) => cells[field]));
  const holdsText = fields.map((cells) => vocabulary.isText(cells));
  const overValues = top.filter((_, field) => !holdsText[field]);
  if (vocabulary.isText(overValues)) return "yes";
  // "n" and "NO" are votes among votes, but names above counts.
  const isWordOverNumbers = (name: string, field: number): boolean =>
    /\p{L}/u.test(name) &&
    vocabulary.kindOf(name) === "sign" &&
    !vocabulary.isListed(name) &&
    !holdsText[field] &&
    !vocabulary.areSigns(fields[field]) &&
    fields[field].every((cell) => vocabulary.kindOf(cell) !== "sign");
  if (top.some(isWordOverNumbers)) return "yes";
  // Such as doses of 10% and 20%, above plain numbers.
  if (overValues.length > 1 && overValues.every(isDecorated) && !rows.flat().some(isDecorated))
    return "yes";

  const comesAgain = (name: string, field: number): boolean =>
    holdsText[field] && body.rows.some((cells) => cells[field] === name);
  if (top.some(comesAgain)) return "no";
  const hasName = (role: "row" | "column"): boolean => top.some((name) => isNamed(role, name));
  if (hasName("row") && hasName("column")) return "yes";
  if (overValues.length === 0) {
    if (namesIds(top[0])) return "yes";
    const isAlike = (name: string, field: number): boolean =>
      hasDigit(name) && hasDigit(fields[field][0]);
    return top.every(isAlike) ? "probably not" : "probably";
  }

  // What is left is a row of numbers, which may be names: years, or pandas' 0, 1, 2.
  const [corner, ...names] = top;
  const isWord = (name: string): boolean => vocabulary.kindOf(name) === "text";
  if (distinct(names) < 0.8 * names.length || names.includes("")) return "no";
  if (isWord(corner) && (!holdsText[0] || (namesIds(corner) && corner.length > 1))) return "yes";
  if (overValues.some(isWord)) return "probably";
  if (corner === "") {
    const hasIds = areUnique(fields[0]) && couldBeIds(fields[0], vocabulary);
    return hasIds && (holdsText[0] || !names.some((name) => anyNumber(name) < 0)) ? "yes" : "no";
  }
  const isList =
    job.options.layout !== "wide" &&
    body.width <= 4 &&
    holdsPairs({ ...body, rows: [top, ...body.rows] }, 0);
  if (isList) return "no";
  const isOddCorner = holdsText[0] && !hasDigit(corner) && fields[0].every(hasDigit);
  const values = rows.map((cells) => cells.filter((_, field) => !holdsText[field]));
  return judgeNumbers(overValues, values, isOddCorner, vocabulary);
}

/** Names that are numbers are all different, and in order or unlike the values below them. */
function judgeNumbers(
  names: readonly string[],
  rows: readonly (readonly string[])[],
  isOddCorner: boolean,
  vocabulary: Vocabulary,
): Verdict {
  const areNumbers = names.every((name) => vocabulary.kindOf(name) === "number");
  if (names.length < 2 || !areNumbers || !areUnique(names) || vocabulary.areSigns(names))
    return "no";
  if (isOddCorner) return "probably";
  const values = rows.flatMap((cells) => cells.slice(1));
  const areWhole = names.every(isWholeNumber);
  const areUnlike = vocabulary.areSigns(values) || standApart(names, values);
  if (areWhole && areUnlike && (names.length > 2 || rise(names))) return "probably";
  if (names.length < 3 || !rise(names.slice(1)) || rows.every((cells) => rise(cells.slice(1))))
    return "no";
  const countsOverFractions = countUp(names) && !values.every(isWholeNumber);
  if (names.length > 6 || countsOverFractions) return "probably";
  return rise(names) ? "probably not" : "no";
}

function hasDigit(text: string): boolean {
  return /\d/.test(text);
}
