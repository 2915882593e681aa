/** Runs Bicluster, in a new process or in a running session, and recounts its answers. */
import { resolve } from "node:path";
import type { SignedMatrix } from "../../src/core/model/matrix";
import { Engine } from "../../src/engine/engine";
import type { DataFile } from "./datasets";
import { measure, type Measured } from "./process";
import { recount } from "./recount";

export interface Answer {
  readonly agreements: number;
  /** Of solving alone. */
  readonly seconds: number;
}

export interface Run extends Answer {
  readonly peakMegabytes: number;
}

export interface OurRun extends Run {
  readonly bound: number | null;
  readonly boundSeconds: number;
  readonly readSeconds: number;
  readonly totalSeconds: number;
}

interface Printed {
  readonly clustering: {
    readonly agreements: number;
    readonly upperBound: number | null;
    readonly rowClusters: number[];
    readonly columnClusters: number[];
  };
  readonly seconds: Record<"read" | "search" | "bound", number>;
}

export function clusterInNewProcess(
  file: DataFile,
  options: string,
): Measured & { printed: Printed } {
  const words = `${options} ${file.weighted ? "--weighted" : ""} --json`.split(" ").filter(Boolean);
  const run = measure([process.execPath, "dist/cli.js", "cluster", file.path, ...words]);
  return { ...run, printed: JSON.parse(run.output) as Printed };
}

export function runBicluster(file: DataFile, matrix: SignedMatrix, options = ""): OurRun {
  const { printed, ...run } = clusterInNewProcess(file, options);
  return {
    ...recounted(file, matrix, printed),
    peakMegabytes: run.peakMegabytes,
    bound: printed.clustering.upperBound,
    boundSeconds: printed.seconds.bound,
    readSeconds: printed.seconds.read,
    totalSeconds: run.seconds,
  };
}

/** Lends `work` a way to cluster the file again and again, as a notebook's cells do. */
export async function inSession<Result>(
  file: DataFile,
  matrix: SignedMatrix,
  work: (run: (options: string) => Promise<Answer>) => Promise<Result>,
): Promise<Result> {
  const engine = new Engine(resolve("dist"));
  try {
    await engine.run(`data = load "${file.path}" ${file.weighted ? "--weighted" : ""} --json`);
    return await work(async (options) => {
      let json = "";
      await engine.run(`cluster data ${options} --json`, { onOutput: ({ text }) => (json = text) });
      return recounted(file, matrix, JSON.parse(json) as Printed);
    });
  } finally {
    await engine.dispose();
  }
}

function recounted(file: DataFile, matrix: SignedMatrix, { clustering, seconds }: Printed): Answer {
  const { rowClusters: rows, columnClusters: columns } = clustering;
  const agreements = recount(
    matrix,
    (row, column) => rows[row] > 0 && rows[row] === columns[column],
  );
  if (Math.abs(agreements - clustering.agreements) > 1e-10 * agreements) {
    throw new Error(`${file.name}: ${clustering.agreements} reported, ${agreements} recounted.`);
  }
  return { agreements, seconds: seconds.search };
}
