import { setTimeout as sleep } from "node:timers/promises";

/** Only a guard against hangs, long enough for a busy machine. */
export const PATIENCE = 90_000;

/** Tries until `attempt` gives something, as the editor announces little of what it does. */
export async function eventually<Value>(
  what: string,
  attempt: () => Promise<Value | undefined | false>,
): Promise<Value> {
  let cause: unknown;
  for (const deadline = Date.now() + PATIENCE; Date.now() < deadline; await sleep(50)) {
    const value = await attempt().catch((error: unknown) => void (cause = error));
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${what}.`, { cause });
}
