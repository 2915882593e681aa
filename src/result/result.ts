/** A result in memory, from which every text, file and picture is made. */
import type { Clustering } from "../core/model/clustering";
import type { Dataset } from "../core/model/dataset";
import { margins } from "../core/model/margins";
import { UNWATCHED, type Monitor } from "../core/monitor";
import { countEntries } from "./counts";
import { detailsOf, type Details, type OverviewTile } from "./details";
import type { Run } from "./run";
import type { Study, Summary } from "./schema";
import { describeGroups, summarise } from "./summary";
import { drawOverview } from "./tile";

export type Result = MatrixResult | StudyResult;

export interface MatrixResult {
  readonly kind: "matrix" | "clustering";
  readonly summary: Summary;
  /** Worked out when first asked for, since the text summary needs none of it. */
  readonly details: () => Details;
  /** What stands in for entries that are too many to store. `onPass` precedes each pass over them. */
  readonly overview: (onPass?: () => void) => readonly OverviewTile[];
}

export interface StudyResult {
  readonly kind: "study";
  readonly study: Study;
  /** The same figures unrounded, as fields of the result JSON. */
  readonly figures: Readonly<Record<string, unknown>>;
}

/** Throws `Cancelled` if the monitor stops it, so pass none for an interrupted solution. */
export function describeRun(run: Run, monitor: Monitor = UNWATCHED): MatrixResult {
  return describer(monitor)(run);
}

/**
 * Describes the stages of one run, as when the bound follows the search. While the clustering stays
 * the same, the passes over the entries are made once, and the results have the same `details`.
 */
export function describer(monitor: Monitor = UNWATCHED): (run: Run) => MatrixResult {
  let last:
    { clustering?: Clustering; summaryOf: (run: Run) => Summary; result: MatrixResult } | undefined;
  return (run) => {
    const { dataset, solution, k } = run;
    const found = solution?.clustering;
    if (found && found === last?.clustering) {
      return { ...last.result, summary: last.summaryOf(run) };
    }
    const clustering = found ?? allUnmatched(dataset);
    // Only the summary's count is watched: the details may be asked for after the run has ended.
    const counts = once(() =>
      countEntries(dataset.matrix, clustering, found ? monitor : UNWATCHED),
    );
    const description = describeGroups(run);
    const summaryOf = (stage: Run): Summary => summarise(stage, counts, description);
    const summary = summaryOf(run);
    const details = once(() => {
      const standing = found && {
        margins: run.instance?.margins(found, k) ?? margins(dataset.matrix, found, k),
        measures: run.instance?.measures?.(found),
      };
      return detailsOf(dataset, clustering, counts(), standing);
    });
    const overview = once((onPass?: () => void) => drawOverview(summary, details(), onPass));
    const result = { kind: found ? "clustering" : "matrix", summary, details, overview } as const;
    last = { clustering: found, summaryOf, result };
    return result;
  };
}

function allUnmatched({ matrix }: Dataset): Clustering {
  return {
    rowClusters: new Int32Array(matrix.rows),
    columnClusters: new Int32Array(matrix.columns),
    clusters: 0,
  };
}

function once<Inputs extends unknown[], Value extends object>(
  work: (...inputs: Inputs) => Value,
): (...inputs: Inputs) => Value {
  let value: Value | undefined;
  return (...inputs) => (value ??= work(...inputs));
}
