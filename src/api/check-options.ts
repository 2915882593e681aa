import { InputError } from "../core/errors";
import { optionWords, type OptionValues } from "../engine/language/command-line";
import { parseArguments } from "../engine/language/parse";
import type { OptionsOf, VerbName } from "../engine/language/verbs";

/** Options that only shape a command's output. */
const NOT_IN_THE_API = ["out", "json", "shuffles", "help"];

/** Spells the options as a command and parses that, so that they meet the same rules. */
export function checkOptions<Name extends VerbName>(verb: Name, options: object): OptionsOf<Name> {
  const foreign = NOT_IN_THE_API.find((key) => key in options);
  if (foreign) throw new InputError(`The API has no option "${foreign}".`);
  const words = optionWords(verb, options as OptionValues);
  const { commands, problems } = parseArguments([verb, "matrix", ...words]);
  if (problems[0]) throw new InputError(problems[0].message);
  return commands[0].options as OptionsOf<Name>;
}
