import type { Task } from "../../pool";
import { TRY_CANDIDATES } from "./bilinear";
import { RESTART_PIVOT } from "./pivot";

export const PAPER_TASKS: readonly Task<unknown, unknown>[] = [TRY_CANDIDATES, RESTART_PIVOT];
