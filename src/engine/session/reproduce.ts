/** The command that each result carries. */
import type { Run } from "../../result/run";
import { commandLine, commandOn, type OptionValues } from "../../language/command-line";
import { flagOf } from "../../language/options";
import type { VerbName } from "../../language/verbs";
import type { Origin, Subject } from "./context";

/** Options that never change the answer. */
const INCIDENTAL = ["--out", "--json", "--threads"];

/** It goes back to the file where there is one, so that it needs no earlier cell. */
export function reproduce(
  verb: VerbName,
  origin: Origin | undefined,
  ...layers: OptionValues[]
): string {
  const reading = origin && "reading" in origin ? origin.reading : {};
  const options = merge([reading, ...layers]);
  switch (origin?.kind) {
    case undefined:
      return commandOn(verb, undefined, options);
    case "path":
      return commandLine(verb, origin.path, options);
    case "stdin":
      return commandOn(verb, "-", options);
    case "pasted":
      return commandOn(verb, origin.name, options);
    case "generated": {
      const generate = commandOn("generate", undefined, { ...origin.options });
      if (verb === "load") return generate;
      return `${origin.name} = ${generate}\n${commandOn(verb, origin.name, options)}`;
    }
  }
}

/** What every report on a matrix starts from. */
export function runOf(verb: VerbName, subject: Subject, options: OptionValues): Run {
  const { dataset, origin, seconds } = subject;
  // Advice asks for a fresh search, so a given clustering has no place in it.
  const fresh = { clusters: undefined, start: undefined };
  return {
    dataset,
    command: reproduce(verb, origin, options),
    commandWith: (added) => reproduce("cluster", origin, options, fresh, added),
    readSeconds: seconds,
    sign: "reading" in origin ? origin.reading.sign?.toString() : undefined,
  };
}

/** Later layers win, whether an option is spelt `rowInfo` or `row-info`. */
function merge(layers: OptionValues[]): OptionValues {
  const entries = layers
    .flatMap((layer) => Object.entries(layer))
    .filter(([key]) => !INCIDENTAL.includes(flagOf(key)))
    .map(([key, value]) => [flagOf(key).slice(2), value]);
  return Object.fromEntries(entries) as OptionValues;
}
