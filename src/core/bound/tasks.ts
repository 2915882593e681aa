import type { Task } from "../parallel/pool";

export const BOUND_TASKS: readonly Task<never, unknown>[] = [];
