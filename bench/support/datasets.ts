import { resolve } from "node:path";
import type { Dataset } from "../../src/core/model/dataset";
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
export const COLLABORATIONS = dataFile("Authors and papers", "konect/out.opsahl-collaboration");
export const GENES = dataFile("Leukaemia genes", "genes/all_aml_train.gct");

/** What Bicluster and its peers are compared on. Weights are distances from the threshold. */
export const SIGNED_DATA: readonly DataFile[] = [
  MOVIELENS_100K,
  MOVIELENS_1M,
  dataFile("MovieLens latest-small", "ml-latest-small/ratings.csv"),
  dataFile("Senate votes", "signed/senate.tsv"),
  dataFile("House votes", "signed/house.tsv"),
  dataFile("Bonanza", "signed/bonanza.tsv"),
  dataFile("Peer review", "signed/review.tsv"),
  SENATE_109,
  dataFile("Pollinators", "ecology/M_PL_001.csv"),
  GENES,
  dataFile("Crime", "konect/out.moreno_crime_crime"),
  { ...MOVIELENS_100K, name: "MovieLens 100K, weighted", weighted: true },
  { ...GENES, name: "Leukaemia genes, weighted", weighted: true },
  dataFile("114th Senate", "votes/S114_votes.csv"),
  dataFile("House, 1984", "votes/house-votes-84.data"),
  dataFile("Doubs fish", "ecology/DoubsSpe.csv"),
  dataFile("Blood cells", "genes/pbmc_raw.txt"),
  dataFile("Book ratings", "binary/user_item_matrix.npz"),
];

export function readData({ path, weighted }: Omit<DataFile, "name">): Promise<Dataset> {
  const source = openPath(locate(path, undefined), { monitor: UNWATCHED, opened: [] });
  return readDataset(source, { weighted }, UNWATCHED);
}

export async function readMatrix(file: DataFile): Promise<SignedMatrix> {
  return (await readData(file)).matrix;
}
