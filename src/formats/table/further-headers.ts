/** Groups, units and the like, in rows of their own beside a grid's header. */
import { distinct, range } from "../counting";
import type { CellKind } from "../values/vocabulary";
import { type Body, fieldOf } from "./frame";
import { isWholeNumber } from "./id-cells";

const MOST_FURTHER_ROWS = 6;
const ROWS_TO_JUDGE = 50;
/** What a row is called that codes the design of an experiment in numbers. EWEIGHT is Cluster 3's. */
const DESIGN = /^(label|class|group|cond(ition)?|treatment|batch|rep(licate)?|eweight)$/i;

/** The fields that hold numbers or signs, judged by rows that are too far down to be headers. */
export function valueFieldsOf({ rows, width, vocabulary }: Body): number[] {
  const start = Math.min(MOST_FURTHER_ROWS, rows.length >> 1);
  const late = { rows: rows.slice(start, start + ROWS_TO_JUDGE) };
  return range(0, width).filter((field) => vocabulary.textLead(fieldOf(late, field)) < 0);
}

/** How many of the body's first rows go on with the header. */
export function countHeadersBelow(header: readonly string[], body: Body): number {
  const { rows, vocabulary } = body;
  const hasWords = (cells: readonly string[]): boolean =>
    cells.slice(1).some((cell) => vocabulary.kindOf(cell) === "text");
  const lacksId = ([id]: readonly string[]): boolean =>
    (id === "" || id === "-") && !/^[+−-]?$/.test(rows[rows.length - 1][0]);
  const namesRepeat = distinct(header.slice(1)) < header.length - 1;
  if (rows.length < 3) return 0;
  const mayBeDesign = DESIGN.test(rows[0][0]);
  if (!(namesRepeat || mayBeDesign || lacksId(rows[0]) || hasWords(rows[0]))) return 0;
  const fields = valueFieldsOf(body).filter((field) => field > 0);
  const isDesign = (row: readonly string[]): boolean => {
    const codes = fields.map((field) => row[field]).filter(Boolean);
    return DESIGN.test(row[0]) && codes.every(isWholeNumber) && 2 * distinct(codes) <= codes.length;
  };

  const last = rows[rows.length - 1];
  const areVotes = fields.some((field) => vocabulary.kindOf(last[field]) === "sign");
  const isWordy = (row: readonly string[]): boolean => {
    const kinds = fields
      .map((field) => vocabulary.kindOf(row[field]))
      .filter((kind) => kind !== "missing");
    // Above numbers, a group may be called "no". Above votes, that is one more vote.
    const isName = (kind: CellKind): boolean => kind === "text" || (kind === "sign" && !areVotes);
    const isFull = kinds.length > 1 && 2 * kinds.length >= fields.length && kinds.includes("text");
    return (lacksId(row) ? kinds.length > 0 : isFull) && kinds.every(isName);
  };
  const wordy = rows.findIndex((row) => !isWordy(row) && !isDesign(row));
  if (wordy > MOST_FURTHER_ROWS || rows.length - wordy < 2) return 0;
  return wordy === 0 && namesRepeat && fields.length > 1
    ? Number(numbersReplicates(header, body, fields))
    : Math.max(wordy, 0);
}

/** Such as 1, 2, 1, 2 or 0, 24, 0, 24 below names that repeat, and above fractions. */
function numbersReplicates(
  header: readonly string[],
  { rows: [first, ...rest] }: Body,
  fields: readonly number[],
): boolean {
  const areWhole = (row: readonly string[]): boolean =>
    fields.every((field) => isWholeNumber(row[field]));
  const pairs = fields.map((field) => `${header[field]}\n${first[field]}`);
  const numbersRepeat = 2 * distinct(fields.map((field) => first[field])) <= fields.length;
  return (
    areWhole(first) && numbersRepeat && distinct(pairs) === pairs.length && !rest.some(areWhole)
  );
}

/** Whether a row just above the header puts the value fields in groups. A title has only one cell. */
export function groupsFields(cells: readonly string[], body: Body): boolean {
  const names = valueFieldsOf(body)
    .map((field) => cells[field])
    .filter(Boolean);
  return distinct(names) > 1;
}
