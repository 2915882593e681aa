import { forEachRow } from "../coded-matrix";
import { type Job, fault } from "../job";
import { countText } from "../message-parts";
import { type Draft, countMarked, entriesWithin } from "./draft";
import type { Preparation } from "./preparation";

/** Takes the entries of rows and columns that have too few. Both are counted before either goes. */
export function withoutThin(
  draft: Draft,
  { minRowEntries = 0, minColumnEntries = 0 }: Preparation,
  job: Job,
): Draft {
  if (minRowEntries + minColumnEntries === 0) return draft;
  const { coded, interpretation } = draft;
  const { values, kind } = interpretation;
  const countsZeros = kind !== "counts" && kind !== "presence";
  const sizes = { rows: new Int32Array(coded.rows), columns: new Int32Array(coded.columns) };
  forEachRow(coded.rowStart, job, "Counting entries", (row, from, to) => {
    for (let entry = from; entry < to; entry++) {
      const value = values[coded.codes[entry]];
      if (Number.isNaN(value) || (value === 0 && !countsZeros)) continue;
      sizes.rows[row]++;
      sizes.columns[coded.columnIndex[entry]]++;
    }
  });

  const sides = [
    ["row", minRowEntries],
    ["column", minColumnEntries],
  ] as const;
  const [rows, columns] = sides.map(([side, least]) => {
    const stays = Uint8Array.from(sizes[`${side}s`], (size) => Number(size >= least));
    const thin = stays.length - countMarked(stays);
    const entries = `${countText(least, "entry", "entries")}${countsZeros ? "" : " other than 0"}`;
    if (thin === stays.length)
      throw fault(job, `no ${side} has ${entries}. Lower --min-${side}-entries.`);
    if (least > 0) {
      job.notices.push(
        thin === 0
          ? `Every ${side} has at least ${entries}.`
          : `Set aside ${countText(thin, side)} with fewer than ${entries}, to stay unmatched.`,
      );
    }
    return stays;
  });
  return {
    ...draft,
    coded: entriesWithin(coded, { rows, columns }, job),
    isSetAside: {
      rows: rows.map((stays) => 1 - stays),
      columns: columns.map((stays) => 1 - stays),
    },
  };
}
