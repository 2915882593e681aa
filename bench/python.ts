/** A call from Python on data in memory, beside the command on the same data as text. */
import { join } from "node:path";
import { withInstalledWheel } from "../scripts/wheel";
import { figure, printTable } from "./support/print";
import { inScratchFolder, measure } from "./support/process";

const CALLER = "bench/peers/from_python.py";
const KINDS = ["sparse matrix", "array", "wide DataFrame", "long DataFrame"];
/** The search is the same both ways. A short one leaves the difference in plain view. */
const OPTIONS = ["--effort", "0.1", "--no-bound", "--json"];
const RUNS = 3;

export async function benchPython(): Promise<void> {
  const rows = await withInstalledWheel(async (python) => {
    const timed: string[][] = [];
    for (const kind of KINDS)
      timed.push(await inScratchFolder((folder) => race(python, kind, folder)));
    return timed;
  });
  printTable("From Python, 10 million entries", ["data", "call, s", "command, s", "ratio"], rows);
}

/** Each gets the least of its times: a shared machine only ever adds time. */
function race(python: string, kind: string, folder: string): string[] {
  measure([python, CALLER, "write", folder, kind]);
  let [call, command] = [Infinity, Infinity];
  for (let run = 0; run < RUNS; run++) {
    const called = JSON.parse(measure([python, CALLER, "call", folder]).output);
    const text = join(folder, "data.txt");
    const typed = measure([process.execPath, "dist/cli.js", "cluster", text, ...OPTIONS]);
    if (called.agreements !== JSON.parse(typed.output).clustering.agreements) {
      throw new Error(`${kind}: the call and the command give different answers.`);
    }
    [call, command] = [Math.min(call, called.seconds), Math.min(command, typed.seconds)];
  }
  return [kind, ...[call, command, call / command].map(figure)];
}
