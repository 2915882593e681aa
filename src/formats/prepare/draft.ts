/** A matrix that is being prepared, and the ways to cut it down. */
import type { Axis } from "../../core/model/dataset";
import { type CodedMatrix, forEachRow } from "../coded-matrix";
import type { Job } from "../job";
import type { Interpretation } from "../signs/interpretation";

export type AxisName = "rows" | "columns";

export interface Draft {
  readonly coded: CodedMatrix;
  readonly interpretation: Interpretation;
  readonly rows: Axis;
  readonly columns: Axis;
  /** 1 for those that have lost their entries. Their unlisted pairs are not zeros to go by. */
  readonly isSetAside: Readonly<Record<AxisName, Uint8Array>>;
}

/** 1 for each that stays. */
export type Marks = Readonly<Record<AxisName, Uint8Array>>;

export function markAll({ coded }: Draft): Marks {
  return {
    rows: new Uint8Array(coded.rows).fill(1),
    columns: new Uint8Array(coded.columns).fill(1),
  };
}

export function countMarked(marks: Uint8Array): number {
  return marks.reduce((sum, mark) => sum + mark, 0);
}

/** Without the rows and columns that are not marked. The draft's entries are used up. */
export function narrowed(draft: Draft, kept: Marks, job: Job): Draft {
  const { rowStart, columnIndex, codes } = entriesWithin(draft.coded, kept, job);
  let columns = 0;
  const columnOf = Int32Array.from(kept.columns, (mark) => (columns += mark) - 1);
  for (let entry = 0; entry < columnIndex.length; entry++)
    columnIndex[entry] = columnOf[columnIndex[entry]];
  const keptStart = rowStart.filter((_, row) => row === 0 || kept.rows[row - 1]);
  const isSetAside = (axis: AxisName): Uint8Array =>
    draft.isSetAside[axis].filter((_, at) => kept[axis][at]);
  return {
    ...draft,
    coded: { rows: keptStart.length - 1, columns, rowStart: keptStart, columnIndex, codes },
    rows: axisWithin(draft.rows, kept.rows),
    columns: axisWithin(draft.columns, kept.columns),
    isSetAside: { rows: isSetAside("rows"), columns: isSetAside("columns") },
  };
}

/** The entries whose row and column are both marked, moved up in their own memory. */
export function entriesWithin(coded: CodedMatrix, kept: Marks, job: Job): CodedMatrix {
  const { columnIndex, codes } = coded;
  const rowStart = new Int32Array(coded.rows + 1);
  forEachRow(coded.rowStart, job, "Preparing", (row, from, to) => {
    let length = rowStart[row];
    for (let entry = from; entry < to && kept.rows[row]; entry++) {
      const column = columnIndex[entry];
      columnIndex[length] = column;
      codes[length] = codes[entry];
      length += kept.columns[column];
    }
    rowStart[row + 1] = length;
  });
  const length = rowStart[coded.rows];
  return {
    ...coded,
    rowStart,
    columnIndex: columnIndex.subarray(0, length),
    codes: codes.subarray(0, length),
  };
}

function axisWithin({ ids, titles, annotations }: Axis, kept: Uint8Array): Axis {
  const within = (list: readonly string[]): string[] => list.filter((_, at) => kept[at]);
  return {
    ids: within(ids),
    ...(titles && { titles: within(titles) }),
    annotations: annotations.map(({ name, values }) => ({ name, values: within(values) })),
  };
}
