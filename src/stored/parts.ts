/** The schemas of a report's packed parts. Each is checked against the summary that it came with. */
import * as v from "valibot";
import type { ValueName } from "../core/model/dataset";
import type { ValueMatrix } from "../core/model/values";
import { fromBase64 } from "../result/base64";
import type { OverviewTile, Roster } from "../result/details";
import type { Bins } from "../result/queries";
import type { Summary } from "../result/schema";
import type { Side } from "../core/model/sides";

type Schema<Output> = v.GenericSchema<unknown, Output>;

const text = v.string();
const texts = v.array(text);

/** One check for a whole list, which is quick enough for millions. */
function listOf<Item = number>(fits: (item: Item) => boolean): Schema<readonly Item[]> {
  return v.custom<Item[]>((list) => Array.isArray(list) && list.every(fits));
}

export function wholesBelow(limit: number): Schema<readonly number[]> {
  return listOf((item) => Number.isInteger(item) && item >= 0 && item < limit);
}

const reals = listOf<number>(Number.isFinite);
const realsOrGaps = listOf<number | null>((item) => item === null || Number.isFinite(item));
const counts = wholesBelow(Infinity);

export function rosterSchema({ matrix, clustering, strips }: Summary, side: Side): Schema<Roster> {
  const clusters = clustering?.clusters ?? 0;
  return v.pipe(
    v.object({
      ids: texts,
      titles: v.optional(texts),
      annotations: v.array(v.object({ name: text, values: texts })),
      measures: v.optional(v.array(v.object({ name: text, help: text, values: realsOrGaps }))),
      index: v.optional(wholesBelow(matrix[side])),
      position: wholesBelow(matrix[side]),
      cluster: wholesBelow(clusters + 1),
      margin: reals,
      dissents: v.optional(counts),
      insidePositive: counts,
      insideNegative: counts,
      outsidePositive: counts,
      outsideNegative: counts,
    }),
    v.check(
      ({ annotations, measures = [], ...lists }) =>
        clusters <= matrix.rows + matrix.columns &&
        strips[side].every(({ annotation }) => annotation < annotations.length) &&
        [...Object.values(lists), ...[...annotations, ...measures].map((one) => one.values)].every(
          (list) => list?.length === (lists.index?.length ?? matrix[side]),
        ),
    ),
  );
}

/** Where a sparse matrix's listed entries lie, row by row. */
export interface PackedPattern {
  readonly rowLengths: readonly number[];
  /** How many columns lie between each entry and the one before it in its row. */
  readonly gaps: readonly number[];
}

function patternSchema({ matrix: { rows, columns } }: Summary): Schema<PackedPattern> {
  return v.pipe(
    v.object({ rowLengths: wholesBelow(columns + 1), gaps: wholesBelow(columns) }),
    v.check(
      ({ rowLengths, gaps }) =>
        rowLengths.length === rows && rowLengths.reduce((sum, one) => sum + one, 0) === gaps.length,
    ),
  );
}

export interface PackedEntries extends PackedPattern {
  readonly weights: readonly number[];
}

export function entriesSchema(summary: Summary): Schema<PackedEntries> {
  return v.pipe(
    v.object({ rowLengths: counts, gaps: counts, weights: reals }),
    v.check((one) => one.weights.length === one.gaps.length && v.is(patternSchema(summary), one)),
  );
}

export interface PackedNumbers {
  /** Absent where the values lie just where the entries do. */
  readonly pattern?: PackedPattern;
  /** Null is a gap. */
  readonly values: readonly (number | null)[];
  readonly unlisted: ValueMatrix["unlisted"];
  readonly names?: readonly ValueName[];
}

/** `listed` is how many entries the matrix lists. */
export function numbersSchema(summary: Summary, listed: number): Schema<PackedNumbers> {
  return v.pipe(
    v.object({
      pattern: v.optional(patternSchema(summary)),
      values: realsOrGaps,
      unlisted: v.picklist(["missing", "zero"]),
      names: v.optional(v.array(v.object({ value: v.number(), name: text }))),
    }),
    v.check(({ pattern, values }) => values.length === (pattern?.gaps.length ?? listed)),
  );
}

/** Each listed entry's text, as a place among the distinct texts. */
export const valuesSchema = v.object({ texts, codes: counts });

export function overviewSchema({ matrix, clustering }: Summary): Schema<OverviewTile[]> {
  const bins = (side: Side): Schema<Bins> =>
    v.pipe(
      v.object({
        from: v.literal(0),
        step: v.pipe(v.number(), v.integer()),
        count: v.number(),
        edges: v.optional(wholesBelow(matrix[side] + 1)),
      }),
      v.check(
        ({ step, count, edges }) =>
          step > 0 && count === (edges ? edges.length - 1 : Math.ceil(matrix[side] / step)),
      ),
    );
  const bytes = v.pipe(text, v.base64());
  const scale = v.object({
    title: text,
    diverging: v.boolean(),
    stepped: v.optional(v.boolean()),
    ticks: v.array(v.object({ at: v.number(), label: text })),
  });
  const tile = v.pipe(
    v.object({
      rows: bins("rows"),
      columns: bins("columns"),
      cells: bytes,
      coverage: v.optional(bytes),
      scale: v.optional(scale),
      means: v.optional(texts),
    }),
    v.check(({ rows, columns, cells, coverage = cells }) =>
      [cells, coverage].every((one) => fromBase64(one).length === rows.count * columns.count),
    ),
  );
  const needed = clustering ? ["clusters signs", "file signs"] : ["file signs"];
  return v.pipe(
    v.array(v.object({ order: text, show: text, tile })),
    v.check((tiles) =>
      needed.every((kind) => tiles.some(({ order, show }) => `${order} ${show}` === kind)),
    ),
  );
}
