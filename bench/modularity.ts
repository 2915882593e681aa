/** How soon the search for modules reaches the modularity that leidenalg converges to. */
import { linksOf } from "../src/core/model/links";
import { COLLABORATIONS, MOVIELENS_1M, readData } from "./support/datasets";
import { firstToReach, SEEDS, typical, type Scored } from "./support/ladder";
import { peerClusterings } from "./support/peers";
import { figure, printTable } from "./support/print";
import { recountModularity } from "./support/recount";
import { clusterInNewProcess } from "./support/solvers";

export async function benchModularity(): Promise<void> {
  const rows: string[][] = [];
  for (const file of [MOVIELENS_1M, COLLABORATIONS]) {
    const links = linksOf((await readData(file)).values());
    const run = async (options: string): Promise<Scored> => {
      const words = `--objective modularity --threads 1 --no-bound ${options}`;
      const { clustering, seconds } = clusterInNewProcess(file, words).printed;
      // The unmatched share a module with nothing.
      const labels = [...clustering.rowClusters, ...clustering.columnClusters].map(
        (cluster, vertex) => cluster || -1 - vertex,
      );
      return { score: recountModularity(links, labels), seconds: seconds.search };
    };
    const leiden = typical(
      (await peerClusterings("modularity", links)).map(({ labels, seconds }) => ({
        score: recountModularity(links, labels),
        seconds,
      })),
    );
    const reached = await firstToReach(leiden.score, run);
    const shown = ({ score, seconds }: Scored): string =>
      `${score.toFixed(4)} (${figure(seconds)})`;
    const ratio = figure(reached.seconds / leiden.seconds);
    const usual = await run(`--seed ${SEEDS[0]}`);
    rows.push([file.name, shown(leiden), shown(reached), ratio, shown(usual)]);
  }
  const header = ["data", "leidenalg", "Bicluster, to reach it", "ratio", "Bicluster's default"];
  printTable("Barber's Q, and seconds on one thread", header, rows);
}
