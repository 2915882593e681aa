import { OBJECTIVE } from "../../core/objective-table";
import { BUDGET, METHOD, NO_BOUND, SEED, THREADS } from "../../core/options";
import { poseInstance } from "../../core/pose";
import { sweep } from "../../core/sweep";
import { READING } from "../../formats/reader-options";
import type { CommandOf } from "../../language/syntax";
import { COUNT, rangeOf } from "../../language/value-types";
import { defineVerb } from "../../language/verb";
import { sweepResult } from "../../result/studies";
import { RESULT_OUTPUT } from "../output-options";
import type { Context, Value } from "../session/context";
import { reproduce } from "../session/result-command";
import { solveOptions, withDefaults } from "../session/search-options";
import { subjectOf } from "../session/subject";

const DEFAULT_LIMITS = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

export const SWEEP = defineVerb({
  name: "sweep",
  summary: "Plots the score against k, and suggests a k.",
  operand: "SOURCE",
  options: {
    k: { value: rangeOf(COUNT), summary: "the limits to try: 2..12 by default, or a list" },
    ...OBJECTIVE,
    ...METHOD,
    ...SEED,
    ...BUDGET,
    ...NO_BOUND,
    ...THREADS,
    ...RESULT_OUTPUT,
    ...READING,
  },
  example: "sweep southern-women.csv --k 2..6",
  makes: "result",
  conflicts: ({ method }) =>
    method === "pivot"
      ? [["method", "pivot chooses its own number of clusters, so it cannot be swept."]]
      : [],
});

export async function perform(command: CommandOf<typeof SWEEP>, context: Context): Promise<Value> {
  const subject = await subjectOf(command, context);
  const { dataset, origin } = subject;
  const options = withDefaults({ k: DEFAULT_LIMITS, ...command.options }, context.settings);
  const instance = await poseInstance(dataset, options);
  const swept = await context.withPool((pool) =>
    sweep(instance, options.k, solveOptions({ ...options, k: undefined }), pool),
  );
  const result = sweepResult(
    { dataset, instance, command: reproduce(SWEEP, origin, options) },
    swept,
  );
  return { subject, result };
}
