/** The verbs that report one clustering: `cluster` and `score`. */
import type { Dataset } from "../../core/model/dataset";
import type { Solution } from "../../core/solution";
import { assess, solve } from "../../core/solve";
import { describer, describeRun } from "../../result/result";
import type { Run } from "../../result/run";
import { DEFAULT_SEED } from "../../language/options";
import type { CommandOf } from "../../language/syntax";
import type { Context, Subject, Value } from "./context";
import type { Given } from "./given-clustering";
import { runOf } from "./reproduce";
import { solveOptions, withDefaults } from "./search-options";
import { subjectOf } from "./subject";

export async function cluster(command: CommandOf<"cluster">, context: Context): Promise<Value> {
  const subject = await subjectOf(command, context);
  const { matrix } = subject.dataset;
  const options = withDefaults(command.options, context.settings);
  const given = await givenClusterings(options.start ?? [], subject.dataset, context);
  const starts = options.start && given.map(({ clustering }) => clustering);
  const search = { ...solveOptions(options, options.k), starts };
  const { method, seed, k, delta } = search;
  const run = { ...runOf("cluster", subject, options), method, seed, k, delta };
  const describe = describer();
  const early = (solution: Solution, boundPending = true): Promise<void> | undefined =>
    context.showEarly?.(valueOf(subject, { ...run, boundPending }, solution, given, describe));

  return context.withPool(async (pool) => {
    const solution = await solve(matrix, search, pool, early);
    if (!options.shuffles || solution.interrupted)
      return valueOf(subject, run, solution, given, describe);

    await early(solution, false);
    const { chance } = await import("../../core/evidence/chance");
    const { agreements } = await chance(matrix, search, options.shuffles, pool);
    const cut = `Interrupted after ${agreements.length} of ${options.shuffles} shuffles.`;
    const notices = agreements.length < options.shuffles ? [cut] : [];
    const shuffles = agreements.length > 0 ? agreements : undefined;
    return valueOf(subject, { ...run, shuffles }, solution, [...given, { notices }], describe);
  });
}

export async function score(command: CommandOf<"score">, context: Context): Promise<Value> {
  const subject = await subjectOf(command, context);
  const { clusters = "", k, noBound } = command.options;
  const [given] = await givenClusterings([clusters], subject.dataset, context);
  const options = { k, seed: DEFAULT_SEED, bound: !noBound };
  const solution = await context.withPool((pool) =>
    assess(subject.dataset.matrix, given.clustering, options, pool),
  );
  return valueOf(subject, { ...runOf("score", subject, command.options), k }, solution, [given]);
}

async function givenClusterings(
  sources: readonly string[],
  dataset: Dataset,
  context: Context,
): Promise<Given[]> {
  const given: Given[] = [];
  for (const source of sources) {
    const { givenClustering } = await import("./given-clustering");
    given.push(await givenClustering(source, dataset, context));
  }
  return given;
}

function valueOf(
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
