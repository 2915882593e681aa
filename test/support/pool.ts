import { resolve } from "node:path";
import type { Pool } from "../../src/core/pool";
import { withPool } from "../../src/node/threads/with-pool";

export const DIST = resolve("dist");

/** Runs `work` on the built kernels, and with more than one thread on the built workers. */
export function onThreads<Result>(threads: number, work: (pool: Pool) => Promise<Result>) {
  return withPool({ assets: DIST, threads }, work);
}
