/** The command that each result carries. */
import { commandLine, commandOn, type GivenOptions } from "../../language/command-line";
import { findOption, flagOf } from "../../language/option";
import type { Verb } from "../../language/verb";
import type { Run } from "../../result/run";
import type { Origin, Subject } from "./context";

/** It goes back to the file where there is one, so that it needs no earlier cell. */
export function reproduce(
  verb: Verb,
  origin: Origin | undefined,
  ...layers: GivenOptions[]
): string {
  const reading = origin?.reading ?? {};
  const options = merge(verb, [reading, ...layers]);
  switch (origin?.kind) {
    case undefined:
      return commandOn(verb, undefined, options);
    case "path":
      return commandLine(verb, origin.path, options);
    case "stdin":
      return commandOn(verb, "-", options);
    case "pasted":
      return commandOn(verb, origin.name, options);
    case "generated":
      if (verb.makes === "matrix" && !origin.reading) return origin.command;
      return `${origin.name} = ${origin.command}\n${commandOn(verb, origin.name, options)}`;
  }
}

/** What every report on a matrix starts from. Its advice is a command with the verb `advised`. */
export function runOf(verb: Verb, subject: Subject, options: GivenOptions, advised = verb): Run {
  const { dataset, origin, seconds, known } = subject;
  // Advice asks for a fresh search, so a given clustering has no place in it.
  const fresh = { clusters: undefined, start: undefined };
  return {
    dataset,
    known,
    command: reproduce(verb, origin, options),
    commandWith: (added) => reproduce(advised, origin, options, fresh, added),
    suggestible: advised.options,
    readSeconds: seconds,
    sign: origin.reading?.sign?.toString(),
  };
}

/** Later layers win, whether an option is spelt `rowInfo` or `row-info`. */
function merge(verb: Verb, layers: GivenOptions[]): GivenOptions {
  const entries = layers
    .flatMap((layer) => Object.entries(layer))
    .filter(([key]) => !findOption(verb.options, flagOf(key))?.[1].incidental)
    .map(([key, value]) => [flagOf(key).slice("--".length), value]);
  return Object.fromEntries(entries) as GivenOptions;
}
