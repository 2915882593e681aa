/** The schemas of a report's packed parts. Each is checked against the summary that it came with. */
import * as v from "valibot";
import { fromBase64 } from "../result/base64";
import type { OverviewTile, Roster } from "../result/details";
import type { Bins } from "../result/queries";
import type { Summary } from "../result/schema";
import type { Side } from "../result/sides";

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
const counts = wholesBelow(Infinity);

export function rosterSchema({ matrix, clustering, strips }: Summary, side: Side): Schema<Roster> {
  const clusters = clustering?.clusters ?? 0;
  const figures = listOf<number | null>((item) => item === null || Number.isFinite(item));
  return v.pipe(
    v.object({
      ids: texts,
      titles: v.optional(texts),
      annotations: v.array(v.object({ name: text, values: texts })),
      measures: v.optional(v.array(v.object({ name: text, help: text, values: figures }))),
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

/** A sparse matrix's listed entries, row by row. */
export interface PackedEntries {
  readonly rowLengths: readonly number[];
  /** How many columns lie between each entry and the one before it in its row. */
  readonly gaps: readonly number[];
  readonly weights: readonly number[];
}

export function entriesSchema({ matrix: { rows, columns } }: Summary): Schema<PackedEntries> {
  return v.pipe(
    v.object({ rowLengths: wholesBelow(columns + 1), gaps: wholesBelow(columns), weights: reals }),
    v.check(({ rowLengths, gaps, weights }) => {
      const listed = rowLengths.reduce((sum, length) => sum + length, 0);
      return rowLengths.length === rows && gaps.length === listed && weights.length === listed;
    }),
  );
}

/** Each listed entry's text, as a place among the distinct texts. */
export const valuesSchema = v.object({ texts, codes: counts });

export function overviewSchema({ matrix, clustering }: Summary): Schema<OverviewTile[]> {
  const bins = (side: Side): Schema<Bins> =>
    v.pipe(
      v.object({ from: v.literal(0), step: v.pipe(v.number(), v.integer()), count: v.number() }),
      v.check(({ step, count }) => step > 0 && count === Math.ceil(matrix[side] / step)),
    );
  const tile = v.pipe(
    v.object({ rows: bins("rows"), columns: bins("columns"), cells: v.pipe(text, v.base64()) }),
    v.check(({ rows, columns, cells }) => fromBase64(cells).length === rows.count * columns.count),
  );
  const needed = clustering
    ? ["clusters signs", "clusters disagreements", "file signs", "file disagreements"]
    : ["file signs"];
  return v.pipe(
    v.array(v.object({ order: text, show: text, tile })),
    v.check((tiles) =>
      needed.every((kind) => tiles.some(({ order, show }) => `${order} ${show}` === kind)),
    ),
  );
}
