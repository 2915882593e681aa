import type { Task } from "../pool";
import { RELAX_LINES } from "./relaxation";
import { FORM_GRAM, MULTIPLY_BY_GRAM } from "./singular-value";

export const BOUND_TASKS: readonly Task<unknown, unknown>[] = [
  RELAX_LINES,
  MULTIPLY_BY_GRAM,
  FORM_GRAM,
];
