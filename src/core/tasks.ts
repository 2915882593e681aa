import { BEST_TASKS } from "./methods/best/tasks";
import { BOUND_TASKS } from "./bound/tasks";
import { PAPER_TASKS } from "./methods/paper/tasks";
import type { Task } from "./pool";

/** Every task that a thread may be asked for by name. */
export const TASKS: readonly Task<unknown, unknown>[] = [
  ...BEST_TASKS,
  ...BOUND_TASKS,
  ...PAPER_TASKS,
];
