/**
 * The one table of verbs, in the order that help lists them. A verb's file bears its name, and
 * exports its grammar and `perform`. Only the session worker takes `perform`, by that name, so the
 * bundles of the editor and the terminal hold the grammar alone.
 */
import type { Verbs } from "../../language/verb";
import { CLUSTER } from "./cluster";
import { COMPARE } from "./compare";
import { EXPORT } from "./export";
import { GENERATE } from "./generate";
import { GROUPS } from "./groups";
import { HELP } from "./help";
import { KERNEL_VERB } from "./kernel";
import { LOAD } from "./load";
import { RUN } from "./run";
import { SCORE } from "./score";
import { SWEEP } from "./sweep";
import { VERIFY } from "./verify";

export const VERBS: Verbs = [
  GROUPS,
  LOAD,
  GENERATE,
  CLUSTER,
  SWEEP,
  COMPARE,
  SCORE,
  VERIFY,
  EXPORT,
  RUN,
  KERNEL_VERB,
  HELP,
];
