/** How soon Bicluster reaches what its peers find. */
import type { SignedMatrix } from "../src/core/matrix";
import {
  MOVIELENS_100K,
  MOVIELENS_1M,
  readMatrix,
  SENATE_109,
  type DataFile,
} from "./support/datasets";
import { printPlot } from "./support/plot";
import { count, figure, median, printTable, verdict } from "./support/print";
import { measure } from "./support/process";
import { bestOf, runBicluster, runPeer, type OurRun, type Run } from "./support/solvers";

const EFFORTS = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.3, 1, 3];
const SEEDS = [101, 102, 103, 104, 105];
const STARTS = 21;

export async function benchSpeed(): Promise<void> {
  for (const file of [MOVIELENS_100K, MOVIELENS_1M]) await race(file, await readMatrix(file));
  benchStartUp();
}

async function race(file: DataFile, matrix: SignedMatrix): Promise<void> {
  const ours = (options: string, seeds = SEEDS): OurRun =>
    typical(seeds.map((seed) => runBicluster(file, matrix, `${options} --seed ${seed}`)));
  const igraph = typical(await runPeer("igraph", matrix));
  const leiden = bestOf(await runPeer("leidenalg", matrix));
  const ladder = EFFORTS.map((effort) => ours(`--threads 1 --no-bound --effort ${effort}`));
  const toReach = (peer: Run): number =>
    ladder.find((run) => run.agreements >= peer.agreements)?.seconds ?? Infinity;
  const usual = ours("");
  const [one, two] = [1, 2].map((threads) =>
    ours(`--threads ${threads} --no-bound --effort 10`, SEEDS.slice(0, 3)),
  );

  const row = (name: string, seconds: number, against: number, most: number): string[] => [
    name,
    ...[seconds, against, seconds / against].map(figure),
    `at most ${figure(most)}: ${verdict(seconds / against <= most)}`,
  ];
  printTable(
    `Speed on ${file.name}`,
    ["measure", "seconds", "against", "ratio", "target"],
    [
      row(`to reach igraph's ${count(igraph.agreements)}`, toReach(igraph), igraph.seconds, 1),
      row(`to reach leidenalg's ${count(leiden.agreements)}`, toReach(leiden), leiden.seconds, 0.1),
      ...(file === MOVIELENS_1M
        ? [
            row(
              "the default search, against leidenalg",
              ladder[EFFORTS.indexOf(1)].seconds,
              leiden.seconds,
              0.2,
            ),
          ]
        : []),
      row("two threads against one, at effort 10", two.seconds, one.seconds, 1 / 1.7),
      row("the bound against the search", usual.boundSeconds, usual.seconds, 2),
    ],
  );
  const peaks = Object.entries({ Bicluster: usual, igraph, leidenalg: leiden });
  console.log(
    `\nPeak MB: ${peaks.map(([name, run]) => `${name} ${figure(run.peakMegabytes)}`).join(", ")}`,
  );
  printPlot({ Bicluster: ladder, igraph: [igraph], "leidenalg × 10": [leiden] });
}

/** The median of each figure. */
function typical<One extends Run>(runs: readonly One[]): One {
  const fields = Object.keys(runs[0]) as (keyof One)[];
  const medians = fields.map((field) => [field, median(runs.map((run) => run[field] as number))]);
  return Object.fromEntries(medians) as One;
}

function benchStartUp(): void {
  const seconds = (...words: string[]): number =>
    median(Array.from({ length: STARTS }, () => measure([process.execPath, ...words]).seconds));
  const rows = ["samples/southern-women.csv", SENATE_109.path].map((path) => {
    const [empty, ours] = [seconds("-e", ""), seconds("dist/cli.js", "cluster", path)];
    const name = path.split("/").at(-1) ?? path;
    return [
      name,
      ...[ours, empty, ours / empty].map(figure),
      `at most 5: ${verdict(ours <= 5 * empty)}`,
    ];
  });
  printTable("From command to summary", ["file", "seconds", "empty Node", "ratio", "target"], rows);
}
