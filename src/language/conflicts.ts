/** Options that are each valid, but not together. None is ever silently ignored. */
import { METHODS, type Method } from "../core/solution";
import { flagOf, READING, splitContender, type Option } from "./options";
import type { Command } from "./syntax";
import { inWords } from "./values";
import { VERBS } from "./verbs";

/** The key of the option at fault, and what to tell the user. */
type Conflict = [key: string, message: string];

/** Pairs that settle the same thing, under any method or under the one named. */
const RIVALS: readonly [string, string, Method?][] = [
  ["effort", "time"],
  ["effort", "samples", "bilinear"],
  ["effort", "restarts", "pivot"],
  ["delta", "noBound", "best"],
  ["epsilon", "samples", "bilinear"],
  ["delta", "samples", "bilinear"],
  ["delta", "rank", "bilinear"],
  ["delta", "epsilon", "bilinear"],
];

export function conflicts(command: Command): Conflict[] {
  const { verb, options } = command;
  const methods = methodsOf(command);
  const found: Conflict[] = [];
  for (const [key, option] of Object.entries<Option>(VERBS[verb].options)) {
    const flag = flagOf(key);
    if (option.required && !(key in options)) {
      found.push([key, `${verb} needs ${flag}: ${option.summary}.`]);
    }
    if (key in options && option.methods?.every((method) => !methods.includes(method))) {
      const choice = `${verb === "compare" ? "--methods" : "--method"} ${inWords(option.methods)}`;
      found.push([key, `${flag} does not apply to ${inWords(methods)}. It needs ${choice}.`]);
    }
  }
  for (const [first, second, method] of RIVALS) {
    if (first in options && second in options && methods.every((one) => one === (method ?? one))) {
      found.push([second, `${flagOf(first)} and ${flagOf(second)} do not go together. Keep one.`]);
    }
  }
  if (verb === "sweep" && methods.includes("pivot")) {
    found.push(["method", "pivot chooses its own number of clusters, so it cannot be swept."]);
  }
  return command.verb === "compare" ? [...found, ...comparisonConflicts(command)] : found;
}

function methodsOf({ verb, options }: Command): readonly Method[] {
  if (verb !== "compare") return [("method" in options && options.method) || "best"];
  const named = options.methods?.flatMap((text) => splitContender(text)?.method ?? []);
  return named ? [...new Set(named)] : METHODS;
}

function comparisonConflicts({ operand, options }: Command & { verb: "compare" }): Conflict[] {
  const found: Conflict[] = [];
  if (!options.noise && !operand) {
    found.push(["", `compare needs a SOURCE or --noise, as in: ${VERBS.compare.example}`]);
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
  const limits = options.methods?.map((text) => splitContender(text)?.k ?? 0) ?? [];
  if (options.k && Math.max(...limits) > options.k) {
    found.push(["methods", `A limit in --methods is above --k ${options.k}, which holds for all.`]);
  }
  return found;
}
