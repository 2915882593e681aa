/** How soon Bicluster reaches what its peers find. */
import type { SignedMatrix } from "../src/core/model/matrix";
import { MOVIELENS_1M, readMatrix, SIGNED_DATA, type DataFile } from "./support/datasets";
import { firstToReach, SEEDS, typical } from "./support/ladder";
import { bestOf, runPeer } from "./support/peers";
import { printPlot } from "./support/plot";
import { count, figure, printTable } from "./support/print";
import { inSession, runBicluster } from "./support/solvers";

const ALONE = "--threads 1 --no-bound";
/** Bicluster reports whole milliseconds, so a brief search is timed as a mean over about this long. */
const TIMED_SECONDS = 0.1;
const MOST_REPEATS = 100;

export async function benchSpeed(): Promise<void> {
  const rows: string[][] = [];
  for (const file of SIGNED_DATA) rows.push(await raceIgraph(file, await readMatrix(file)));
  const header = ["data", "igraph's score", "igraph, ms", "effort"];
  const places = ["running kernel, ms", "ratio", "new process, ms", "ratio"];
  printTable("Time to igraph's score", [...header, ...places], rows);
}

async function raceIgraph(file: DataFile, matrix: SignedMatrix): Promise<string[]> {
  const igraph = typical(await runPeer("igraph", matrix));
  const { effort, warm } = await inSession(file, matrix, async (run) => {
    await run(ALONE);
    const { effort } = await firstToReach(igraph.agreements, async (options) => {
      const { agreements, seconds } = await run(`${ALONE} ${options}`);
      return { score: agreements, seconds };
    });
    const wanted = Math.ceil(TIMED_SECONDS / igraph.seconds);
    const repeats = Math.min(Math.max(wanted, SEEDS.length), MOST_REPEATS);
    let seconds = 0;
    for (let repeat = 0; repeat < repeats; repeat++) {
      const seed = SEEDS[repeat % SEEDS.length];
      seconds += (await run(`${ALONE} --effort ${effort} --seed ${seed}`)).seconds;
    }
    return { effort, warm: seconds / repeats };
  });
  const cold = typical(
    SEEDS.map((seed) => runBicluster(file, matrix, `${ALONE} --effort ${effort} --seed ${seed}`)),
  ).seconds;
  const against = (seconds: number): number[] => [1000 * seconds, seconds / igraph.seconds];
  const figures = [1000 * igraph.seconds, effort, ...against(warm), ...against(cold)];
  return [file.name, count(igraph.agreements), ...figures.map(figure)];
}

/** What more time buys, on MovieLens 1M. */
export async function benchEffort(): Promise<void> {
  const matrix = await readMatrix(MOVIELENS_1M);
  const runs = {
    Bicluster: [0.001, 0.05, 0.1, 0.3, 1, 3, 10].map((effort) =>
      runBicluster(MOVIELENS_1M, matrix, `${ALONE} --effort ${effort} --seed ${SEEDS[0]}`),
    ),
    igraph: [typical(await runPeer("igraph", matrix))],
    "leidenalg × 10": [bestOf(await runPeer("leidenalg", matrix))],
  };
  printPlot(runs);
  const peaks = Object.entries(runs).map(
    ([name, some]) => `${name} ${figure(bestOf(some).peakMegabytes)}`,
  );
  console.log(`\nPeak MB: ${peaks.join(", ")}`);
}
