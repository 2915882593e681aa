import { Cancelled, InputError } from "../../core/errors";
import { solveUnlessStopped, type Instance } from "../../core/instance";
import { planted, type PlantedOptions } from "../../core/model/planted";
import { agreements } from "../../core/model/score";
import { valuesOfWeights } from "../../core/model/values";
import { OBJECTIVE } from "../../core/objective-table";
import { BUDGET, LIMIT, METHODS, NO_BOUND, RESTARTS, SEED, THREADS } from "../../core/options";
import type { Method, SolveOptions } from "../../core/options";
import { asStep, type Pool } from "../../core/pool";
import type { Solution } from "../../core/solution";
import { poseInstance } from "../../core/pose";
import { READING } from "../../formats/reader-options";
import type { Conflict } from "../../language/conflicts";
import { flagOf, type Values } from "../../language/option";
import type { Command } from "../../language/syntax";
import { COUNT, inWords, listOf, oneOf, PROBABILITY, whole } from "../../language/value-types";
import type { ValueType } from "../../language/value-types";
import { defineVerb } from "../../language/verb";
import { compareResult, experimentResult } from "../../result/studies";
import { RESULT_OUTPUT } from "../output-options";
import type { Context, Value } from "../session/context";
import { reproduce } from "../session/result-command";
import { solveOptions, withDefaults } from "../session/search-options";
import { subjectOf } from "../session/subject";
import { PLANTED } from "./generate";

/** One line of a comparison: a method, perhaps with a limit on clusters of its own. */
const CONTENDER: ValueType<string> = {
  placeholder: "METHOD[:K]",
  expects: `${inWords(METHODS)}, perhaps with a limit on its clusters, as in bilinear:5`,
  choices: METHODS,
  parse: (text) => (splitContender(text) ? text.toLowerCase() : undefined),
};

const OPTIONS = {
  methods: {
    value: listOf(CONTENDER),
    summary: "those to run, all by default; bilinear:5 limits that one to 5 clusters",
  },
  ...OBJECTIVE,
  ...LIMIT,
  ...SEED,
  ...BUDGET,
  ...RESTARTS,
  noise: {
    value: listOf(PROBABILITY),
    summary:
      "plant new matrices at each of these levels, shaped like a generated SOURCE or, without one, like the paper's",
  },
  repeats: {
    value: whole(1, 10_000),
    summary: "with --noise, the matrices to average at each level; 1 by default",
  },
  ...NO_BOUND,
  ...THREADS,
  ...RESULT_OUTPUT,
  ...READING,
} as const;

type Options = Values<typeof OPTIONS>;

export const COMPARE = defineVerb({
  name: "compare",
  summary: "Runs the methods side by side: agreements, clusters, time, and the bound.",
  operand: "[SOURCE]",
  options: OPTIONS,
  example: "compare southern-women.csv",
  makes: "result",
  inForce(options) {
    const methods = new Set(chosenBy(options).map(({ method }) => method));
    return { method: { flag: "--methods", values: [...methods] } };
  },
  conflicts,
});

function conflicts(options: Options, operand?: string): Conflict[] {
  const found: Conflict[] = [];
  if (!options.noise && operand === undefined) {
    found.push(["", `compare needs a SOURCE or --noise, as in: ${COMPARE.example}`]);
  }
  if (!options.noise && options.repeats) {
    found.push(["repeats", "--repeats needs --noise, as in: --noise 0,0.1,0.2"]);
  }
  if (options.noise && options.noBound) {
    found.push(["noBound", "--noise computes no bound, so leave --no-bound out."]);
  }
  for (const key of options.noise ? Object.keys(READING).filter((one) => one in options) : []) {
    found.push([key, `${flagOf(key)} is for reading files, and --noise reads none.`]);
  }
  if (chosenBy(options).some(({ k = 0 }) => k > (options.k ?? Infinity))) {
    found.push(["methods", `A limit in --methods is above --k ${options.k}, which holds for all.`]);
  }
  return found;
}

function chosenBy({ methods = METHODS }: Options): { method: Method; k?: number }[] {
  return [...new Set(methods)].flatMap((text) => splitContender(text) ?? []);
}

function splitContender(text: string): { method: Method; k?: number } | undefined {
  const [, name = "", limit] = /^(\w+)(?::(\d+))?$/.exec(text) ?? [];
  const method = oneOf(METHODS).parse(name);
  if (limit === undefined) return method && { method };
  const k = COUNT.parse(limit);
  return method && k ? { method, k } : undefined;
}

interface Contender {
  readonly name: string;
  readonly options: SolveOptions;
}

interface Contest {
  readonly options: Options & { readonly seed: number };
  readonly contenders: readonly Contender[];
  /** Gains what the user should know, each thing once. */
  readonly notices: Set<string>;
}

const INTERRUPTED = "Interrupted: only the runs that had finished are shown.";

export async function perform(command: Command<Options>, context: Context): Promise<Value> {
  const contest = contestOf(command, context);
  if (command.options.noise) return experiment(command, contest, context);

  const subject = await subjectOf(command, context);
  const instance = await poseInstance(subject.dataset, contest.options);
  const { k, seed, noBound } = contest.options;
  return context.withPool(async (pool) => {
    const steps = contest.contenders.length;
    const runs = await race(instance, contest, (step) => asStep(pool, "Comparing", step, steps));
    if (runs.length === 0) throw new Cancelled();
    const { clustering } = runs
      .map(({ solution }) => solution)
      .reduce((best, next) =>
        instance.score.lead(next) > instance.score.lead(best) ? next : best,
      );
    const wanted = !noBound && !pool.stopped();
    const bound = wanted ? (await instance.assess(clustering, { k, seed }, pool)).bound : null;
    if (pool.stopped()) contest.notices.add(INTERRUPTED);

    const notices = [...subject.dataset.notices, ...contest.notices];
    const study = {
      dataset: { ...subject.dataset, notices },
      instance,
      command: reproduce(COMPARE, subject.origin, contest.options),
    };
    return { subject, result: compareResult(study, runs, bound) };
  });
}

/** The paper's synthetic experiment: every contender on fresh matrices at each level of noise. */
async function experiment(
  command: Command<Options>,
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
      const instance = await poseInstance(
        { matrix, values: () => valuesOfWeights(matrix) },
        contest.options,
      );
      const runs = await race(instance, contest, () => asStep(pool, "Comparing", step, steps));
      // Averages must be over the same matrices for every method.
      if (pool.stopped()) break;
      const plantedScore = agreements(instance.weights, clustering);
      for (const run of runs) trials.push({ ...run, x, planted: plantedScore });
    }
    if (trials.length === 0) throw new Cancelled();
    const study = {
      command: reproduce(COMPARE, origin, contest.options),
      notices: [...contest.notices, ...(pool.stopped() ? [INTERRUPTED] : [])],
      xTitle: "noise",
    };
    return { result: experimentResult(study, trials) };
  });
}

function contestOf(command: Command<Options>, { settings }: Context): Contest {
  const chosen = chosenBy(command.options);
  const methods = chosen.map(({ method }) => method);
  const options = withDefaults(command.options, settings, methods);
  const contenders = chosen.map(({ method, k }) => ({
    name: k === undefined ? method : `${method} (k = ${k})`,
    options: solveOptions({ ...options, method, k: k ?? options.k, noBound: true }),
  }));
  return { options, contenders, notices: new Set() };
}

/** A method that refuses the job is left out with a notice, unless the user asked for it by name. */
async function race(
  instance: Instance,
  contest: Contest,
  poolFor: (step: number) => Pool,
): Promise<{ name: string; solution: Solution }[]> {
  const runs = [];
  for (const [step, { name, options }] of contest.contenders.entries()) {
    try {
      const solution = await solveUnlessStopped(instance, options, poolFor(step));
      if (!solution) break;
      runs.push({ name, solution });
    } catch (error) {
      if (!(error instanceof InputError) || contest.options.methods || step === 0) throw error;
      contest.notices.add(`${name} is left out. ${error.message}`);
    }
  }
  return runs;
}
