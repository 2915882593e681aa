/** What Bicluster finds and proves on real data, and what its peers find. */
import { randomInt } from "node:crypto";
import { MOVIELENS_100K, readMatrix, SIGNED_DATA } from "./support/datasets";
import { count, figure, printTable } from "./support/print";
import { bestOf, runPeer } from "./support/peers";
import { runBicluster } from "./support/solvers";

const SEEDS = 5;

export async function benchQuality(): Promise<void> {
  // Fresh seeds each time, so that none can have been tuned on.
  const firstSeed = randomInt(1e6);
  const seeds = Array.from({ length: SEEDS }, (_, index) => firstSeed + index);
  const rows: string[][] = [];
  for (const file of SIGNED_DATA) {
    const matrix = await readMatrix(file);
    const runs = seeds.map((seed) => runBicluster(file, matrix, `--seed ${seed}`));
    const long = runBicluster(file, matrix, `--seed ${firstSeed} --effort 30 --no-bound`);
    const worst = Math.min(...runs.map((run) => run.agreements));
    const bound = Math.max(...runs.map((run) => run.bound ?? Infinity));
    rows.push([file.name, ...[worst, long.agreements, bound].map(count)]);
  }
  printTable(
    `Quality: the worst of the seeds ${seeds[0]} to ${seeds.at(-1)}`,
    ["data", "default", "effort 30", "bound"],
    rows,
  );

  const matrix = await readMatrix(MOVIELENS_100K);
  const pivot = runBicluster(MOVIELENS_100K, matrix, "--method pivot --restarts 50 --no-bound");
  console.log(`\npivot, 50 restarts, MovieLens 100K: ${count(pivot.agreements)} (paper: 46,134)`);
}

export async function benchPeers(): Promise<void> {
  const rows: string[][] = [];
  for (const file of SIGNED_DATA) {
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
