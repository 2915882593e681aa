import { type Job, fault } from "../job";
import { CannotTell } from "../question";
import { distinct, range } from "../counting";
import { quoted, quotedList, typed } from "../message-parts";
import { type Frame, fieldOf } from "./frame";
import { couldBeIds } from "./id-cells";
import { findKey, holdsTimes } from "./pair-key";
import { firstField, holdsPairs, namedFields } from "./layout";

/** Which fields of a long table hold what. */
export interface LongFields {
  readonly row: number;
  readonly column: number;
  readonly value?: number;
}

const MOST_ANSWER_WORDS = 7;

/** The field that an option names: by name, in any case, or else by position from 1. */
export function findField(frame: Frame, option: string, wanted: string, job: Job): number {
  const names = frame.header ?? [];
  const exact = names.indexOf(wanted);
  const named =
    exact >= 0
      ? exact
      : names.findIndex((name) => name.trim().toLowerCase() === wanted.toLowerCase());
  if (named >= 0) return named;
  const { width, madeFields = 0 } = frame;
  if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= width - madeFields)
    return Number(wanted) - 1 + madeFields;
  // Under a header of several rows, a field goes by its cell in any of them.
  const { titles = [], annotations = [] } = frame.labels ?? {};
  const labelled = [titles, ...annotations.map(({ values }) => values)].find((cells) =>
    cells.includes(wanted),
  );
  if (labelled) return labelled.indexOf(wanted);
  const known = frame.header ? `one of ${quotedList(names)}, or ` : "";
  throw fault(
    job,
    `--${option} names ${quoted(wanted)}, but there is no such field. Give ${known}a position from 1 to ${width - madeFields}.`,
  );
}

/** What an option would call the field. */
export function fieldName({ header, madeFields = 0 }: Frame, field: number): string {
  const name = header?.[field];
  return name && !name.includes(",") && header.indexOf(name) === field
    ? name
    : String(field + 1 - madeFields);
}

export function chooseFields(frame: Frame, job: Job): LongFields {
  const { options } = job;
  const hasNoValues = options.value === "none" && !frame.header?.includes("none");
  const [askedRow, askedColumn, askedValue] = (["row", "column", "value"] as const).map((role) => {
    const wanted = role === "value" && hasNoValues ? undefined : options[role];
    return wanted === undefined ? undefined : findField(frame, role, wanted, job);
  });
  const asked = [askedRow, askedColumn, askedValue].filter((field) => field !== undefined);
  if (distinct(asked) < asked.length) {
    throw fault(job, "--row, --column and --value must name different fields.");
  }

  const free = new Set(
    range(firstField(frame), frame.width).filter((field) => !asked.includes(field)),
  );
  const take = (fields: Iterable<number>): number | undefined =>
    [...fields].find((field) => free.delete(field));
  // One usual name alone decides nothing: "species,site" and "bee,plant" keep their order.
  const useNames =
    asked.length > 0 ||
    (namedFields(frame, "row").length > 0 && namedFields(frame, "column").length > 0);
  const namedRow = askedRow ?? take(useNames ? namedFields(frame, "row") : []);
  const namedColumn = askedColumn ?? take(useNames ? namedFields(frame, "column") : []);
  const valueFields = namedFields(frame, "value").filter((field) => free.has(field));
  const namedValue = askedValue ?? take(hasNoValues || frame.width < 3 ? [] : valueFields);
  const row = namedRow ?? take(free);
  const column = namedColumn ?? take(free);
  if (row === undefined || column === undefined) {
    throw fault(
      job,
      "a long table needs two fields of ids. Give --delimiter if it was split wrongly.",
    );
  }
  if (hasNoValues) return { row, column };
  const key = asked.length === 0 && !useNames ? betterKey(frame, row, column, job) : undefined;
  if (key) return key;
  if (namedValue === undefined) return { row, column, value: guessValue(frame, [...free], job) };
  if (askedValue === undefined)
    noteOthers(
      frame,
      namedValue,
      valueFields.filter((field) => free.has(field)),
      job,
    );
  return { row, column, value: namedValue };
}

/** The first two fields are taken for the ids, unless they fail to name each line, and two others do. */
function betterKey(frame: Frame, row: number, column: number, job: Job): LongFields | undefined {
  const pairs = frame.rows.map((cells) => `${cells[row]}\n${cells[column]}`);
  const areIds = [row, column].every(
    (field) => !holdsTimes(frame, field) && couldBeIds(fieldOf(frame, field), frame.vocabulary),
  );
  const isUsual = areIds && holdsPairs(frame, row) && distinct(pairs) >= 0.9 * pairs.length;
  const key = isUsual ? undefined : findKey(frame);
  if (!key || (key.row === row && key.column === column && frame.width <= 4)) return undefined;
  const [rows, columns, values] = [key.row, key.column, key.value].map((field) =>
    quoted(fieldName(frame, field)),
  );
  job.notices.push(
    `The rows were read from field ${rows}, the columns from ${columns} and the values from ${values}. ` +
      "--row, --column and --value name others.",
  );
  return key;
}

function guessValue(frame: Frame, free: readonly number[], job: Job): number | undefined {
  const { vocabulary } = frame;
  const couldBeValues = (field: number): boolean => {
    const cells = [...new Set(fieldOf(frame, field))];
    const areAnswers = free.length <= 2 && cells.length > 1 && cells.length <= MOST_ANSWER_WORDS;
    return (
      vocabulary.textLead(fieldOf(frame, field)) < 0 ||
      (areAnswers && !cells.some((cell) => /\d/.test(cell)))
    );
  };
  const candidates = free
    .filter((field) => !holdsTimes(frame, field) && couldBeValues(field))
    .sort(
      (one, other) =>
        Number(vocabulary.isText(fieldOf(frame, one))) -
        Number(vocabulary.isText(fieldOf(frame, other))),
    );

  if (free.length > 2 && candidates.length > 1) throw whichValue(frame, candidates, job);
  if (candidates.length > 0) noteOthers(frame, candidates[0], candidates.slice(1), job);
  else if (free.length > 0) {
    const name = fieldName(frame, free[0]);
    job.notices.push(
      `No field looks like values, so only the pairs were read. ${typed("value", name)} would use that field.`,
    );
  }
  return candidates[0];
}

function noteOthers(frame: Frame, chosen: number, others: readonly number[], job: Job): void {
  if (others.length === 0) return;
  const other = typed("value", fieldName(frame, others[0]));
  job.notices.push(
    `The values were read from field ${quoted(fieldName(frame, chosen))}; ${other} would use another.`,
  );
}

function whichValue(frame: Frame, candidates: readonly number[], job: Job): CannotTell {
  const names = candidates.map((field) => fieldName(frame, field));
  const choices = candidates.map((field, at) => ({
    label: `${names[at]}: ${[...new Set(fieldOf(frame, field))].slice(0, 4).join(", ")}`,
    options: { value: names[at] },
  }));
  return new CannotTell(
    `${job.name}: any of ${quotedList(names)} could hold the values. Name one, as in ${typed("value", names[0])}, or give --value none.`,
    "Which field holds the values?",
    [...choices, { label: "None: each line is a +", options: { value: "none" } }],
  );
}
