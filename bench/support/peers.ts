/** Runs the peers, each in a process of its own, and recounts them. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { SignedMatrix } from "../../src/core/model/matrix";
import { inScratchFolder, measure, ONE_THREAD, PYTHON } from "./process";
import { forEachSign, recount } from "./recount";
import type { Run } from "./solvers";

export type Peer = "igraph" | "leidenalg" | "spectral";

/** Every run that `peers/solve.py` makes of this peer, on one thread. */
export function runPeer(peer: Peer, matrix: SignedMatrix): Promise<Run[]> {
  return inScratchFolder((folder) => {
    writeEntries(matrix, folder);
    const shape = [matrix.rows, matrix.columns].map(String);
    const { output, peakMegabytes } = measure(
      [PYTHON, "bench/peers/solve.py", peer, folder, ...shape],
      ONE_THREAD,
    );
    const runs = JSON.parse(output) as { seconds: number; labels: number[] }[];
    return runs.map(({ seconds, labels }) => ({
      agreements: recount(matrix, (row, column) => labels[row] === labels[matrix.rows + column]),
      seconds,
      peakMegabytes,
    }));
  });
}

/** The best answer of several runs, for the time of them all. */
export function bestOf(runs: readonly Run[]): Run {
  return {
    agreements: Math.max(...runs.map((run) => run.agreements)),
    seconds: runs.reduce((sum, run) => sum + run.seconds, 0),
    peakMegabytes: Math.max(...runs.map((run) => run.peakMegabytes)),
  };
}

function writeEntries(matrix: SignedMatrix, folder: string): void {
  const [rows, columns, weights]: number[][] = [[], [], []];
  forEachSign(matrix, (row, column, weight) => {
    rows.push(row);
    columns.push(column);
    weights.push(weight);
  });
  writeFileSync(join(folder, "row"), Int32Array.from(rows));
  writeFileSync(join(folder, "column"), Int32Array.from(columns));
  writeFileSync(join(folder, "weight"), Float64Array.from(weights));
}
