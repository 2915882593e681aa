// @ts-check
/**
 * What the npm scripts start with: installs the packages if any is missing, then runs the given
 * TypeScript files in turn. Arguments after the last file go to it.
 */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { npm } from "./npm.mjs";

/**
 * @param {string} folder
 * @returns {{ version?: string, devDependencies?: Record<string, string> }}
 */
function manifest(folder) {
  const path = join(folder, "package.json");
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
}

const installed = Object.entries(manifest(".").devDependencies ?? {}).every(
  ([name, version]) => manifest(join("node_modules", name)).version === version,
);
if (!installed) npm(["ci", "--include=dev", "--ignore-scripts", "--loglevel=error"], ".");

const words = process.argv.slice(2);
const firstArgument = words.findIndex((word) => !/^(scripts|bench)\/[\w-]+\.ts$/.test(word));
const scripts = words.splice(0, firstArgument < 0 ? words.length : firstArgument);
for (const script of scripts) {
  const args = [
    "node_modules/tsx/dist/cli.mjs",
    script,
    ...(script === scripts.at(-1) ? words : []),
  ];
  const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
