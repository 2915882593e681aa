import type { Dataset } from "../../core/model/dataset";
import { NO_BOUND, SEARCH, THREADS } from "../../core/options";
import type { Solution } from "../../core/solution";
import { solve } from "../../core/solve";
import { READING } from "../../formats/options";
import type { CommandOf } from "../../language/syntax";
import { PATH, whole } from "../../language/values";
import { defineVerb } from "../../language/verb";
import { describer, describeRun } from "../../result/result";
import type { Run } from "../../result/run";
import { DESCRIBING, RESULT_OUTPUT } from "../output-options";
import type { Context, Subject, Value } from "../session/context";
import type { Given } from "../session/given-clustering";
import { runOf } from "../session/reproduce";
import { solveOptions, withDefaults } from "../session/search-options";
import { subjectOf } from "../session/subject";

export const CLUSTER = defineVerb({
  name: "cluster",
  summary: "Clusters the rows and columns together, and proves how good the answer is.",
  operand: "SOURCE",
  options: {
    ...SEARCH,
    start: {
      value: PATH,
      many: "spread",
      only: { method: ["best"] },
      summary: "fuse earlier results (.json, .csv or names) and go on from them",
    },
    shuffles: {
      value: whole(1, 10_000),
      summary: "also solve N copies with the signs shuffled, to show what chance alone gives",
    },
    ...NO_BOUND,
    ...THREADS,
    ...DESCRIBING,
    ...RESULT_OUTPUT,
    ...READING,
  },
  example: "cluster senate-109.csv --k 3 --out blocs.html",
  makes: "result",
});

export async function perform(
  command: CommandOf<typeof CLUSTER>,
  context: Context,
): Promise<Value> {
  const subject = await subjectOf(command, context);
  const { matrix } = subject.dataset;
  const options = withDefaults(command.options, context.settings);
  const given = await givenClusterings(options.start ?? [], subject.dataset, context);
  const starts = options.start && given.map(({ clustering }) => clustering);
  const search = { ...solveOptions(options), starts };
  const { method, seed, k, delta } = search;
  const run = { ...runOf(CLUSTER, subject, options), method, seed, k, delta };
  const describe = describer();
  const early = (solution: Solution, boundPending = true): Promise<void> | undefined =>
    context.showEarly?.(
      clusteringValue(subject, { ...run, boundPending }, solution, given, describe),
    );

  return context.withPool(async (pool) => {
    const solution = await solve(matrix, search, pool, early);
    if (!options.shuffles || solution.interrupted)
      return clusteringValue(subject, run, solution, given, describe);

    await early(solution, false);
    const { chance } = await import("../../core/evidence/chance");
    const { agreements } = await chance(matrix, search, options.shuffles, pool);
    const cut = `Interrupted after ${agreements.length} of ${options.shuffles} shuffles.`;
    const notices = agreements.length < options.shuffles ? [cut] : [];
    const shuffles = agreements.length > 0 ? agreements : undefined;
    return clusteringValue(
      subject,
      { ...run, shuffles },
      solution,
      [...given, { notices }],
      describe,
    );
  });
}

export async function givenClusterings(
  sources: readonly string[],
  dataset: Dataset,
  context: Context,
): Promise<Given[]> {
  const given: Given[] = [];
  for (const source of sources) {
    const { givenClustering } = await import("../session/given-clustering");
    given.push(await givenClustering(source, dataset, context));
  }
  return given;
}

export function clusteringValue(
  subject: Subject,
  run: Run,
  solution: Solution,
  remarks: readonly Pick<Given, "notices">[],
  describe: (run: Run) => Value["result"] = describeRun,
): Value {
  const notices = [...remarks, solution].flatMap((one) => one.notices);
  const result = describe({ ...run, solution: { ...solution, notices } });
  return { subject, result, clustering: solution.clustering };
}
