/**
 * Runs every suite that this machine can, and says which it cannot. With `--no-skips`, those fail.
 * With other arguments, runs the one suite that the first names, filtered by the rest.
 */
import { mkdirSync } from "node:fs";
import { script } from "./script";
import type { TestCount } from "./testing/runners";
import { SUITES, type TestSuite } from "./testing/suites";

const NO_SKIPS = "--no-skips";
const ONE_FAILURE: TestCount = { passed: 0, failed: 1, skipped: 0 };

function firstObstacle({ needs }: TestSuite): string | undefined {
  return needs.reduce<string | undefined>((found, need) => found ?? need(), undefined);
}

script(async () => {
  const args = process.argv.slice(2);
  const [only, ...filters] = args.filter((word) => word !== NO_SKIPS);
  if (only && !(only in SUITES)) {
    const known = Object.entries(SUITES).map(([name, { summary }]) => `\n  ${name}: ${summary}`);
    throw new Error(`No tests are called "${only}". Try:${known.join("")}`);
  }
  const maySkip = !only && !args.includes(NO_SKIPS);
  mkdirSync(".cache", { recursive: true });

  const counts: TestCount[] = [];
  const remarks: string[] = [];
  const all = Object.keys(SUITES).filter((name) => !SUITES[name].onlyIfNamed);
  for (const name of only ? [only] : all) {
    const suite = SUITES[name];
    const title = `${name} tests (${suite.summary})`;
    console.log(`\n=== ${title} ===`);
    const obstacle = firstObstacle(suite);
    if (obstacle && maySkip) {
      console.log("Skipped.");
      remarks.push(`Skipped the ${title}.\n  ${obstacle}`);
      continue;
    }
    try {
      if (obstacle) throw new Error(obstacle);
      counts.push(await suite.run(filters));
    } catch (error) {
      counts.push(ONE_FAILURE);
      remarks.push(`Could not run the ${title}.\n  ${(error as Error).message}`);
    }
  }

  const total = (key: keyof TestCount): number => counts.reduce((sum, one) => sum + one[key], 0);
  const skipped = total("skipped") > 0 ? `, ${total("skipped")} skipped` : "";
  const closing = `${total("passed")} passed, ${total("failed")} failed${skipped}`;
  console.log(`\n${[...remarks, closing].join("\n\n")}`);
  if (total("failed") > 0) process.exitCode = 1;
});
