import { RELAX_LINES } from "./bound/relaxation";
import { FORM_GRAM, MULTIPLY_BY_GRAM } from "./bound/singular-value";
import { FINISH, FUSION, TRIAL } from "./methods/best/trial";
import { FIT_MIXTURE } from "./methods/mixture";
import { TRY_CANDIDATES } from "./methods/paper/bilinear";
import { RESTART_PIVOT } from "./methods/paper/pivot";
import type { Task } from "./pool";

/** Every task that a thread may be asked for by name. */
export const TASKS: readonly Task<unknown, unknown>[] = [
  TRIAL,
  FUSION,
  FINISH,
  RELAX_LINES,
  MULTIPLY_BY_GRAM,
  FORM_GRAM,
  TRY_CANDIDATES,
  RESTART_PIVOT,
  FIT_MIXTURE,
];
