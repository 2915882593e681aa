/** The best of many independent tries, in numbered batches that any thread can run. */
import { Cancelled } from "../../errors";
import { alone, type Pool, type Task } from "../../pool";
import type { SolveOptions } from "../../options";

/** The tries from `first` on. A batch draws from the random stream of its `number`. */
export interface Batch {
  readonly number: number;
  readonly first: number;
  readonly count: number;
}

export interface BatchPlan {
  /** Infinity, if only the deadline is to end them. */
  readonly tries: number;
  /** As from `Date.now()`. */
  readonly deadline: number;
  /** Roughly, in nanoseconds. It must not depend on the machine, since it cuts the batches. */
  readonly costPerTry: number;
}

const COST_PER_BATCH = 5e6;
/** Less work than this is over before another thread could start. */
const COST_WORTH_THREADS = 5e7;

/** As many tries as the user counted; else as many as `time` allows; else `usual` × `effort`. */
export function triesAllowed(
  { effort = 1, time }: SolveOptions,
  counted: number | undefined,
  usual: number,
): Pick<BatchPlan, "tries" | "deadline"> {
  return {
    tries: counted ?? (time === undefined ? Math.ceil(usual * effort) : Infinity),
    deadline: Date.now() + 1000 * (time ?? Infinity),
  };
}

/** The highest value, and the earliest of equals. Throws Cancelled if stopped before any. */
export async function bestOfBatches<Input, Output extends { readonly value: number }>(
  task: Task<Input & Batch, Output | undefined>,
  input: Input,
  { tries, deadline, costPerTry }: BatchPlan,
  everyThread: Pool,
): Promise<{ winner: Output; finished: boolean }> {
  const pool = tries * costPerTry < COST_WORTH_THREADS ? alone(everyThread) : everyThread;
  const size = Math.ceil(COST_PER_BATCH / costPerTry);
  const began = Date.now();
  let next = 0;
  let best: { winner: Output; number: number } | undefined;
  const lane = async (): Promise<void> => {
    while (next * size < tries && !pool.stopped() && (next === 0 || Date.now() < deadline)) {
      const number = next++;
      const first = number * size;
      const elapsed = (Date.now() - began) / Math.max(deadline - began, 1);
      pool.progress("Searching", Math.min(Math.max(first / tries, elapsed), 1));
      const count = Math.min(size, tries - first);
      const winner = await pool.run(task, { ...input, number, first, count });
      if (!winner) continue;
      const lead = best ? winner.value - best.winner.value || best.number - number : 1;
      if (lead > 0) best = { winner, number };
    }
  };
  // With two batches in hand for each thread, none waits for this one to wake.
  await Promise.all(Array.from({ length: pool.threads === 1 ? 1 : 2 * pool.threads }, lane));
  if (!best) throw new Cancelled();
  return { winner: best.winner, finished: next * size >= tries && !pool.stopped() };
}
