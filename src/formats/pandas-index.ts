/** How pandas' note in a Parquet or Feather file says that its index is kept. */
export interface PandasIndex {
  /** The places of the stored columns, those of the index first. */
  readonly order: readonly number[];
  /** What the table calls each column that it has. */
  readonly names: readonly string[];
  readonly indexLevels: number;
  /** The column of a range index, which is not stored, for some of the rows. */
  unstored(from: number, rows: number): ArrayLike<number>[];
}

export function pandasIndex(
  note: string | undefined,
  stored: readonly string[],
  rows: number,
): PandasIndex {
  const index: unknown[] = note ? (JSON.parse(note).index_columns ?? []) : [];
  const levels = index.map((name) => stored.indexOf(name as string)).filter((place) => place >= 0);
  const order = [...new Set([...levels, ...stored.keys()])];
  const names = order.map((place) => stored[place].replace(/^__index_level_\d+__$/, ""));

  const { kind, name, start = 0, stop = 0, step = 1 } = (index[0] ?? {}) as Partial<RangeIndex>;
  // The default range names nothing. One that no longer fits the rows is ignored, as pandas ignores it.
  const isDefault = start === 0 && step === 1 && !name;
  if (kind !== "range" || isDefault || Math.ceil((stop - start) / step) !== rows)
    return { order, names, indexLevels: levels.length, unstored: () => [] };
  return {
    order,
    names: [String(name ?? ""), ...names],
    indexLevels: 1,
    unstored: (from, length) => [
      Float64Array.from({ length }, (_, at) => start + (from + at) * step),
    ],
  };
}

interface RangeIndex {
  kind: string;
  name: string | null;
  start: number;
  stop: number;
  step: number;
}
