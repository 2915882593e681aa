import type { Task } from "../parallel/pool";

export const PAPER_TASKS: readonly Task<never, unknown>[] = [];
