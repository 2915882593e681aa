/** Whether the default search finds planted clusters, as they grow more and fainter. */
import { planted } from "../src/core/model/planted";
import { solve } from "../src/core/solve";
import { withPool } from "../src/node/threads/with-pool";
import type { Clustering } from "../src/core/model/clustering";
import { count, figure, printTable } from "./support/print";
import { recount } from "./support/recount";

const SHAPE = { rows: 7_200, columns: 10_000, density: 1 / 72, noise: 0.1, seed: 7 };
const CLUSTERS = [10, 15, 20, 24, 26, 28, 30, 33, 40, 60];

export async function benchFaint(): Promise<void> {
  const rows: string[][] = [];
  for (const k of CLUSTERS) {
    const { matrix, clustering } = planted({ ...SHAPE, k });
    const solution = await withPool({ assets: "dist" }, (pool) =>
      solve(matrix, { method: "best", seed: 1, bound: false }, pool),
    );
    const [hidden, found] = [clustering, solution.clustering].map(
      ({ rowClusters, columnClusters }: Clustering) =>
        recount(
          matrix,
          (row, column) => rowClusters[row] > 0 && rowClusters[row] === columnClusters[column],
        ),
    );
    const lead = `${found < hidden ? "−" : "+"}${count(Math.abs(found - hidden))}`;
    rows.push([`${k}`, count(hidden), lead, figure(solution.seconds.search)]);
  }
  printTable("Faint clusters", ["clusters", "planted score", "found", "search, s"], rows);
}
