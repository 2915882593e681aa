/** How soon, and in how much memory, a file that is just over a limit is refused. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { dataPython } from "./support/data-tools";
import { count, figure, printTable } from "./support/print";
import { inScratchFolder, measure } from "./support/process";

const WRITER = "bench/peers/oversize.py";
const BAD_INPUT = 2;

export async function benchRefusing(): Promise<void> {
  const python = dataPython();
  const rows: string[][] = [];
  for (const name of measure([python, WRITER]).output.trim().split("\n")) {
    await inScratchFolder((folder) => {
      const [path, small] = [name, "small.csv"].map((file) => join(folder, file));
      measure([python, WRITER, path]);
      writeFileSync(small, "id,a,b\nr1,1,0\nr2,0,1\n");
      const operands = name.includes("info") ? [small, "--row-info", path] : [path];
      const command = [process.execPath, "dist/cli.js", "load", ...operands];
      const { errors, seconds, peakMegabytes } = measure(command, {}, BAD_INPUT);
      const limit = /over the limit of ([^.]*)/.exec(errors)?.[1];
      if (!limit) throw new Error(`${name} was refused for another reason: ${errors}`);
      rows.push([name, limit, figure(seconds), count(Math.round(peakMegabytes))]);
    });
  }
  printTable("Refusing a file that is over a limit", ["file", "limit", "s", "peak MB"], rows);
}
