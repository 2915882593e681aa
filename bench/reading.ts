/** Long files of 10 million entries, read by Bicluster and by pandas, each in its own process. */
import { closeSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../src/core/random";
import { figure, printTable } from "./support/print";
import { PYTHON, inScratchFolder, measure } from "./support/process";

const ROWS = 72_000;
const COLUMNS = 10_000;
const ENTRIES = 10_000_000;
const LINES_A_WRITE = 100_000;
/** The least of these counts, for both programs: a shared machine only ever adds time. */
const RUNS = 5;

/** How each kind of file spells its entry number `at`. */
const KINDS: Record<string, (at: number, random: Random) => string> = {
  "ratings by user, with times": (at, random) =>
    `${Math.floor((at * ROWS) / ENTRIES)},${random.below(COLUMNS)},${rating(random)},${9e8 + random.below(4e8)}`,
  "ratings in no order": (_, random) =>
    `${random.below(ROWS)},${random.below(COLUMNS)},${rating(random)},0`,
  "ids of text": (_, random) =>
    `user-${random.below(ROWS)},film-${random.below(COLUMNS)},${rating(random)},0`,
  "values that all differ": (at, random) =>
    `${Math.floor((at * ROWS) / ENTRIES)},${random.below(COLUMNS)},${random.gaussian().toFixed(6)},0`,
};

function rating(random: Random): string {
  return ((1 + random.below(10)) / 2).toFixed(1);
}

interface Run {
  /** Of reading alone: neither program's start is counted. */
  readonly seconds: number;
  readonly peakMegabytes: number;
  readonly shape: string;
}

export async function benchReading(): Promise<void> {
  const rows: string[][] = [];
  for (const [kind, line] of Object.entries(KINDS)) {
    await inScratchFolder((folder) => {
      const path = join(folder, "entries.csv");
      writeEntries(path, line);
      const runs = Array.from({ length: RUNS }, () => [runBicluster(path), runPandas(path)]);
      const [ours, theirs] = runs[0];
      if (ours.shape !== theirs.shape)
        throw new Error(`${kind}: ${ours.shape}, but pandas has ${theirs.shape}.`);
      const [seconds, megabytes] = (["seconds", "peakMegabytes"] as const).map((cost) => {
        const [own, peer] = [0, 1].map((program) =>
          Math.min(...runs.map((pair) => pair[program][cost])),
        );
        return [own, peer, own / peer];
      });
      rows.push([kind, ...[...seconds, ...megabytes].map(figure)]);
    });
  }
  const header = ["file", "Bicluster, s", "pandas, s", "ratio", "peak MB", "pandas, MB", "ratio"];
  printTable("Reading 10 million entries", header, rows);
}

function writeEntries(path: string, line: (at: number, random: Random) => string): void {
  const random = new Random(1);
  const file = openSync(path, "w");
  writeSync(file, "userId,movieId,rating,timestamp\n");
  for (let from = 0; from < ENTRIES; from += LINES_A_WRITE) {
    const lines = Array.from({ length: LINES_A_WRITE }, (_, step) => line(from + step, random));
    writeSync(file, `${lines.join("\n")}\n`);
  }
  closeSync(file);
}

/** Beyond what pandas does, this sorts the entries, settles repeated pairs and gives signs. */
function runBicluster(path: string): Run {
  const { output, peakMegabytes } = measure([
    process.execPath,
    "dist/cli.js",
    "load",
    path,
    "--json",
  ]);
  const { seconds, matrix } = JSON.parse(output);
  return { seconds: seconds.read, peakMegabytes, shape: `${matrix.rows} × ${matrix.columns}` };
}

function runPandas(path: string): Run {
  const { output, peakMegabytes } = measure([PYTHON, "bench/peers/reading.py", path]);
  const { seconds, rows, columns } = JSON.parse(output);
  return { seconds, peakMegabytes, shape: `${rows} × ${columns}` };
}
