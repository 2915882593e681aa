/** The figures of a result, whose number does not grow with the matrix. */
import { UNMATCHED } from "../core/model/clustering";
import { isWeighted, totals } from "../core/model/matrix";
import type { SignedMatrix } from "../core/model/matrix";
import { clusterSizes } from "../core/model/score";
import { DEFAULT_OBJECTIVE } from "../core/objective-table";
import type { Solution } from "../core/solution";
import { adviseOnDominance } from "./advice";
import type { EntryCounts } from "./counts";
import { crossTable } from "./cross-table";
import { credibleProfiles, findProfiles } from "./profiles/profiles";
import { remediesIn } from "./remedies";
import type { Run } from "./run";
import type { ClusteringSummary, MatrixSummary, Summary } from "./schema";
import { bySide } from "../core/model/sides";
import { findStrips } from "./strips";

const LISTED_CLUSTERS = 100;

/** The parts of a summary that stay the same for as long as the clustering does. */
export type Description = Pick<Summary, "strips" | "profiles" | "crossTables">;

export function describeGroups(
  run: Pick<Run, "dataset" | "solution" | "known" | "side">,
): Description {
  const { dataset, solution, known, side = "rows" } = run;
  const found = solution?.clustering;
  const clusters = found && { rows: found.rowClusters, columns: found.columnClusters };
  const listed = Math.min(found?.clusters ?? 0, LISTED_CLUSTERS);
  const strips = bySide((side) => findStrips(dataset[side].annotations, clusters?.[side], listed));
  if (!clusters) return { strips };
  return {
    strips,
    profiles: findProfiles(dataset, found, side, strips[side]),
    crossTables: known?.map((one) => crossTable(clusters[one.side], one)),
  };
}

/** Doubts about the signs are idle under an objective that goes by the values. */
export function readingNotices({
  dataset,
  instance,
}: Pick<Run, "dataset" | "instance">): readonly string[] {
  const usesSigns = !instance || instance.objective === DEFAULT_OBJECTIVE;
  const idle = usesSigns ? [] : (dataset.signNotices ?? []);
  return dataset.notices.filter((notice) => !idle.includes(notice));
}

export function summarise(run: Run, counts: () => EntryCounts, description: Description): Summary {
  const { dataset, solution, command } = run;
  const clustering = solution && summariseClustering(run, solution, counts());
  const { profiles } = description;
  const advice = clustering && adviseOnDominance(run, clustering);
  return {
    command,
    notices: [
      ...readingNotices(run),
      ...(solution?.notices ?? []),
      ...(advice ? [advice.notice] : []),
    ],
    advice: advice && { command: advice.command, options: advice.options },
    remedies: remediesIn(readingNotices(run), run.suggestible ?? {}),
    choices: run.choices,
    evidence: run.evidence,
    evidencePending: run.evidencePending,
    reading: dataset.reading,
    matrix: summariseMatrix(dataset.matrix),
    clustering,
    ...description,
    profiles: profiles && credibleProfiles(profiles, run.evidence),
    seconds: { read: run.readSeconds, ...solution?.seconds },
  };
}

export function summariseMatrix(matrix: SignedMatrix): MatrixSummary {
  const { positive, negative, missing, positiveWeight, negativeWeight } = totals(matrix);
  return {
    rows: matrix.rows,
    columns: matrix.columns,
    positive,
    negative,
    missing,
    weighted: isWeighted(matrix),
    totalWeight: positiveWeight + negativeWeight,
    absent: matrix.background === 0 ? "missing" : "negative",
  };
}

export function trivialAnswer(matrix: SignedMatrix): ClusteringSummary["trivial"] {
  const { positiveWeight, negativeWeight } = totals(matrix);
  return positiveWeight >= negativeWeight
    ? { agreements: positiveWeight, answer: "together" }
    : { agreements: negativeWeight, answer: "apart" };
}

function summariseClustering(
  run: Run,
  solution: Solution,
  counted: EntryCounts,
): ClusteringSummary {
  const { instance } = run;
  const weights = instance?.weights ?? run.dataset.matrix;
  const { rowClusters, columnClusters, clusters } = solution.clustering;
  const rowsIn = clusterSizes(rowClusters, clusters);
  const columnsIn = clusterSizes(columnClusters, clusters);
  const largest = Array.from({ length: Math.min(clusters, LISTED_CLUSTERS) }, (_, place) => ({
    rows: rowsIn[place + 1],
    columns: columnsIn[place + 1],
    positive: 0,
    negative: 0,
    agreements: 0,
    weight: 0,
  }));
  rowClusters.forEach((number, row) => {
    if (number === UNMATCHED || number > largest.length) return;
    const cluster = largest[number - 1];
    cluster.positive += counted.rows.insidePositive[row];
    cluster.negative += counted.rows.insideNegative[row];
    cluster.agreements += counted.agreements[row];
    cluster.weight += counted.weight[row];
  });

  const { delta } = run;
  const reached = solution.deltaReached;
  return {
    objective: instance?.objective ?? DEFAULT_OBJECTIVE,
    side: run.side,
    ...instance?.figures(solution),
    agreements: solution.agreements,
    totalWeight: weights === run.dataset.matrix ? undefined : summariseMatrix(weights).totalWeight,
    upperBound: solution.bound?.value ?? null,
    proof: solution.bound?.proof ?? null,
    boundPending: run.boundPending ?? false,
    optimal: solution.optimal,
    tolerance: solution.tolerance,
    interrupted: solution.interrupted,
    trivial: trivialAnswer(weights),
    clusters,
    largest,
    unmatched: { rows: rowsIn[UNMATCHED], columns: columnsIn[UNMATCHED] },
    blocks: counted.blocks,
    method: run.method,
    seed: run.seed,
    k: run.k,
    delta: delta === undefined || reached === undefined ? undefined : { value: delta, reached },
    shuffles: run.shuffles,
  };
}
