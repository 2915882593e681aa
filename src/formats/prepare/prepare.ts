import type { Dataset } from "../../core/model/dataset";
import type { Monitor } from "../../core/monitor";
import { type Job, fault, newJob } from "../job";
import type { ReaderOptions } from "../reader-options";
import type { Interpretation } from "../signs/interpretation";
import { applySigns } from "../signs/signs";
import type { CodedRows } from "../values/as-read";
import type { Draft } from "./draft";
import { inLogarithms } from "./logarithm";
import { type Preparation, asksForPreparation } from "./preparation";
import { selected, withEarlier } from "./keeping";
import { mostVariable, zScored } from "./spread";
import { withoutThin } from "./thin";

/** What preparing starts from, each time: the file as it was read. */
export interface Unprepared {
  readonly dataset: Dataset;
  readonly options: ReaderOptions;
  readonly interpretation: Interpretation;
  readonly entries: () => CodedRows;
  /** The dataset's notices that any new threshold outdates, and those that a new rule does. */
  readonly onTies: readonly string[];
  readonly onRule: readonly string[];
}

/** A dataset that was read from a source. It can be prepared without reading that again. */
export interface ReadDataset extends Dataset {
  readonly unprepared: Unprepared;
}

/**
 * Gives what reading the source would, with `added` beside the options that it was read with. The
 * dataset itself does not change. Throws `InputError` or `Cancelled`.
 */
export function prepareDataset(
  from: Dataset | ReadDataset,
  added: Preparation,
  monitor: Monitor,
): ReadDataset {
  const earlier = "unprepared" in from ? from.unprepared : unpreparedSigns(from);
  const unprepared = { ...earlier, options: { ...earlier.options, ...added } };
  const { dataset, options } = unprepared;
  if (!asksForPreparation(options)) return { ...dataset, unprepared };

  const job = newJob(dataset.reading.source, options, monitor);
  const { coded, interpretation, rows, columns } = prepared(draftOf(unprepared), options, job);
  const counts = new Int32Array(interpretation.levels.length);
  for (const code of coded.codes) counts[code]++;
  if (!counts.some((count, code) => count > 0 && !Number.isNaN(interpretation.values[code]))) {
    throw fault(job, "no entries are left. Keep more rows or columns.");
  }
  const { matrix, values, valueText, signRule, onTies } = applySigns(
    coded,
    interpretation,
    counts,
    dataset.reading.layout,
    job,
  );
  const areOwnValues = !options.log && !options.zScore;
  const outdated = [...unprepared.onTies, ...(options.zScore ? unprepared.onRule : [])];
  const stillTrue = dataset.notices.filter((notice) => !outdated.includes(notice));
  return {
    matrix,
    values,
    valueNames: areOwnValues ? dataset.valueNames : [],
    valueText,
    rows,
    columns,
    reading: { ...dataset.reading, signRule, valueKind: interpretation.kind },
    notices: [...stillTrue, ...job.notices, ...onTies],
    signNotices: [
      ...(dataset.signNotices ?? []).filter((notice) => stillTrue.includes(notice)),
      ...onTies,
    ],
    precautions: dataset.precautions,
    unprepared,
  };
}

function prepared(whole: Draft, preparation: Preparation, job: Job): Draft {
  const { earlier, log, zScore } = preparation;
  let draft = earlier ? withEarlier(whole, earlier, job) : whole;
  draft = withoutThin(selected(draft, preparation, job), preparation, job);
  draft = mostVariable(log ? inLogarithms(draft, job) : draft, preparation, job);
  return zScore ? zScored(draft, zScore, job) : draft;
}

/** The steps work in place, so the entries are copied. */
function draftOf({ dataset, interpretation, entries }: Unprepared): Draft {
  const { rows, columns } = dataset.matrix;
  const { rowStart, columnIndex, codes } = entries();
  return {
    coded: {
      rows,
      columns,
      rowStart,
      columnIndex: columnIndex.slice(),
      codes: codes.slice(),
    },
    interpretation,
    rows: dataset.rows,
    columns: dataset.columns,
    isSetAside: { rows: new Uint8Array(rows), columns: new Uint8Array(columns) },
  };
}

/** For a generated matrix, whose values are its signs. */
function unpreparedSigns(dataset: Dataset): Unprepared {
  const { matrix } = dataset;
  const levels = Float64Array.of(-1, 1);
  return {
    dataset,
    options: {},
    interpretation: {
      kind: dataset.reading.valueKind,
      rule: { test: "signs", background: 0 },
      levels,
      isFinal: Uint8Array.of(1, 1),
      values: levels,
      text: (code) => String(levels[code]),
      unlisted: "missing",
      background: 0,
      words: dataset.reading.signRule,
    },
    entries: () => ({
      ...matrix,
      codes: Uint8Array.from(matrix.weights, (weight) => Number(weight > 0)),
    }),
    onTies: [],
    onRule: [],
  };
}
