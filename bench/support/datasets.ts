import { resolve } from "node:path";
import type { SignedMatrix } from "../../src/core/model/matrix";
import { UNWATCHED } from "../../src/core/monitor";
import { locate } from "../../src/node/files/paths";
import { openPath } from "../../src/node/files/sources";
import { readDataset } from "../../src/formats/read";

/** The real data may not be redistributed. `docs/benchmarks.md` says where each file is from. */
export const DATA = resolve(process.env.BICLUSTER_SHARED ?? "../shared", "data");

export interface DataFile {
  readonly name: string;
  readonly path: string;
  readonly weighted?: boolean;
}

export function dataFile(name: string, path: string, weighted = false): DataFile {
  return { name, path: resolve(DATA, path), weighted };
}

export const MOVIELENS_100K = dataFile("MovieLens 100K", "ml-100k/u.data");
export const MOVIELENS_1M = dataFile("MovieLens 1M", "ml-1m/ratings.tsv.gz");
export const SENATE_109 = dataFile("109th Senate", resolve("samples/senate-109.csv"));
export const GENES = dataFile("Leukaemia genes", "genes/all_aml_train.gct");

export async function readMatrix({ path, weighted }: DataFile): Promise<SignedMatrix> {
  const source = openPath(locate(path, undefined), { monitor: UNWATCHED, opened: [] });
  return (await readDataset(source, { weighted }, UNWATCHED)).matrix;
}
