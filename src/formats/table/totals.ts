/** Rows and columns that sum up the others. A name is not proof enough: they must hold the sums. */
import { range, shareOf } from "../counting";
import type { Job } from "../job";
import { quoted, quotedList, typed } from "../message-parts";
import type { Frame } from "./frame";
import type { RawGrid } from "./raw-grid";

const SUM =
  "(sub-?)?totals?|sums?|all|summe|gesamt(ergebnis)?|insgesamt|totaux|totale|totaal|somme|suma|summa|итого|всего|合计|总计|合計";
const MEAN = "means?|average|avg|mittelwert|moyenne|media|promedio";
const COUNT = "n|count|richness";
/** The word may have another beside it: "Grand Total", "rowSums", "Total général", "North total". */
const SUMMARY = new RegExp(`(?:^|.[ _.]|^row|^col)(?:${SUM}|${MEAN})(?:[ _.].{1,20})?:?$`, "i");
const BARE_SUMMARY = new RegExp(`^(?:(?:grand|row|column) )?(?:${SUM}|${MEAN}):?$`, "i");
const ROW_COUNT = new RegExp(`^(?:${COUNT})(?:[ _.-].{1,20})?$`, "i");

/** Alone, these may be Max or South Dakota. After a total or a mean, they go with it. */
const STATISTIC =
  /^(s\.?d\.?|st\.? ?dev|std|sem?|var(iance)?|cv|median|m(in|ax)(imum)?|range|%|percent(age)?|share)$/i;

const MOST_SUMMARIES = 200;
const MOST_STATISTICS = 12;
const ROWS_TO_CHECK = 200;
/** With fewer others than this, a line that no name marks may equal their sums by chance. */
const FEWEST_UNNAMED = 4;

export function mayNameSummary(name: string): boolean {
  return SUMMARY.test(name);
}

export function namesSummary(name: string): boolean {
  return BARE_SUMMARY.test(name);
}

/** Of `places`, those that end the table and follow a sum or a mean, as SD and N do. */
function trailingStatistics(
  places: readonly number[],
  nameOf: (place: number) => string,
): number[] {
  const names = places.map(nameOf);
  const start =
    1 +
    names.findLastIndex((name) => ![SUMMARY, ROW_COUNT, STATISTIC].some((one) => one.test(name)));
  const summary = names.findIndex((name, at) => at >= start && SUMMARY.test(name));
  return summary < 0
    ? []
    : places.slice(summary + 1).filter((place) => !SUMMARY.test(nameOf(place)));
}

/** The running figures of some lines of values, by place along them. */
class Tally {
  readonly sums: Float64Array;
  readonly counts: Float64Array;
  readonly nonzeros: Float64Array;

  constructor(length: number) {
    [this.sums, this.counts, this.nonzeros] = [0, 1, 2].map(() => new Float64Array(length));
  }

  add(place: number, value: number): void {
    this.sums[place] += value;
    this.counts[place]++;
    this.nonzeros[place] += Number(value !== 0);
  }

  get means(): Float64Array {
    return this.sums.map((sum, place) => sum / this.counts[place]);
  }
}

/** A line's values, by place along it. */
type Line = Map<number, number>;

/** Sums of rounded figures are a little off, and a few cells, such as percentages, may be no sums at all. */
function isNear(line: Line, expected: Float64Array): boolean {
  const telling = [...line].filter(([place, value]) => value !== 0 || expected[place]);
  const isClose = ([place, value]: [number, number]): boolean => {
    const lastDigit = Number.isInteger(value)
      ? 0
      : 10 ** -(String(value).split(".")[1]?.length ?? 9);
    return (
      Math.abs(value - expected[place]) <=
      Math.max(0.01 * Math.abs(expected[place]), lastDigit / 2) + 1e-9
    );
  };
  return telling.length >= Math.min(2, line.size || 1) && shareOf(telling, isClose) >= 0.75;
}

/** For a line whose name says nothing: every sum is exact, and several are of more than one value. */
function isExactly(line: Line, { sums, nonzeros }: Tally): boolean {
  const cells = [...line];
  const isSum = ([place, value]: [number, number]): boolean =>
    value >= 0 && Math.abs(value - sums[place]) <= 1e-9 * value;
  return (
    cells.every(isSum) &&
    cells.filter(([place, value]) => nonzeros[place] > 1 && value > 1).length >= FEWEST_UNNAMED
  );
}

/** The rows that hold the columns' sums or means, or the sums of the rows since the last such. */
export function findTotalRows(grid: RawGrid, width: number, job: Job): number[] {
  const { ids, lines, entries, values } = grid;
  const last = lines.length - 1;
  const named: number[] = [];
  ids.forEach((id, row) => id.length > 1 && SUMMARY.test(id) && named.push(row));
  if (last < 2 || named.length > MOST_SUMMARIES) return [];
  const suspects = new Map(named.map((row): [number, Line] => [row, new Map()]));
  if (last >= FEWEST_UNNAMED && !suspects.has(last) && endsLargest(grid))
    suspects.set(last, new Map());
  if (suspects.size === 0) return [];

  const statistics = trailingStatistics(
    range(Math.max(last - MOST_STATISTICS, 0), last + 1),
    (row) => ids[row] ?? "",
  );
  const numbers = values.numbers();
  const all = new Tally(width);
  const sumsAt = new Map<number, Float64Array>();
  for (let entry = 0; entry < entries.length; entry++) {
    const [row, field, number] = [
      entries.rows[entry],
      entries.columns[entry],
      numbers[entries.codes[entry]],
    ];
    const line = suspects.get(row);
    if (line && !sumsAt.has(row)) sumsAt.set(row, all.sums.slice());
    if (Number.isNaN(number)) continue;
    if (line) line.set(field, number);
    else if (!statistics.includes(row)) all.add(field, number);
  }

  let before: Float64Array = new Float64Array(width);
  const totals = [...suspects].flatMap(([row, line]) => {
    const [start, sums] = [before, sumsAt.get(row) ?? before];
    before = sums;
    const subtotals = sums.map((sum, field) => sum - start[field]);
    const holdsSums = named.includes(row)
      ? [all.sums, all.means, subtotals].some((expected) => isNear(line, expected))
      : isExactly(line, all);
    return holdsSums ? [row] : [];
  });
  const removed = [...new Set([...totals, ...(totals.length > 0 ? statistics : [])])].sort(
    (one, other) => one - other,
  );
  noteTotalRows(removed, named, grid, job);
  return removed;
}

/** A quick test that spares most tables a pass: a row of sums outweighs each of the rows above it. */
function endsLargest({ entries, lines, values }: RawGrid): boolean {
  const numbers = values.numbers();
  const sums = new Float64Array(FEWEST_UNNAMED + 1);
  for (let entry = entries.length - 1; entry >= 0; entry--) {
    const fromEnd = lines.length - 1 - entries.rows[entry];
    if (fromEnd >= sums.length) break;
    sums[fromEnd] += numbers[entries.codes[entry]] || 0;
  }
  return sums[0] > 0 && 2 * sums[0] >= (1 - 1e-9) * sums.reduce((all, sum) => all + sum);
}

function noteTotalRows(
  totals: readonly number[],
  named: readonly number[],
  { ids, lines }: RawGrid,
  job: Job,
): void {
  const last = lines.length - 1;
  const nameOf = (row: number): string => ids[row] || `${job.unit} ${lines[row]}`;
  if (totals.length === 1 && totals[0] === last) {
    job.notices.push(
      `The last row, ${quoted(nameOf(last))}, sums up the others, and was left out.`,
    );
  } else if (totals.length > 0) {
    job.notices.push(
      `Left out the rows that sum up the others: ${quotedList(totals.map(nameOf))}.`,
    );
  }
  const doubtful = named.filter(
    (row) => (row === 0 || row === last) && namesSummary(ids[row]) && !totals.includes(row),
  );
  const omitted = job.options.omitRows ?? [];
  for (const row of doubtful.filter((one) => !omitted.includes(ids[one]))) {
    const option = job.options.transpose
      ? typed("omit-columns", ids[row])
      : typed("omit-rows", ...omitted, ids[row]);
    job.notices.push(
      `The row ${quoted(ids[row])} was read as data. If it sums up the others, add ${option}.`,
    );
  }
}

/** Those of `fields` that hold each row's sum, its mean, or how many values it has. */
export function findTotalFields(
  { entries, values }: RawGrid,
  fields: readonly number[],
  { header = [] }: Frame,
): number[] {
  const named = fields.filter(
    (field) => SUMMARY.test(header[field] ?? "") || ROW_COUNT.test(header[field] ?? ""),
  );
  if (named.length > MOST_SUMMARIES || fields.length - named.length < 2) return [];
  const numbers = values.numbers();
  const statistics = trailingStatistics(
    fields.slice(-MOST_STATISTICS),
    (field) => header[field] ?? "",
  ).filter((field) => !named.includes(field));
  const isCounted = new Set(fields.filter((field) => !statistics.includes(field)));
  const check = (
    suspects: readonly number[],
    holds: (line: Line, others: Tally) => boolean,
  ): number[] => {
    const lines = new Map(suspects.map((field): [number, Line] => [field, new Map()]));
    const others = new Tally(ROWS_TO_CHECK);
    for (let entry = 0; entry < entries.length && entries.rows[entry] < ROWS_TO_CHECK; entry++) {
      const [row, field, number] = [
        entries.rows[entry],
        entries.columns[entry],
        numbers[entries.codes[entry]],
      ];
      if (Number.isNaN(number) || !isCounted.has(field)) continue;
      if (!lines.get(field)?.set(row, number)) others.add(row, number);
    }
    return [...lines].filter(([, line]) => holds(line, others)).map(([field]) => field);
  };

  const totals =
    named.length === 0
      ? []
      : check(named, (line, { sums, means, counts, nonzeros }) =>
          [sums, means, counts, nonzeros].some((expected) => isNear(line, expected)),
        );
  if (totals.length > 0) return [...totals, ...statistics].sort((one, other) => one - other);
  if (fields.length <= FEWEST_UNNAMED) return [];
  return [fields[0], fields[fields.length - 1]].flatMap((field) => check([field], isExactly));
}
