/** Checks each folder of `src` against its own tsconfig, then everything together. */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

const compiler = require.resolve("typescript/bin/tsc");
const projects = [...readdirSync("src").map((folder) => `src/${folder}`), "."];

for (const project of projects) {
  console.log(`tsc -p ${project}`);
  const { status } = spawnSync(process.execPath, [compiler, "-p", project], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
