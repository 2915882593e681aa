/** How soon Bicluster reaches what its peers find. */
import type { SignedMatrix } from "../src/core/model/matrix";
import {
  MOVIELENS_100K,
  MOVIELENS_1M,
  readMatrix,
  SENATE_109,
  type DataFile,
} from "./support/datasets";
import { printPlot } from "./support/plot";
import { count, figure, median, printTable } from "./support/print";
import { secondsToRun } from "./support/process";
import { bestOf, runPeer } from "./support/peers";
import { inSession, runBicluster, type Answer, type OurRun, type Run } from "./support/solvers";

const EFFORTS = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.3, 1, 3];
const SEEDS = [101, 102, 103, 104, 105];

export async function benchSpeed(): Promise<void> {
  for (const file of [MOVIELENS_100K, MOVIELENS_1M]) await race(file, await readMatrix(file));
}

async function race(file: DataFile, matrix: SignedMatrix): Promise<void> {
  const fresh = (options: string): OurRun =>
    typical(SEEDS.map((seed) => runBicluster(file, matrix, `${options} --seed ${seed}`)));
  const rungs = EFFORTS.map((effort) => `--threads 1 --no-bound --effort ${effort}`);
  const igraph = typical(await runPeer("igraph", matrix));
  const warm = await inSession(file, matrix, async (run) => {
    const ladder: Answer[] = [];
    await run("--threads 1 --no-bound");
    for (const options of rungs) {
      const runs: Answer[] = [];
      for (const seed of SEEDS) runs.push(await run(`${options} --seed ${seed}`));
      ladder.push(typical(runs));
    }
    return ladder;
  });
  const cold = rungs.map(fresh);
  const leiden = bestOf(await runPeer("leidenalg", matrix));
  const usual = fresh("");

  const toReach = (name: string, peer: Run): string[][] =>
    Object.entries({ "a new process": cold, "a running kernel": warm }).map(([place, ladder]) =>
      row(
        `to reach ${name}'s ${count(peer.agreements)}, in ${place}`,
        ladder.find((run) => run.agreements >= peer.agreements)?.seconds ?? Infinity,
        peer.seconds,
      ),
    );
  const byDefault = cold[EFFORTS.indexOf(1)].seconds;
  printTable(
    `Speed on ${file.name}`,
    ["measure", "seconds", "against", "ratio"],
    [
      ...toReach("igraph", igraph),
      ...toReach("leidenalg", leiden),
      row("the default search", byDefault, leiden.seconds),
      row("the bound against the search", usual.boundSeconds, usual.seconds),
      ...(await twoThreads(file, matrix)),
    ],
  );
  const peaks = Object.entries({ Bicluster: usual, igraph, leidenalg: leiden });
  console.log(
    `\nPeak MB: ${peaks.map(([name, run]) => `${name} ${figure(run.peakMegabytes)}`).join(", ")}`,
  );
  printPlot({ Bicluster: cold, igraph: [igraph], "leidenalg × 10": [leiden] });
}

/** Two searches that share nothing show how much a second core can give on this machine. */
async function twoThreads(file: DataFile, matrix: SignedMatrix): Promise<string[][]> {
  const rounds: Record<"one" | "two" | "apart", number>[] = [];
  for (const seed of SEEDS) {
    const on = (threads: number): Promise<number> =>
      inSession(file, matrix, async (run) => {
        const { seconds } = await run(`--no-bound --effort 10 --seed ${seed} --threads ${threads}`);
        return seconds;
      });
    const [one, two] = [await on(1), await on(2)];
    const [first, second] = await Promise.all([on(1), on(1)]);
    rounds.push({ one, two, apart: (first + second) / 2 });
  }
  const { one, two, apart } = typical(rounds);
  return [
    row("two threads against one, at effort 10", two, one),
    row("two separate searches at once, against in turn", apart, 2 * one),
  ];
}

export async function benchStartUp(): Promise<void> {
  const node = (words: string): Promise<number> => secondsToRun(`"${process.execPath}" ${words}`);
  const rows: string[][] = [];
  for (const { name, path } of [
    { name: "Southern Women, 252 entries", path: "samples/southern-women.csv" },
    { name: "109th Senate, 62,742 entries", path: SENATE_109.path },
  ]) {
    rows.push(row(name, await node(`dist/cli.js cluster "${path}"`), await node('-e ""')));
  }
  printTable("From command to summary", ["file", "seconds", "empty Node", "ratio"], rows);
}

function row(name: string, seconds: number, against: number): string[] {
  return [name, ...[seconds, against, seconds / against].map(figure)];
}

/** The median of each figure. */
function typical<One extends object>(runs: readonly One[]): One {
  const fields = Object.keys(runs[0]) as (keyof One)[];
  const medians = fields.map((field) => [field, median(runs.map((run) => run[field] as number))]);
  return Object.fromEntries(medians) as One;
}
