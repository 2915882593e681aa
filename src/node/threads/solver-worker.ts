/** A solver thread: it runs the core's tasks, one at a time, on the pool's shared memory. */
import { parentPort, workerData } from "node:worker_threads";
import { runHere } from "../../core/pool";
import { TASKS } from "../../core/tasks";
import { createWorkspace, type SharedState } from "./workspace";

export interface SolverJob {
  readonly task: string;
  readonly input: unknown;
  /** Not 0 once the work should stop. */
  readonly stop: Int32Array;
}

export type Outcome = { output: unknown } | { failure: { name: string; message: string } };

const shared = workerData as SharedState;
let stop: Int32Array;
const workspace = createWorkspace(shared, () => Atomics.load(stop, 0) !== 0);

function perform(job: SolverJob): Outcome {
  try {
    const task = TASKS.find(({ name }) => name === job.task);
    if (!task) throw new Error(`No task is named "${job.task}".`);
    stop = job.stop;
    // This thread learns of pages that others have claimed only when it asks.
    shared.memory.grow(0);
    return { output: runHere(task, job.input, workspace) };
  } catch (error) {
    const { name, message } = error as Error;
    return { failure: { name, message } };
  }
}

parentPort?.on("message", (job: SolverJob) => parentPort?.postMessage(perform(job)));
