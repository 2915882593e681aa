import type { Clustering } from "../../core/model/clustering";
import { OBJECTIVE } from "../../core/objective-table";
import { EVIDENCE, NO_BOUND, SEARCH, THREADS } from "../../core/options";
import type { Pool } from "../../core/pool";
import { poseInstance } from "../../core/pose";
import type { Solution } from "../../core/solution";
import { READING } from "../../formats/reader-options";
import type { CommandOf } from "../../language/syntax";
import { PATH, whole } from "../../language/value-types";
import { defineVerb } from "../../language/verb";
import { describer } from "../../result/result";
import type { Run } from "../../result/run";
import { CERTIFYING, DESCRIBING, RESULT_OUTPUT } from "../output-options";
import { clusteringValue, evidenceFor, objectiveOf } from "../session/clustering-run";
import type { Context, Subject, Value } from "../session/context";
import { runOf } from "../session/result-command";
import { solveOptions, withDefaults } from "../session/search-options";
import { subjectOf } from "../session/subject";

export const CLUSTER = defineVerb({
  name: "cluster",
  summary: "Clusters the rows and columns together, and proves how good the answer is.",
  operand: "SOURCE",
  options: {
    ...OBJECTIVE,
    ...SEARCH,
    start: {
      value: PATH,
      many: "spread",
      only: { method: ["best"] },
      summary: "fuse earlier results (.json, .csv or names) and go on from them",
    },
    ...EVIDENCE,
    shuffles: {
      value: whole(1, 10_000),
      only: { objective: ["agreements"] },
      summary: "also solve N copies with the signs shuffled, to show what chance alone gives",
    },
    ...NO_BOUND,
    ...THREADS,
    ...CERTIFYING,
    ...DESCRIBING,
    ...RESULT_OUTPUT,
    ...READING,
  },
  example: "cluster southern-women.csv --k 3 --out women.html --certificate proof.json",
  makes: "result",
});

export async function perform(
  command: CommandOf<typeof CLUSTER>,
  context: Context,
): Promise<Value> {
  const subject = await subjectOf(command, context);
  return context.withPool((pool) => clusterSubject(subject, command.options, context, pool));
}

/** `choices` say why these options were chosen, if the user did not give them. */
export async function clusterSubject(
  subject: Subject,
  given: CommandOf<typeof CLUSTER>["options"],
  context: Context,
  pool: Pool,
  choices?: readonly string[],
): Promise<Value> {
  const { dataset } = subject;
  const options = withDefaults(given, context.settings);
  const instance = await poseInstance(dataset, options);
  const [starts, remarks]: [Clustering[], string[]] = [[], []];
  for (const source of options.start ?? []) {
    const { givenClustering } = await import("../session/given-clustering");
    const { clustering, notices } = await givenClustering(source, dataset, instance, context);
    starts.push(clustering);
    for (const notice of notices) remarks.push(notice);
  }
  const search = { ...solveOptions(options), starts };
  const { method, seed, k, delta } = search;
  let run: Run = {
    ...runOf(CLUSTER, subject, options),
    ...objectiveOf(dataset, instance),
    choices,
    method,
    seed,
    k,
    delta,
  };
  const describe = describer();
  const early = (solution: Solution, boundPending = true): Promise<void> | undefined =>
    context.showEarly?.(
      clusteringValue(
        subject,
        { ...run, boundPending, evidencePending: options.evidence && !run.evidence },
        solution,
        remarks,
        describe,
      ),
    );

  const solution = await instance.solve(search, pool, early);
  if (options.evidence) {
    if (!solution.interrupted) {
      await early(solution, false);
      run = { ...run, evidence: await evidenceFor(dataset, instance, solution, seed, pool) };
    }
    if (!run.evidence) remarks.push("Interrupted before the groups were tested against chance.");
  }
  if (options.shuffles && !pool.stopped()) {
    await early(solution, false);
    const { chance } = await import("../../core/evidence/chance");
    const { agreements } = await chance(dataset.matrix, search, options.shuffles, pool);
    if (agreements.length > 0) run = { ...run, shuffles: agreements };
    if (agreements.length < options.shuffles) {
      remarks.push(`Interrupted after ${agreements.length} of ${options.shuffles} shuffles.`);
    }
  }
  const value = clusteringValue(subject, run, solution, remarks, describe);
  if (!options.certificate) return value;
  const { withCertificate } = await import("../session/certification");
  return withCertificate(value, instance, solution, options, pool);
}
