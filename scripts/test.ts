/** Runs every test. With arguments, runs the one part that the first names, filtered by the rest. */
import { build } from "esbuild";
import { spawnSync } from "node:child_process";
import { readFile, rm } from "node:fs/promises";
import { resolve } from "node:path";
import { removeSampleFolder, sampleFolder } from "../test/editor/support/sample-folder";
import { findBrowser } from "../test/support/browser";
import { installFromDebian, outputOf } from "./debian";
import { runSuite } from "./editor/run-suite";
import { packageExtension } from "./editor/vsix";
import { script } from "./script";

interface Tally {
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
}

interface VitestResults {
  readonly numPassedTests: number;
  readonly numFailedTests: number;
  readonly numPendingTests: number;
}

type MochaResults = Record<
  "passes" | "failures" | "pending",
  { readonly fullTitle: string; readonly err: { readonly stack?: string } }[]
>;

const RESULTS = resolve(".cache", `test-results-${process.pid}.json`);

const PARTS: Record<string, (filters: string[]) => Promise<Tally>> = {
  unit: vitest,
  host: mocha,
  async installed(filters) {
    await packageExtension();
    return vitest(["--config=test/editor/vitest.config.mts", ...filters]);
  },
};

function missingPackages(): string[] {
  return [
    ...(findBrowser() ? [] : ["chromium"]),
    ...(process.platform !== "linux" || outputOf("fc-list")
      ? []
      : ["fontconfig", "fonts-dejavu-core"]),
    ...(outputOf("parallel", "--version")?.includes("GNU") ? [] : ["parallel"]),
  ];
}

async function takeResults<Results>(): Promise<Results> {
  const text = await readFile(RESULTS, "utf8");
  await rm(RESULTS);
  return JSON.parse(text) as Results;
}

async function vitest(args: string[]): Promise<Tally> {
  const reporting = ["--reporter=default", "--reporter=json", `--outputFile.json=${RESULTS}`];
  const command = ["node_modules/vitest/vitest.mjs", "run", ...reporting, ...args];
  const { status } = spawnSync(process.execPath, command, { stdio: "inherit" });
  const results = await takeResults<VitestResults>();
  return {
    passed: results.numPassedTests,
    // A file that does not load, or a hook that throws, fails the run but no test.
    failed: Math.max(results.numFailedTests, status === 0 ? 0 : 1),
    skipped: results.numPendingTests,
  };
}

async function mocha(): Promise<Tally> {
  const bundle = resolve(".cache", "suite.js");
  await build({
    entryPoints: ["test/editor/suite/index.ts"],
    outfile: bundle,
    bundle: true,
    platform: "node",
    external: ["vscode", "mocha"],
  });
  const folder = await sampleFolder();
  await runSuite({ bundle, folder, env: { BICLUSTER_TEST_RESULTS: RESULTS } })
    // A failed test fails the run too, and the results say more.
    .catch((error: Error) => console.error(error.message))
    .finally(() => removeSampleFolder(folder));
  const { passes, failures, pending } = await takeResults<MochaResults>();
  for (const { fullTitle } of passes) console.log(` ✓ ${fullTitle}`);
  for (const { fullTitle } of pending) console.log(` ↓ ${fullTitle} (skipped)`);
  for (const { fullTitle, err } of failures) console.log(` × ${fullTitle}\n${err.stack}`);
  return { passed: passes.length, failed: failures.length, skipped: pending.length };
}

script(async () => {
  const [only, ...filters] = process.argv.slice(2);
  if (only && !(only in PARTS)) {
    throw new Error(`No tests are called "${only}". Try: ${Object.keys(PARTS).join(", ")}.`);
  }
  installFromDebian(missingPackages());

  const tallies: Tally[] = [];
  for (const part of only ? [only] : Object.keys(PARTS)) {
    console.log(`\n=== ${part} tests ===`);
    const tally = await PARTS[part](filters).catch((error: Error) => {
      console.error(`The ${part} tests could not run: ${error.message}`);
      return { passed: 0, failed: 1, skipped: 0 };
    });
    tallies.push(tally);
  }
  const total = (key: keyof Tally): number => tallies.reduce((sum, tally) => sum + tally[key], 0);
  const skipped = total("skipped") > 0 ? `, ${total("skipped")} skipped` : "";
  console.log(`\n${total("passed")} passed, ${total("failed")} failed${skipped}`);
  if (total("failed") > 0) process.exitCode = 1;
});
