/** The verbs that solve many times: `sweep` and `compare`. */
import { Cancelled, InputError } from "../../core/errors";
import type { SignedMatrix } from "../../core/model/matrix";
import { asStep, type Pool } from "../../core/pool";
import { planted, type PlantedOptions } from "../../core/model/planted";
import { agreements } from "../../core/model/score";
import { METHODS, type Solution, type SolveOptions } from "../../core/solution";
import { assess, solveUnlessStopped } from "../../core/solve";
import { sweep as sweepK } from "../../core/sweep";
import { compareResult, experimentResult, sweepResult } from "../../result/studies";
import { splitContender } from "../../language/options";
import type { CommandOf } from "../../language/syntax";
import { PLANTED, SWEPT, type OptionsOf } from "../../language/verbs";
import type { Context, Value } from "./context";
import { reproduce } from "./reproduce";
import { solveOptions, withDefaults } from "./search-options";
import { subjectOf } from "./subject";

interface Contender {
  readonly name: string;
  readonly options: SolveOptions;
}

interface Contest {
  readonly options: OptionsOf<"compare"> & { readonly seed: number };
  readonly contenders: readonly Contender[];
  /** Gains what the user should know, each thing once. */
  readonly notices: Set<string>;
}

const INTERRUPTED = "Interrupted: only the runs that had finished are shown.";

export async function sweep(command: CommandOf<"sweep">, context: Context): Promise<Value> {
  const subject = await subjectOf(command, context);
  const { dataset, origin } = subject;
  const options = withDefaults({ k: SWEPT, ...command.options }, context.settings);
  const swept = await context.withPool((pool) =>
    sweepK(dataset.matrix, options.k, solveOptions(options), pool),
  );
  const result = sweepResult({ dataset, command: reproduce("sweep", origin, options) }, swept);
  return { subject, result };
}

export async function compare(command: CommandOf<"compare">, context: Context): Promise<Value> {
  const contest = contestOf(command, context);
  if (command.options.noise) return experiment(command, contest, context);

  const subject = await subjectOf(command, context);
  const { matrix } = subject.dataset;
  const { k, seed, noBound } = contest.options;
  return context.withPool(async (pool) => {
    const steps = contest.contenders.length;
    const runs = await race(matrix, contest, (step) => asStep(pool, "Comparing", step, steps));
    if (runs.length === 0) throw new Cancelled();
    const { clustering } = runs
      .map(({ solution }) => solution)
      .reduce((best, next) => (next.agreements > best.agreements ? next : best));
    const wanted = !noBound && !pool.stopped();
    const bound = wanted ? (await assess(matrix, clustering, { k, seed }, pool)).bound : null;
    if (pool.stopped()) contest.notices.add(INTERRUPTED);

    const notices = [...subject.dataset.notices, ...contest.notices];
    const study = {
      dataset: { ...subject.dataset, notices },
      command: reproduce("compare", subject.origin, contest.options),
    };
    return { subject, result: compareResult(study, runs, bound) };
  });
}

/** The paper's synthetic experiment: every contender on fresh matrices at each level of noise. */
async function experiment(
  command: CommandOf<"compare">,
  contest: Contest,
  context: Context,
): Promise<Value> {
  const { noise: levels = [], repeats = 1, seed } = contest.options;
  const origin = command.operand && context.names.get(command.operand.text)?.subject?.origin;
  if (command.operand && origin?.kind !== "generated") {
    throw new InputError(
      "--noise plants matrices of its own. Name one that generate made, for its shape, or none.",
    );
  }
  const shape: Omit<PlantedOptions, "seed"> =
    origin?.kind === "generated" ? origin.options : PLANTED;
  const steps = levels.length * repeats;

  return context.withPool(async (pool) => {
    const trials = [];
    for (let step = 0; step < steps && !pool.stopped(); step++) {
      const x = levels[Math.floor(step / repeats)];
      const { matrix, clustering } = planted({ ...shape, noise: x, seed: seed + step });
      const runs = await race(matrix, contest, () => asStep(pool, "Comparing", step, steps));
      // Averages must be over the same matrices for every method.
      if (pool.stopped()) break;
      trials.push(...runs.map((run) => ({ ...run, x, planted: agreements(matrix, clustering) })));
    }
    if (trials.length === 0) throw new Cancelled();
    const study = {
      command: reproduce("compare", origin, contest.options),
      notices: [...contest.notices, ...(pool.stopped() ? [INTERRUPTED] : [])],
      xTitle: "noise",
    };
    return { result: experimentResult(study, trials) };
  });
}

function contestOf(command: CommandOf<"compare">, { settings }: Context): Contest {
  const named = [...new Set(command.options.methods ?? METHODS)];
  const chosen = named.flatMap((text) => splitContender(text) ?? []);
  const methods = chosen.map(({ method }) => method);
  const options = withDefaults(command.options, settings, methods);
  const contenders = chosen.map(({ method, k }) => ({
    name: k === undefined ? method : `${method} (k = ${k})`,
    options: solveOptions({ ...options, method, noBound: true }, k ?? options.k),
  }));
  return { options, contenders, notices: new Set() };
}

/** A method that refuses the job is left out with a notice, unless the user asked for it by name. */
async function race(
  matrix: SignedMatrix,
  contest: Contest,
  poolFor: (step: number) => Pool,
): Promise<{ name: string; solution: Solution }[]> {
  const runs = [];
  for (const [step, { name, options }] of contest.contenders.entries()) {
    try {
      const solution = await solveUnlessStopped(matrix, options, poolFor(step));
      if (!solution) break;
      runs.push({ name, solution });
    } catch (error) {
      if (!(error instanceof InputError) || contest.options.methods || step === 0) throw error;
      contest.notices.add(`${name} is left out. ${error.message}`);
    }
  }
  return runs;
}
