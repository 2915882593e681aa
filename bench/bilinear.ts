/** The paper's method beside the same method in NumPy, each on one thread. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { SignedMatrix } from "../src/core/model/matrix";
import { MOVIELENS_100K, MOVIELENS_1M, readMatrix } from "./support/datasets";
import { count, figure, median, printTable } from "./support/print";
import { inScratchFolder, measure, ONE_THREAD, PYTHON } from "./support/process";
import { recount } from "./support/recount";
import { runBicluster, type Run } from "./support/solvers";

const OPTIONS = "--method bilinear --k 10 --rank 4 --samples 10000 --threads 1 --no-bound";
/** Scores differ from seed to seed by more than they do between the programs, so it takes many. */
const SEEDS = Array.from({ length: 9 }, (_, index) => 101 + index);
const IN_THE_PAPER = [
  [MOVIELENS_100K, 68_141],
  [MOVIELENS_1M, 694_366],
] as const;

export async function benchBilinear(): Promise<void> {
  const rows: string[][] = [];
  for (const [file, paper] of IN_THE_PAPER) {
    const matrix = await readMatrix(file);
    const ours = medians(
      SEEDS.map((seed) => runBicluster(file, matrix, `${OPTIONS} --seed ${seed}`)),
    );
    const row = (solver: string, { agreements, seconds }: typeof ours): void => {
      const ratio = seconds / ours.seconds;
      rows.push([file.name, solver, count(agreements), figure(seconds), figure(ratio)]);
    };
    row("Bicluster", ours);
    row("NumPy, a sample at a time", medians(await runNumpy(matrix, "plain")));
    row("NumPy, in batches of floats", medians(await runNumpy(matrix, "batched")));
    rows.push([file.name, "as published", count(paper), "", ""]);
  }
  const header = ["data", "solver", "agreements", "seconds", "times Bicluster's"];
  printTable("The paper's method, median of nine seeds", header, rows);
}

function medians(runs: readonly Run[]): Pick<Run, "agreements" | "seconds"> {
  return {
    agreements: median(runs.map((run) => run.agreements)),
    seconds: median(runs.map((run) => run.seconds)),
  };
}

function runNumpy(matrix: SignedMatrix, style: "plain" | "batched"): Promise<Run[]> {
  return inScratchFolder((folder) => {
    for (const name of ["rowStart", "columnIndex", "weights"] as const)
      writeFileSync(join(folder, name), matrix[name]);
    const command = [PYTHON, "bench/peers/bilinear.py", folder, `${matrix.columns}`, style];
    return SEEDS.map((seed) => {
      const { output, peakMegabytes } = measure([...command, `${seed}`], ONE_THREAD);
      const { seconds, labels } = JSON.parse(output) as { seconds: number; labels: number[] };
      const together = (row: number, column: number): boolean =>
        labels[row] === labels[matrix.rows + column];
      return { agreements: recount(matrix, together), seconds, peakMegabytes };
    });
  });
}
