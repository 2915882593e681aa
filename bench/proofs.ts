/** Proofs of optimality, beside HiGHS on the textbook integer program, and what `--delta` proves. */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { installFromConda } from "../scripts/conda";
import { DATA, dataFile, MOVIELENS_100K, MOVIELENS_1M, readMatrix } from "./support/datasets";
import type { DataFile } from "./support/datasets";
import { writeEntries } from "./support/peers";
import { count, figure, printTable } from "./support/print";
import { inScratchFolder, measure } from "./support/process";

const HIGHS = { name: "highs", packages: ["python=3.12", "highspy=1.15.1"] };
/** A table that HiGHS has not proved by then counts as this many seconds. */
const HIGHS_SECONDS = 15;
/** HiGHS looks at its clock rarely. Its process is ended this much later, which allows for its start. */
const GRACE_SECONDS = 5;
const MODULARITY_SECONDS = 30;
/** A larger program is not written, and is left out of the totals. */
const MOST_CONSTRAINTS = 2e6;

interface Proved {
  readonly agreements: number;
  readonly upperBound: number;
  readonly optimal: boolean;
  readonly modularity?: number;
  readonly modularityBound?: number;
  /** Of the search and the proof. */
  readonly seconds: number;
}

function webs(): DataFile[] {
  return readdirSync(join(DATA, "webs"))
    .filter((name) => name !== "targets.csv")
    .map((name) => dataFile(name.replace(".csv", ""), `webs/${name}`));
}

export async function benchProofs(): Promise<void> {
  const python = join(installFromConda(HIGHS), "python");
  const tables = [
    dataFile("Southern Women", resolve("samples/southern-women.csv")),
    ...webs(),
    dataFile("Pollinators", "ecology/M_PL_001.csv"),
    dataFile("Bonanza", "signed/bonanza.tsv"),
  ];
  const rows: string[][] = [];
  let [ours, theirs] = [0, 0];
  for (const file of tables) {
    const { proved, verifying } = await provedAndVerified(file, "--exact");
    const peer = await runHighs(python, file);
    if (peer?.optimum && peer.optimum !== proved.agreements)
      throw new Error(`HiGHS proves ${peer.optimum} for ${file.name}, not ${proved.agreements}.`);
    if (peer) [ours, theirs] = [ours + proved.seconds, theirs + peer.seconds];
    rows.push([
      file.name,
      proved.optimal ? count(proved.agreements) : "not proved",
      ...[proved.seconds, verifying].map(figure),
      peer ? `${peer.optimum ? "" : "over "}${figure(peer.seconds)}` : "too large",
    ]);
  }
  printTable("Proofs, in seconds", ["table", "optimum", "--exact", "verify", "HiGHS"], rows);
  console.log(`\nWhere both ran: ${figure(ours)} s against ${figure(theirs)} s.`);
}

export async function benchModularityProofs(): Promise<void> {
  const options = `--objective modularity --binary --exact --time ${MODULARITY_SECONDS}`;
  const rows: string[][] = [];
  for (const file of webs()) {
    const { proved, verifying } = await provedAndVerified(file, options);
    const { modularity = NaN, modularityBound = NaN, optimal, seconds } = proved;
    const bound = optimal ? "proved" : modularityBound.toFixed(5);
    rows.push([file.name, modularity.toFixed(5), bound, ...[seconds, verifying].map(figure)]);
  }
  const header = ["web", "Q", "bound", "--exact", "verify"];
  printTable("Proofs of binary modularity, in seconds", header, rows);
}

export async function benchDelta(): Promise<void> {
  const rows = [MOVIELENS_100K, MOVIELENS_1M].map((file) => {
    const { agreements, upperBound, seconds } = cluster(file, "--delta 0.01 --time 60");
    const share = `${(Math.floor((1e4 * agreements) / upperBound) / 100).toFixed(2)}%`;
    return [file.name, count(agreements), count(upperBound), share, figure(seconds)];
  });
  printTable("--delta 0.01 --time 60", ["data", "agreements", "bound", "share", "seconds"], rows);
}

function cluster({ path }: DataFile, options: string, ...more: string[]): Proved {
  const words = ["cluster", path, ...options.split(" "), ...more, "--threads", "1", "--json"];
  const { clustering, seconds } = JSON.parse(bicluster(words).output) as {
    clustering: Omit<Proved, "seconds">;
    seconds: { search: number; bound: number };
  };
  return { ...clustering, seconds: seconds.search + seconds.bound };
}

function provedAndVerified(
  file: DataFile,
  options: string,
): Promise<{ proved: Proved; verifying: number }> {
  return inScratchFolder((folder) => {
    const certificate = ["--certificate", join(folder, "proof.json")];
    const proved = cluster(file, options, ...certificate);
    const { output, seconds } = bicluster(["verify", file.path, ...certificate]);
    const optimal = proved.optimal && output.includes("its clustering is optimal");
    return { proved: { ...proved, optimal }, verifying: seconds };
  });
}

function bicluster(words: readonly string[]): ReturnType<typeof measure> {
  return measure([process.execPath, "dist/cli.js", ...words]);
}

async function runHighs(
  python: string,
  file: DataFile,
): Promise<{ seconds: number; optimum?: number } | undefined> {
  const matrix = await readMatrix(file);
  const [shorter, longer] = [matrix.rows, matrix.columns].sort((one, other) => one - other);
  if (1.5 * shorter * (shorter - 1) * longer > MOST_CONSTRAINTS) return undefined;
  return inScratchFolder((folder) => {
    writeEntries(matrix, folder);
    const words = [folder, matrix.rows, matrix.columns, HIGHS_SECONDS].map(String);
    const run = spawnSync(python, ["bench/peers/integer_program.py", ...words], {
      encoding: "utf8",
      timeout: 1000 * (HIGHS_SECONDS + GRACE_SECONDS),
    });
    if (run.signal === "SIGTERM") return { seconds: HIGHS_SECONDS };
    if (run.status !== 0) throw new Error(`HiGHS failed on ${file.name}:\n${run.stderr}`);
    const { seconds, optimum } = JSON.parse(run.stdout) as { seconds: number; optimum?: number };
    return optimum ? { seconds, optimum } : { seconds: HIGHS_SECONDS };
  });
}
