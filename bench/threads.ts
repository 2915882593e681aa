/** What a second thread gains, and how closely `--time` is kept. */
import { MOVIELENS_100K, MOVIELENS_1M, readMatrix } from "./support/datasets";
import { SEEDS, typical } from "./support/ladder";
import { figure, printTable } from "./support/print";
import { inSession, runBicluster } from "./support/solvers";

const FEW_SEEDS = SEEDS.slice(0, 3);

/** Two searches that share nothing show how much a second core can give on this machine. */
export async function benchThreads(): Promise<void> {
  const rows: string[][] = [];
  for (const file of [MOVIELENS_100K, MOVIELENS_1M]) {
    const matrix = await readMatrix(file);
    const rounds: Record<"one" | "two" | "apart", number>[] = [];
    for (const seed of FEW_SEEDS) {
      const on = async (threads: number): Promise<number> => {
        const options = `--no-bound --effort 10 --seed ${seed} --threads ${threads}`;
        return (await inSession(file, matrix, (run) => run(options))).seconds;
      };
      const [one, two] = [await on(1), await on(2)];
      const [first, second] = await Promise.all([on(1), on(1)]);
      rounds.push({ one, two, apart: (first + second) / 2 });
    }
    const { one, two, apart } = typical(rounds);
    rows.push([file.name, ...[one, two, one / two, (2 * one) / apart].map(figure)]);
  }
  const header = ["data", "one thread, s", "two, s", "times as fast", "two separate searches"];
  printTable("Two threads against one, at effort 10", header, rows);
}

export async function benchClock(): Promise<void> {
  const matrix = await readMatrix(MOVIELENS_1M);
  const rows = [0.5, 1, 3].map((time) => {
    const spans = [1, 2].map((threads) => {
      const options = `--no-bound --time ${time} --threads ${threads}`;
      const taken = FEW_SEEDS.map(
        (seed) => runBicluster(MOVIELENS_1M, matrix, `${options} --seed ${seed}`).seconds,
      );
      return [Math.min(...taken), Math.max(...taken)].map(figure).join(" to ");
    });
    return [figure(time), ...spans];
  });
  printTable("Seconds of search on MovieLens 1M", ["`--time`", "one thread", "two threads"], rows);
}
