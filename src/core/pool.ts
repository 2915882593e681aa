import type { Highs } from "highs";
import type { Kernels } from "./wasm/kernels";
import type { Monitor } from "./monitor";
import type { Arena } from "./wasm/arena";

/** What one thread works with. */
export interface Workspace {
  readonly kernels: Kernels;
  readonly arena: Arena;
  stopped(): boolean;
}

/**
 * Work that any thread can do. Input and output travel by structured clone: arrays from an arena
 * are shared, and others are copied. What a task allocates is freed when it returns.
 */
export interface Task<Input, Output> {
  readonly name: string;
  run(input: Input, workspace: Workspace): Output;
}

/** The calling thread's workspace, and the threads that it can hand tasks to. */
export interface Pool extends Workspace, Monitor {
  readonly threads: number;
  /** The solver for linear programs, on the calling thread. The first call takes 0.1 s to load it. */
  highs(): Promise<Highs>;
  /** Starts threads for this many tasks now, so that they are ready when the tasks come. */
  expect(tasks: number): void;
  /** Tasks start in the order given. If one fails, all that are unfinished fail with it. */
  run<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output>;
}

export function runHere<Input, Output>(
  task: Task<Input, Output>,
  input: Input,
  workspace: Workspace,
): Output {
  return workspace.arena.scoped(() => task.run(input, workspace));
}

/** The same pool with no other threads: for work too small to pay for starting them. */
export function alone(pool: Omit<Pool, "threads" | "expect" | "run">): Pool {
  return {
    ...pool,
    threads: 1,
    expect: () => undefined,
    run: async (task, input) => runHere(task, input, pool),
  };
}

/** The same pool, reporting all that is done on it as one of several steps of `phase`. */
export function asStep(pool: Pool, phase: string, step: number, steps: number): Pool {
  return { ...pool, progress: () => pool.progress(phase, step / steps) };
}
