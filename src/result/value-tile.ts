/** The values as they were read, as a raster of cells with the scale that colours them. */
import type { ValueName } from "../core/model/dataset";
import type { ValueMatrix } from "../core/model/values";
import { cellBytes, coverageOf, LEVELS, BLANK, sampleOf, type Raster } from "./raster";
import type { Scale, Show, Tile } from "./queries";
import type { Summary } from "./schema";
import type { Side } from "../core/model/sides";
import { numeral } from "./wording";

/** A scale with up to so many different values names each of them. */
const MOST_STEPS = 7;
/** The share of values at each end that may lie beyond a scale, lest outliers wash out the rest. */
const OUTLIERS = 0.02;
/** So many entries of no effect are added to a member's own, so that a few give no extreme one. */
const PRIOR_ENTRIES = 5;

const NOUNS: Record<string, string> = {
  votes: "vote",
  ratings: "rating",
  counts: "count",
  presence: "share present",
};

export interface ValueSource {
  readonly summary: Summary;
  readonly values: ValueMatrix;
  readonly names: readonly ValueName[];
}

/** Counts and presence are amounts: most are zero, and only the others are coloured. */
export function holdsAmounts({ reading }: Summary): boolean {
  return reading.valueKind === "counts" || reading.valueKind === "presence";
}

export function drawValues(source: ValueSource, raster: Raster, show: Show): Tile {
  const { summary, values } = source;
  const { valueKind } = summary.reading;
  // Each gene has a level and a spread of its own, which would hide the groups in a block's mean.
  const isRelative = show === "relative" || (show === "blocks" && valueKind === "measurements");
  const departure = isRelative ? departures(source) : undefined;
  const { means, entries } = meansOver(values, raster, departure?.of);
  const isPooled = show === "blocks" || raster.rows.step * raster.columns.step > 1;
  const noun = Object.hasOwn(NOUNS, valueKind) ? NOUNS[valueKind] : "value";
  const title = isPooled && valueKind !== "presence" ? `mean ${noun}` : noun;
  const { scale, levelOf } = departure
    ? departureScale(means, departure.title)
    : holdsAmounts(summary) && means.every((mean) => !(mean < 0))
      ? amountScale(means, title, valueKind === "presence" && !isPooled)
      : valueScale(source, title, isPooled);
  const isBlank = (mean: number): boolean => Number.isNaN(mean) || (!scale.diverging && mean === 0);
  const levels = Int8Array.from(means, (mean) =>
    isBlank(mean) ? BLANK : Math.round(LEVELS * Math.min(Math.max(levelOf(mean), -1), 1)),
  );
  const hasGaps = values.unlisted === "missing" && show !== "blocks";
  return {
    rows: raster.rows,
    columns: raster.columns,
    cells: cellBytes(levels),
    coverage: isPooled && hasGaps ? coverageOf(entries, raster) : undefined,
    scale,
    means:
      show === "blocks"
        ? Array.from(means, (mean) => (isBlank(mean) ? "" : brief(mean)))
        : undefined,
  };
}

type Departure = (value: number, row: number, column: number) => number;

/** Each cell's mean, or NaN where it holds nothing, and how many entries lie behind it. */
function meansOver(
  matrix: ValueMatrix,
  raster: Raster,
  departure?: Departure,
): { means: Float64Array; entries: Float64Array } {
  const { rowStart, columnIndex, values } = matrix;
  const { binOf, sizes } = raster;
  const width = raster.columns.count;
  const [sums, known, listed] = [0, 0, 0].map(() => new Float64Array(raster.rows.count * width));
  for (let row = 0; row < matrix.rows; row++) {
    if (binOf.rows[row] < 0) continue;
    const first = binOf.rows[row] * width;
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const column = columnIndex[entry];
      if (binOf.columns[column] < 0) continue;
      const cell = first + binOf.columns[column];
      const value = values[entry];
      listed[cell]++;
      if (Number.isNaN(value)) continue;
      known[cell]++;
      sums[cell] += departure ? departure(value, row, column) : value;
    }
  }
  const entries = known.map((count, cell) => {
    const pairs = sizes.rows[Math.floor(cell / width)] * sizes.columns[cell % width];
    return matrix.unlisted === "zero" && !departure ? count + pairs - listed[cell] : count;
  });
  return { means: sums.map((sum, cell) => sum / entries[cell]), entries };
}

/** Each member's mean of something over its entries, pulled towards 0 by `prior` entries more. */
function memberMeans(matrix: ValueMatrix, side: Side, of: Departure, prior = 0): Float64Array {
  const { rowStart, columnIndex, values } = matrix;
  const [sums, counts] = [0, 0].map(() => new Float64Array(matrix[side]));
  for (let row = 0; row < matrix.rows; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      if (Number.isNaN(values[entry])) continue;
      const member = side === "rows" ? row : columnIndex[entry];
      sums[member] += of(values[entry], row, columnIndex[entry]);
      counts[member]++;
    }
  }
  return sums.map((sum, member) => sum / (counts[member] + prior || 1));
}

/** How far a value lies from what its row and its column lead one to expect. */
function departures({ summary, values }: ValueSource): { of: Departure; title: string } {
  if (summary.reading.valueKind === "measurements") {
    // The things measured, such as genes, nearly always outnumber the samples.
    const side = values.rows >= values.columns ? "rows" : "columns";
    const member = (row: number, column: number): number => (side === "rows" ? row : column);
    const means = memberMeans(values, side, (value) => value);
    const centred: Departure = (value, row, column) => value - means[member(row, column)];
    const spreads = memberMeans(
      values,
      side,
      (value, row, column) => centred(value, row, column) ** 2,
    ).map(Math.sqrt);
    return {
      of: (value, row, column) => centred(value, row, column) / (spreads[member(row, column)] || 1),
      title: `z-score within its ${side === "rows" ? "row" : "column"}`,
    };
  }
  const usual = memberMeans(values, "columns", (value) => value);
  const lean = memberMeans(
    values,
    "rows",
    (value, _, column) => value - usual[column],
    PRIOR_ENTRIES,
  );
  return {
    of: (value, row, column) => value - usual[column] - lean[row],
    title: "against the usual for row and column",
  };
}

/** A scale, and where it puts a value: from −1 to 1, or beyond for an outlier. */
interface Scaling {
  readonly scale: Scale;
  readonly levelOf: (value: number) => number;
}

function brief(value: number): string {
  return numeral(Number(value.toPrecision(2)));
}

function ascending(values: ArrayLike<number>, keep: (value: number) => boolean): Float64Array {
  return Float64Array.from(sampleOf(values).filter(keep)).sort();
}

function quantile(sorted: Float64Array, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))] ?? 0;
}

/** The marks for the two ends of a scale, where some values lie past them. */
function beyond(values: Float64Array, low: number, high: number): [string, string] {
  return [
    values.some((value) => value < low) ? "≤ " : "",
    values.some((value) => value > high) ? "≥ " : "",
  ];
}

function departureScale(means: Float64Array, title: string): Scaling {
  const sizes = ascending(means.map(Math.abs), Number.isFinite);
  const limit = Number(quantile(sizes, 0.9).toPrecision(2)) || 1;
  const [under, over] = beyond(means, -limit, limit);
  const ticks = [
    { at: -1, label: under + numeral(-limit) },
    { at: 0, label: "0" },
    { at: 1, label: `${over}+${numeral(limit)}` },
  ];
  return { scale: { title, diverging: true, ticks }, levelOf: (mean) => mean / limit };
}

/** Logarithmic, since a few large counts would leave all the others pale. */
function amountScale(means: Float64Array, title: string, isPresence: boolean): Scaling {
  let [low, high] = [Infinity, 0];
  for (const mean of means) if (mean > 0) [low, high] = [Math.min(low, mean), Math.max(high, mean)];
  if (high <= low) {
    const ticks = high > 0 ? [{ at: 1, label: isPresence ? "present" : numeral(high) }] : [];
    return {
      scale: { title: isPresence ? "" : title, diverging: false, stepped: true, ticks },
      levelOf: () => 1,
    };
  }
  const levelOf = (mean: number): number => (2 * Math.log(mean / low)) / Math.log(high / low) - 1;
  const powers = Array.from({ length: 13 }, (_, at) => 10 ** (at - 4));
  const inner = powers.filter((power) => Math.abs(levelOf(power)) < 0.6);
  const label = (value: number): string =>
    Number.isInteger(value) ? numeral(value) : brief(value);
  const ticks = [low, ...inner, high].map((value) => ({ at: levelOf(value), label: label(value) }));
  return { scale: { title: `${title}, log scale`, diverging: false, ticks }, levelOf };
}

/** It rests on the whole matrix, so that a value keeps its colour under any zoom. */
function valueScale(
  { summary, values, names }: ValueSource,
  title: string,
  isPooled: boolean,
): Scaling {
  const sorted = ascending(values.values, Number.isFinite);
  const zero = values.unlisted === "zero" ? [0] : [];
  const steps = [...new Set([...sorted, ...names.map(({ value }) => value), ...zero])].sort(
    (a, b) => a - b,
  );
  const isStepped = steps.length <= Math.max(MOST_STEPS, names.length);
  const [low, high] = isStepped
    ? [steps[0] ?? 0, steps.at(-1) ?? 0]
    : [quantile(sorted, OUTLIERS), quantile(sorted, 1 - OUTLIERS)];
  const isMeasured = summary.reading.valueKind === "measurements" && !isStepped;
  const centre = isMeasured ? quantile(sorted, 0.5) : (low + high) / 2;
  const middle = (low < 0 && high > 0) || low === high ? 0 : centre;
  const levelOf = (value: number): number =>
    value === middle ? 0 : (value - middle) / Math.abs((value > middle ? high : low) - middle);
  const label = (value: number): string =>
    names.find((one) => one.value === value)?.name ?? (isStepped ? numeral(value) : brief(value));
  const [under, over] = beyond(sorted, low, high);
  const ticks = [...new Set(isStepped ? steps : [low, middle, high])].map((value) => ({
    at: levelOf(value),
    label: (value === low ? under : value === high ? over : "") + label(value),
  }));
  return { scale: { title, diverging: true, stepped: isStepped && !isPooled, ticks }, levelOf };
}
