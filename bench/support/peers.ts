/** Runs the peers, each in a process of its own, and recounts them. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { SignedMatrix } from "../../src/core/model/matrix";
import { inScratchFolder, measure, ONE_THREAD, PYTHON } from "./process";
import { forEachSign, recount } from "./recount";
import type { Run } from "./solvers";

export type Peer = "igraph" | "leidenalg" | "modularity" | "spectral";

interface PeerClustering extends Omit<Run, "agreements"> {
  /** Rows first, then columns. */
  readonly labels: number[];
}

/** Every run that `peers/solve.py` makes of this peer, on one thread. */
export function peerClusterings(peer: Peer, matrix: SignedMatrix): Promise<PeerClustering[]> {
  return inScratchFolder((folder) => {
    writeEntries(matrix, folder);
    const shape = [matrix.rows, matrix.columns].map(String);
    const { output, peakMegabytes } = measure(
      [PYTHON, "bench/peers/solve.py", peer, folder, ...shape],
      ONE_THREAD,
    );
    const runs = JSON.parse(output) as Omit<PeerClustering, "peakMegabytes">[];
    return runs.map((run) => ({ ...run, peakMegabytes }));
  });
}

export async function runPeer(peer: Peer, matrix: SignedMatrix): Promise<Run[]> {
  return (await peerClusterings(peer, matrix)).map(({ labels, ...costs }) => ({
    ...costs,
    agreements: recount(matrix, (row, column) => labels[row] === labels[matrix.rows + column]),
  }));
}

/** The best answer of several runs, for the time of them all. */
export function bestOf(runs: readonly Run[]): Run {
  return {
    agreements: Math.max(...runs.map((run) => run.agreements)),
    seconds: runs.reduce((sum, run) => sum + run.seconds, 0),
    peakMegabytes: Math.max(...runs.map((run) => run.peakMegabytes)),
  };
}

export function writeEntries(matrix: SignedMatrix, folder: string): void {
  const [rows, columns, weights]: number[][] = [[], [], []];
  forEachSign(matrix, (row, column, weight) => {
    rows.push(row);
    columns.push(column);
    weights.push(weight);
  });
  writeArrays({ rows, columns, weights }, folder);
}

/** The three raw arrays that the peers' scripts read. */
export function writeArrays(
  { rows, columns, weights }: Record<"rows" | "columns" | "weights", readonly number[]>,
  folder: string,
): void {
  writeFileSync(join(folder, "row"), Int32Array.from(rows));
  writeFileSync(join(folder, "column"), Int32Array.from(columns));
  writeFileSync(join(folder, "weight"), Float64Array.from(weights));
}
