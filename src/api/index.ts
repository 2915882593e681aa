/**
 * Bicluster as a library. Options are checked against the same entries as commands, and bad input rejects
 * with an `Error` whose name is "InputError".
 */
import { fromNumbers, type Clustering } from "../core/model/clustering";
import { InputError } from "../core/errors";
import { totals, type SignedMatrix } from "../core/model/matrix";
import { UNWATCHED } from "../core/monitor";
import type { Solution } from "../core/solution";
import { assess, solve } from "../core/solve";
import { locate } from "../node/files/paths";
import { openPath } from "../node/files/sources";
import { DEFAULT_SEED } from "../core/options";
import { solveOptions, withDefaults } from "../engine/session/search-options";
import { readMatrix } from "../engine/session/subject";
import { withPool } from "../node/threads/with-pool";
import { sourceFromText } from "../formats/source";
import { checkOptions } from "./check-options";
import { OPTIONS } from "./options";
import type { ClusterOptions, ReadOptions, ScoreOptions } from "./options";
import type { Clusters, Matrix, Result } from "./types";

export type { ClusterOptions, Clusters, Matrix, ReadOptions, Result, ScoreOptions };

const signsOf = new WeakMap<Matrix, SignedMatrix>();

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
  const dataset = await readMatrix(opened, reading, folder, reader);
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
  signsOf.set(matrix, dataset.matrix);
  return matrix;
}

/** Clusters the rows and columns together. Part of the work runs on the calling thread. */
export async function cluster(matrix: Matrix, options: ClusterOptions = {}): Promise<Result> {
  const signs = signsFor(matrix);
  const { start, ...others } = options;
  const starts = start?.map((clusters) => clusteringOf(signs, clusters));
  const checked = checkOptions(OPTIONS.ClusterOptions, others);
  const search = { ...solveOptions(withDefaults(checked, {})), starts };
  if (starts?.length && search.method !== "best") {
    throw new InputError(`--start does not apply to ${search.method}. It needs --method best.`);
  }
  const pool = { assets: __dirname, threads: checked.threads };
  return resultOf(await withPool(pool, (threads) => solve(signs, search, threads)));
}

/** Counts the agreements of a clustering that you have, and bounds those of the best one. */
export async function score(
  matrix: Matrix,
  clusters: Clusters,
  options: ScoreOptions = {},
): Promise<Result> {
  const signs = signsFor(matrix);
  const clustering = clusteringOf(signs, clusters);
  const { noBound, threads, ...others } = checkOptions(OPTIONS.ScoreOptions, options);
  const judging = { ...others, seed: DEFAULT_SEED, bound: !noBound };
  const settings = { assets: __dirname, threads };
  return resultOf(await withPool(settings, (pool) => assess(signs, clustering, judging, pool)));
}

/** JSON would turn an infinite value into a missing one, and a typed array into an object. */
function asWritten(_key: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  return value === Infinity || value === -Infinity ? String(value) : value;
}

function signsFor(matrix: Matrix): SignedMatrix {
  const signs = signsOf.get(matrix);
  if (!signs) throw new InputError("Pass the matrix that read() gave: await read(source).");
  return signs;
}

function clusteringOf(matrix: SignedMatrix, clusters: Clusters): Clustering {
  const lengths = { rowClusters: matrix.rows, columnClusters: matrix.columns };
  for (const field of ["rowClusters", "columnClusters"] as const) {
    const numbers = Array.from(clusters?.[field] ?? []);
    if (numbers.length !== lengths[field] || !numbers.every(Number.isInteger)) {
      throw new InputError(`${field} must hold ${lengths[field]} whole numbers.`);
    }
  }
  return fromNumbers(matrix, clusters.rowClusters, clusters.columnClusters);
}

function resultOf({ clustering, agreements, bound, optimal, notices }: Solution): Result {
  return {
    rowClusters: [...clustering.rowClusters],
    columnClusters: [...clustering.columnClusters],
    clusters: clustering.clusters,
    agreements,
    upperBound: bound?.value ?? null,
    optimal,
    notices,
  };
}
