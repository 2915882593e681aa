/**
 * Bicluster as a library. Options are checked against the same entries as commands, and bad input rejects
 * with an `Error` whose name is "InputError".
 */
import type { Clustering } from "../core/model/clustering";
import type { Dataset } from "../core/model/dataset";
import type { Measure } from "../core/model/margins";
import { InputError } from "../core/errors";
import { totals } from "../core/model/matrix";
import { UNWATCHED } from "../core/monitor";
import type { Solution } from "../core/solution";
import type { Pool } from "../core/pool";
import { poseInstance, type NamedInstance } from "../core/pose";
import { planGroups } from "../engine/session/choose-groups";
import { evidenceFor, objectiveOf } from "../engine/session/clustering-run";
import type { Values } from "../language/option";
import { locate } from "../node/files/paths";
import { openPath } from "../node/files/sources";
import { DEFAULT_SEED } from "../core/options";
import { solveOptions, withDefaults } from "../engine/session/search-options";
import { readSource } from "../engine/session/subject";
import { withPool } from "../node/threads/with-pool";
import { sourceFromText } from "../formats/source";
import { credibleProfiles } from "../result/profiles/profiles";
import { describeGroups } from "../result/summary";
import { checkOptions } from "./check-options";
import { OPTIONS } from "./options";
import type { ClusterOptions, GroupsOptions, ReadOptions, ScoreOptions } from "./options";
import type { Clusters, GroupProfiles, GroupsResult, Matrix, Result } from "./types";

export type {
  ClusterOptions,
  Clusters,
  GroupProfiles,
  GroupsOptions,
  GroupsResult,
  Matrix,
  ReadOptions,
  Result,
  ScoreOptions,
};

const datasets = new WeakMap<Matrix, Dataset>();

/** Reads a file or a 10x folder by its path, or takes rows of values in which null is missing. */
export async function read(
  source: string | readonly (readonly (number | string | boolean | null)[])[],
  options: ReadOptions = {},
): Promise<Matrix> {
  if (typeof source !== "string" && !Array.isArray(source)) {
    throw new InputError("read() takes a path, or an array of rows.");
  }
  const reading = checkOptions(OPTIONS.ReadOptions, options);
  const reader = { monitor: UNWATCHED, opened: [] };
  const folder = process.cwd();
  const opened =
    typeof source === "string"
      ? openPath(locate(source, folder), reader)
      : sourceFromText("the array", JSON.stringify(source, asWritten));
  const dataset = await readSource(opened, reading, folder, reader);
  const { positive, negative, missing } = totals(dataset.matrix);
  const matrix: Matrix = {
    rows: dataset.matrix.rows,
    columns: dataset.matrix.columns,
    positive,
    negative,
    missing,
    rowIds: dataset.rows.ids,
    columnIds: dataset.columns.ids,
    signRule: dataset.reading.signRule,
    notices: dataset.notices,
  };
  datasets.set(matrix, dataset);
  return matrix;
}

/** Finds the groups: it chooses the objective and their number, and tests them against chance. */
export async function groups(matrix: Matrix, options: GroupsOptions = {}): Promise<GroupsResult> {
  const asRead = datasetOf(matrix);
  const checked = withDefaults(checkOptions(OPTIONS.GroupsOptions, options), {});
  return withPool({ assets: __dirname, threads: checked.threads }, async (pool) => {
    const { dataset, reading, search, choices } = await planGroups(
      asRead,
      checked,
      OPTIONS.GroupsOptions,
      pool,
    );
    const result = await clusterOn(dataset, { ...checked, ...search, evidence: true }, [], pool);
    const given = Object.entries(search).filter(([, value]) => value !== undefined);
    const chosen = { read: { ...reading }, cluster: Object.fromEntries(given) };
    return { ...result, choices, chosen } as GroupsResult;
  });
}

/** Clusters the rows and columns together. Part of the work runs on the calling thread. */
export async function cluster(matrix: Matrix, options: ClusterOptions = {}): Promise<Result> {
  const dataset = datasetOf(matrix);
  const { start, ...others } = options;
  const checked = checkOptions(OPTIONS.ClusterOptions, others);
  const settings = { assets: __dirname, threads: checked.threads };
  return withPool(settings, (pool) => clusterOn(dataset, checked, start ?? [], pool));
}

/** Scores a clustering that you have, and bounds the score of the best one. */
export async function score(
  matrix: Matrix,
  clusters: Clusters,
  options: ScoreOptions = {},
): Promise<Result> {
  const dataset = datasetOf(matrix);
  const { noBound, threads, ...others } = checkOptions(OPTIONS.ScoreOptions, options);
  const instance = await poseInstance(dataset, others);
  const clustering = clusteringOf(instance, clusters);
  const judging = { ...others, seed: DEFAULT_SEED, bound: !noBound };
  const settings = { assets: __dirname, threads };
  return resultOf(
    dataset,
    instance,
    await withPool(settings, (pool) => instance.assess(clustering, judging, pool)),
  );
}

async function clusterOn(
  dataset: Dataset,
  options: Values<typeof OPTIONS.ClusterOptions>,
  start: readonly Clusters[],
  pool: Pool,
): Promise<Result> {
  const instance = await poseInstance(dataset, options);
  const starts = start.map((clusters) => clusteringOf(instance, clusters));
  const search = { ...solveOptions(withDefaults(options, {})), starts };
  if (starts.length > 0 && search.method !== "best") {
    throw new InputError(`--start does not apply to ${search.method}. It needs --method best.`);
  }
  const solution = await instance.solve(search, pool);
  const result = resultOf(dataset, instance, solution);
  if (!options.evidence) return result;
  const evidence = await evidenceFor(dataset, instance, solution, search.seed, pool);
  return { ...result, evidence, profiles: credibleProfiles(result.profiles, evidence) };
}

/** JSON would turn an infinite value into a missing one, and a typed array into an object. */
function asWritten(_key: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  return value === Infinity || value === -Infinity ? String(value) : value;
}

function datasetOf(matrix: Matrix): Dataset {
  const dataset = datasets.get(matrix);
  if (!dataset) throw new InputError("Pass the matrix that read() gave: await read(source).");
  return dataset;
}

function clusteringOf(instance: NamedInstance, clusters: Clusters): Clustering {
  const matrix = instance.weights;
  const lengths = { rowClusters: matrix.rows, columnClusters: matrix.columns };
  for (const field of ["rowClusters", "columnClusters"] as const) {
    const numbers = Array.from(clusters?.[field] ?? []);
    if (numbers.length !== lengths[field] || !numbers.every(Number.isInteger)) {
      throw new InputError(`${field} must hold ${lengths[field]} whole numbers.`);
    }
  }
  return instance.number(clusters.rowClusters, clusters.columnClusters);
}

function resultOf(dataset: Dataset, instance: NamedInstance, solution: Solution): Result {
  const { clustering, agreements, bound, optimal, tolerance, notices } = solution;
  const { profiles } = describeGroups({ dataset, solution, ...objectiveOf(dataset, instance) });
  const measures = instance.measures?.(clustering);
  return {
    rowClusters: [...clustering.rowClusters],
    columnClusters: [...clustering.columnClusters],
    clusters: clustering.clusters,
    objective: instance.objective,
    ...instance.figures(solution),
    ...(measures && {
      rowMeasures: byName(measures.rows),
      columnMeasures: byName(measures.columns),
    }),
    profiles: profiles as GroupProfiles,
    agreements,
    upperBound: bound?.value ?? null,
    optimal,
    ...(tolerance !== undefined && { tolerance }),
    notices: [...instance.notices, ...notices],
  };
}

function byName(measures: readonly Measure[]): Record<string, number[]> {
  return Object.fromEntries(
    measures.map(({ name, values }) => [name, Array.from(values, (value) => value ?? NaN)]),
  );
}
