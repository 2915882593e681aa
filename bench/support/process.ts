import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Debian's own, which sees Debian's packages. */
export const PYTHON = "/usr/bin/python3";

/** What to add to the environment to keep a peer to one thread. */
export const ONE_THREAD = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };

export interface Measured {
  readonly output: string;
  readonly errors: string;
  /** From the start of the process to its end. */
  readonly seconds: number;
  readonly peakMegabytes: number;
}

/** Runs a program under GNU time, which prints its peak memory last. */
export function measure(
  command: readonly string[],
  settings: NodeJS.ProcessEnv = {},
  exitCode = 0,
): Measured {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync("/usr/bin/time", ["-f", "\n%M", ...command], {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    env: { ...process.env, ...settings },
  });
  const seconds = (performance.now() - began) / 1000;
  if (status !== exitCode) throw new Error(`${command.join(" ")} failed:\n${stderr}`);
  const peakMegabytes = (Number(stderr.trim().split("\n").at(-1)) * 1024) / 1e6;
  return { output: stdout, errors: stderr, seconds, peakMegabytes };
}

/** The median, by hyperfine. Starting a brief program from this large one would add to its time. */
export function secondsToRun(command: string): Promise<number> {
  const options = ["--shell=none", "--warmup=2", "--runs=21", "--style=none", "--export-json"];
  return inScratchFolder((folder) => {
    const file = join(folder, "times.json");
    measure(["hyperfine", ...options, file, command]);
    const { results } = JSON.parse(readFileSync(file, "utf8")) as { results: { median: number }[] };
    return results[0].median;
  });
}

export async function inScratchFolder<Result>(
  work: (folder: string) => Result | Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "bicluster-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
