/** How often `groups` takes noise for a finding. */
import { randomInt } from "node:crypto";
import { resolve } from "node:path";
import type * as Library from "../../src/api";
import { NOISE_KINDS, noiseTable } from "../../test/support/noise";
import { printTable } from "../support/print";

const TABLES = 200;

export async function benchAlarms(): Promise<void> {
  const { groups, read } = (await import(resolve("dist/api.js"))) as typeof Library;
  // Fresh seeds each time, so that none can have been tuned on.
  const firstSeed = randomInt(1e6);
  const rows: string[][] = [];
  for (const kind of NOISE_KINDS) {
    const verdicts = { clear: 0, weak: 0, none: 0 };
    for (let seed = firstSeed; seed < firstSeed + TABLES; seed++) {
      const matrix = await read(noiseTable(kind, seed));
      const { evidence } = await groups(matrix, { seed, noBound: true, threads: 1 });
      verdicts[evidence.verdict]++;
    }
    rows.push([kind, ...Object.values(verdicts).map(String)]);
  }
  printTable(
    `Verdicts on tables with no groups: the seeds ${firstSeed} to ${firstSeed + TABLES - 1}`,
    ["values", "clear", "weak", "none"],
    rows,
  );
}
