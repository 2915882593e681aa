import { DEFAULT_SEED, JUDGING, NO_BOUND, THREADS } from "../../core/options";
import { assess } from "../../core/solve";
import { READING } from "../../formats/options";
import { pick } from "../../language/option";
import type { CommandOf } from "../../language/syntax";
import { PATH } from "../../language/values";
import { defineVerb } from "../../language/verb";
import { DESCRIBING, RESULT_OUTPUT } from "../output-options";
import type { Context, Value } from "../session/context";
import { runOf } from "../session/reproduce";
import { subjectOf } from "../session/subject";
import { CLUSTER, clusteringValue, givenClusterings } from "./cluster";

export const SCORE = defineVerb({
  name: "score",
  summary: "Gives the same report for a clustering that you already have.",
  operand: "SOURCE",
  options: {
    clusters: {
      value: PATH,
      required: true,
      summary: "a result (.json, .csv or a name), or a table of side, id and cluster",
    },
    ...JUDGING,
    ...NO_BOUND,
    ...THREADS,
    ...DESCRIBING,
    ...RESULT_OUTPUT,
    ...READING,
  },
  example: "score senate-109.csv --clusters blocs.csv",
  makes: "result",
});

export async function perform(command: CommandOf<typeof SCORE>, context: Context): Promise<Value> {
  const subject = await subjectOf(command, context);
  const { clusters = "", k, noBound } = command.options;
  const [given] = await givenClusterings([clusters], subject.dataset, context);
  const options = { ...pick(command.options, JUDGING), seed: DEFAULT_SEED, bound: !noBound };
  const solution = await context.withPool((pool) =>
    assess(subject.dataset.matrix, given.clustering, options, pool),
  );
  const run = { ...runOf(SCORE, subject, command.options, CLUSTER), k };
  return clusteringValue(subject, run, solution, [given]);
}
