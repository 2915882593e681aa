import { spawn } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { scratch } from "../engine/support";
import { DIST } from "../support/pool";

export const CLI = join(DIST, "cli.js");

/** Gathers what a child prints, until it ends. */
export function finished(child) {
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => (printed[name] += text));
  }
  return new Promise((resolve, reject) =>
    child.on("error", reject).on("close", (code, signal) => resolve({ code, signal, ...printed })),
  );
}

/** A shell in a scratch folder, with the built `bicluster` on its path. */
export function terminal(files: Record<string, string> = {}) {
  const place = scratch(files);
  mkdirSync(place.path("bin"));
  symlinkSync(CLI, place.path("bin/bicluster"));
  const env = { ...process.env, PATH: place.path("bin") + delimiter + process.env.PATH };
  const start = (line: string, options = {}) =>
    spawn("sh", ["-c", line], { cwd: place.folder, env, ...options });
  const sh = (line: string, options = {}) =>
    finished(start(line, { stdio: ["ignore", "pipe", "pipe"], ...options }));
  return { ...place, start, sh };
}
