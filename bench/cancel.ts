/** How long an interrupt takes in each phase, until there is an answer and until the cell ends. */
import { resolve } from "node:path";
import { Engine } from "../src/engine/engine";
import type { EngineError } from "../src/engine/failure";
import { printTable } from "./support/print";
import { inScratchFolder } from "./support/process";

/** MovieLens 10M's shape. */
const PLANTED = "generate --rows 72000 --columns 10000 --density 0.0139 --k 10 --noise 0.25";

/** Each cell, with the phase in which it is interrupted. */
const TRIALS: readonly [phase: string, cell: string][] = [
  ["Generating", PLANTED],
  ["Writing", "export planted --out copy.tsv"],
  ["Reading", "load planted.tsv"],
  ["Searching", "cluster planted --effort 10"],
  ["Bounding", "cluster planted --effort 0.01"],
  ["Drawing", "cluster planted --effort 0.01"],
  ["Shuffling", "cluster planted --effort 0.01 --no-bound --shuffles 10"],
  ["Sweeping", "sweep planted"],
  ["Factorising", "cluster planted --method bilinear"],
  ["Searching", "cluster planted --method bilinear --samples 1000000"],
  ["Searching", "cluster planted --method pivot --restarts 10000"],
  ["Relaxing", "cluster planted --method sdp"],
];

/** How far into its phase each cell is interrupted: at once, and well inside it. */
const DELAYS_MS = [0, 300, 1500];

interface Seconds {
  /** Until the best answer so far is shown, or the cell ends with none. */
  readonly stopped: number;
  /** Until that answer has its picture too. */
  readonly ended: number;
}

/** Undefined if the cell ended before the interrupt was due. */
async function secondsToStop(
  engine: Engine,
  folder: string,
  [phase, cell]: readonly [string, string],
  delay: number,
): Promise<Seconds | undefined> {
  let timer: NodeJS.Timeout | undefined;
  let askedAt: number | undefined;
  let shownAt: number | undefined;
  const interrupt = (): void => {
    askedAt = performance.now();
    engine.interrupt();
  };
  await engine
    .run(cell, {
      folder,
      onOutput: () => void (shownAt ??= askedAt && performance.now()),
      onProgress: (progress) => {
        if (progress.phase === phase) timer ??= setTimeout(interrupt, delay);
      },
    })
    .catch((error: EngineError) => {
      if (error.kind !== "cancelled") throw error;
    })
    .finally(() => clearTimeout(timer));
  if (askedAt === undefined) return undefined;
  const now = performance.now();
  return { stopped: ((shownAt ?? now) - askedAt) / 1000, ended: (now - askedAt) / 1000 };
}

async function printTrials(folder: string): Promise<void> {
  const engine = new Engine(resolve("dist"));
  try {
    await engine.run(`planted = ${PLANTED} --out planted.tsv`, { folder });
    const rows: string[][] = [];
    for (const trial of TRIALS) {
      const times: (Seconds | undefined)[] = [];
      for (const delay of DELAYS_MS) times.push(await secondsToStop(engine, folder, trial, delay));
      const endings = times.flatMap((seconds) => seconds?.ended ?? []);
      rows.push([
        trial[0],
        `\`${trial[1] === PLANTED ? "generate" : trial[1]}\``,
        ...times.map((seconds) => seconds?.stopped.toFixed(2) ?? "had ended"),
        endings.length > 0 ? Math.max(...endings).toFixed(2) : "",
      ]);
    }
    const delays = DELAYS_MS.map((delay) => `${delay} ms in`);
    const header = ["phase", "cell", ...delays, "cell ends, at worst"];
    printTable("Seconds to cancel, on 10 million planted entries", header, rows);
  } finally {
    await engine.dispose();
  }
}

export async function benchCancel(): Promise<void> {
  await inScratchFolder(printTrials);
}
