/** What Bicluster finds and proves on real data, beside its targets and its peers. */
import { randomInt } from "node:crypto";
import {
  dataFile,
  GENES,
  MOVIELENS_100K,
  MOVIELENS_1M,
  readMatrix,
  SENATE_109,
  type DataFile,
} from "./support/datasets";
import { count, figure, median, printTable, verdict } from "./support/print";
import { bestOf, runPeer } from "./support/peers";
import { runBicluster } from "./support/solvers";

/** The least by default; the least at `--effort 30`, which is the best peer's; the highest bound. */
const TARGETS: [DataFile, number, number, number][] = [
  [MOVIELENS_100K, 70_500, 70_539, 72_700],
  [MOVIELENS_1M, 707_150, 707_291, 721_000],
  [dataFile("MovieLens latest-small", "ml-latest-small/ratings.csv"), 75_450, 75_520, 79_000],
  [dataFile("Senate votes", "signed/senate.tsv"), 21_267, 21_269, 22_000],
  [dataFile("House votes", "signed/house.tsv"), 89_630, 89_647, 91_400],
  [dataFile("Bonanza", "signed/bonanza.tsv"), 35_851, 35_851, 35_860],
  [dataFile("Peer review", "signed/review.tsv"), 1_100, 1_103, 1_135],
  [SENATE_109, 48_847, 48_847, 50_700],
  [dataFile("Pollinators", "ecology/M_PL_001.csv"), 8_275, 8_276, 8_400],
  [GENES, 160_760, 160_915, 171_000],
  [dataFile("Crime", "konect/out.moreno_crime_crime"), 456_295, 456_299, 456_500],
];

/** Data that has no target. The weighted ones count by distance from the threshold. */
const OTHERS = [
  { ...MOVIELENS_100K, name: "MovieLens 100K, weighted", weighted: true },
  { ...GENES, name: "Leukaemia genes, weighted", weighted: true },
  dataFile("114th Senate", "votes/S114_votes.csv"),
  dataFile("House, 1984", "votes/house-votes-84.data"),
  dataFile("Doubs fish", "ecology/DoubsSpe.csv"),
  dataFile("Blood cells", "genes/pbmc_raw.txt"),
  dataFile("Book ratings", "binary/user_item_matrix.npz"),
];

const SEEDS = 5;

export async function benchQuality(): Promise<void> {
  // Fresh seeds each time, so that none can have been tuned on.
  const firstSeed = randomInt(1e6);
  const seeds = Array.from({ length: SEEDS }, (_, index) => firstSeed + index);
  const rows: string[][] = [];
  for (const [file, floor, bestPeer, ceiling] of TARGETS) {
    const matrix = await readMatrix(file);
    const runs = seeds.map((seed) => runBicluster(file, matrix, `--seed ${seed}`));
    const long = runBicluster(file, matrix, `--seed ${firstSeed} --effort 30 --no-bound`);
    const worst = Math.min(...runs.map((run) => run.agreements));
    const bound = Math.max(...runs.map((run) => run.bound ?? Infinity));
    const seconds = median(runs.map((run) => run.seconds));
    rows.push([
      file.name,
      `${count(worst)} (${figure(seconds)} s)`,
      ...[floor, long.agreements, bestPeer, bound, ceiling].map(count),
      verdict(worst >= floor && long.agreements >= bestPeer && bound <= ceiling),
    ]);
  }
  printTable(
    `Quality: the worst of the seeds ${seeds[0]} to ${seeds.at(-1)}`,
    ["data", "default", "target", "effort 30", "target", "bound", "target", ""],
    rows,
  );

  const matrix = await readMatrix(MOVIELENS_100K);
  const pivot = runBicluster(MOVIELENS_100K, matrix, "--method pivot --restarts 50 --no-bound");
  console.log(`\npivot, 50 restarts, MovieLens 100K: ${count(pivot.agreements)} (paper: 46,134)`);
}

export async function benchPeers(): Promise<void> {
  const rows: string[][] = [];
  for (const file of [...TARGETS.map(([one]) => one), ...OTHERS]) {
    const matrix = await readMatrix(file);
    const runs = [
      runBicluster(file, matrix, "--threads 1 --no-bound"),
      bestOf(await runPeer("leidenalg", matrix)),
      bestOf(await runPeer("igraph", matrix)),
      bestOf(await runPeer("spectral", matrix)),
    ];
    rows.push([
      file.name,
      ...runs.map((run) => `${count(run.agreements)} (${figure(run.seconds)})`),
    ]);
  }
  printTable(
    "Agreements, and seconds on one thread",
    ["data", "Bicluster", "leidenalg × 10", "igraph × 5", "scikit-learn × 9"],
    rows,
  );
}
