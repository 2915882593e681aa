import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import type { Highs } from "highs";
import { Cancelled } from "../../core/errors";
import type { Monitor } from "../../core/monitor";
import { alone, type Pool, type Task } from "../../core/pool";
import { addressLimitMessage, roomToSolve } from "../address-space";
import { Crew } from "./crew";
import { createWorkspace } from "./workspace";

export interface PoolSettings {
  /** The folder that holds `kernels.wasm`, `solver-worker.js` and HiGHS. */
  readonly assets: string;
  /** The most threads to use. Without it, one for each core. */
  readonly threads?: number;
  /** Shared memory whose first number is set, from any thread, to stop the work. */
  readonly stop?: Int32Array;
  readonly progress?: Monitor["progress"];
}

let compiled: WebAssembly.Module | undefined;
let highs: Promise<Highs> | undefined;

/** HiGHS is a file of its own, which finds its WebAssembly beside it, so that no bundle carries it. */
function loadHighs(assets: string): Promise<Highs> {
  const script = resolve(assets, "highs.js");
  return (createRequire(script)(script) as () => Promise<Highs>)();
}

function reserveMemory(pages: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum: pages, shared: true });
  } catch (cause) {
    const message = addressLimitMessage();
    throw message ? new Error(message, { cause }) : cause;
  }
}

/** Lends `work` a pool with memory of its own. No thread outlives the call. */
export async function withPool<Result>(
  settings: PoolSettings,
  work: (pool: Pool) => Promise<Result>,
): Promise<Result> {
  const { assets, stop = new Int32Array(new SharedArrayBuffer(4)) } = settings;
  const room = roomToSolve();
  const threads = Math.min(settings.threads ?? availableParallelism(), room.threads);
  const shared = {
    module: (compiled ??= new WebAssembly.Module(readFileSync(join(assets, "kernels.wasm")))),
    memory: reserveMemory(room.pages),
  };
  const here = {
    ...createWorkspace(shared, () => Atomics.load(stop, 0) !== 0),
    progress: settings.progress ?? ((): void => undefined),
    highs: () => (highs ??= loadHighs(assets)),
  };
  if (threads === 1) return work(alone(here));

  const crew = new Crew(resolve(assets, "solver-worker.js"), shared, threads);
  const run = <Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output> =>
    crew.run({ task: task.name, input, stop }) as Promise<Output>;
  try {
    return await work({ ...here, threads, expect: (tasks) => crew.expect(tasks), run });
  } finally {
    await crew.end(new Cancelled());
  }
}
