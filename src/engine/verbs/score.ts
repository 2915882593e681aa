import { OBJECTIVE } from "../../core/objective-table";
import { DEFAULT_SEED, JUDGING, NO_BOUND, THREADS } from "../../core/options";
import { poseInstance } from "../../core/pose";
import { READING } from "../../formats/reader-options";
import { pick } from "../../language/option";
import type { CommandOf } from "../../language/syntax";
import { PATH } from "../../language/value-types";
import { defineVerb } from "../../language/verb";
import { CERTIFYING, DESCRIBING, RESULT_OUTPUT } from "../output-options";
import { clusteringValue, objectiveOf } from "../session/clustering-run";
import type { Context, Value } from "../session/context";
import { runOf } from "../session/result-command";
import { subjectOf } from "../session/subject";
import { CLUSTER } from "./cluster";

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
    ...OBJECTIVE,
    ...JUDGING,
    ...NO_BOUND,
    ...THREADS,
    ...CERTIFYING,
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
  const instance = await poseInstance(subject.dataset, command.options);
  const { givenClustering } = await import("../session/given-clustering");
  const given = await givenClustering(clusters, subject.dataset, instance, context);
  const options = { ...pick(command.options, JUDGING), seed: DEFAULT_SEED, bound: !noBound };
  const solution = await context.withPool((pool) =>
    instance.assess(given.clustering, options, pool),
  );
  const run = {
    ...runOf(SCORE, subject, command.options, CLUSTER),
    ...objectiveOf(subject.dataset, instance),
    k,
  };
  const value = clusteringValue(subject, run, solution, given.notices);
  if (!command.options.certificate) return value;
  const { withCertificate } = await import("../session/certification");
  return context.withPool((pool) =>
    withCertificate(value, instance, solution, { ...command.options, ...options }, pool),
  );
}
