import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { describe } from "vitest";

/** Real data that may not be redistributed, and so lies outside the project. */
export const SHARED = resolve(process.env.BICLUSTER_SHARED ?? "../shared");

/** A suite that needs the real data. Without it, the suite is skipped and says so. */
export function describeWithSharedData(name: string, suite: () => void) {
  if (existsSync(resolve(SHARED, "data"))) return describe(name, suite);
  console.warn(`Skipping "${name}": there is no real data in ${SHARED}.`);
  return describe.skip(name, () => undefined);
}
