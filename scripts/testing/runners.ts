/** Runs vitest, mocha or pytest, and counts what came of it. */
import { build } from "esbuild";
import { spawnSync } from "node:child_process";
import { readFile, rm } from "node:fs/promises";
import { resolve } from "node:path";
import { removeSampleFolder, sampleFolder } from "../../test/editor/support/sample-folder";
import { runSuite } from "../editor/run-suite";

export interface TestCount {
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
}

type VitestResults = Record<"numPassedTests" | "numFailedTests" | "numPendingTests", number>;

type MochaResults = Record<
  "passes" | "failures" | "pending",
  { readonly fullTitle: string; readonly err: { readonly stack?: string } }[]
>;

const RESULTS = resolve(".cache", `test-results-${process.pid}`);

async function takeResults(): Promise<string> {
  const text = await readFile(RESULTS, "utf8");
  await rm(RESULTS);
  return text;
}

/** A file that does not load, or a hook that throws, fails the run but no test. */
function failuresOf(counted: number, status: number | null): number {
  return Math.max(counted, status === 0 ? 0 : 1);
}

export async function vitest(args: string[], settings: NodeJS.ProcessEnv = {}): Promise<TestCount> {
  const reporting = ["--reporter=default", "--reporter=json", `--outputFile.json=${RESULTS}`];
  const command = ["node_modules/vitest/vitest.mjs", "run", ...reporting, ...args];
  const env = { ...process.env, ...settings };
  const { status } = spawnSync(process.execPath, command, { stdio: "inherit", env });
  const results = JSON.parse(await takeResults()) as VitestResults;
  return {
    passed: results.numPassedTests,
    failed: failuresOf(results.numFailedTests, status),
    skipped: results.numPendingTests,
  };
}

export async function pytest(python: string, args: string[]): Promise<TestCount> {
  const command = ["-m", "pytest", `--junit-xml=${RESULTS}`, "python/tests", ...args];
  const { status } = spawnSync(python, command, { stdio: "inherit" });
  const report = await takeResults();
  const [cases, failed, skipped] = [/<testcase /g, /<(failure|error) /g, /<skipped /g].map(
    (tag) => report.match(tag)?.length ?? 0,
  );
  return { passed: cases - failed - skipped, failed: failuresOf(failed, status), skipped };
}

/** The suite that runs inside the editor's extension host. */
export async function mocha(): Promise<TestCount> {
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
  const { passes, failures, pending } = JSON.parse(await takeResults()) as MochaResults;
  for (const { fullTitle } of passes) console.log(` ✓ ${fullTitle}`);
  for (const { fullTitle } of pending) console.log(` ↓ ${fullTitle} (skipped)`);
  for (const { fullTitle, err } of failures) console.log(` × ${fullTitle}\n${err.stack}`);
  return { passed: passes.length, failed: failures.length, skipped: pending.length };
}
