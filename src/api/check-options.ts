import { InputError } from "../core/errors";
import { optionWords, type OptionValues } from "../language/command-line";
import { READING } from "../language/options";
import { parseArguments } from "../language/parse";
import { VERBS, type OptionsOf, type VerbName } from "../language/verbs";

/** Options that only shape a command's output. */
const NOT_IN_THE_API = ["out", "json", "shuffles"];

/** Spells the options as a command and parses that, so that they meet the same rules. */
export function checkOptions<Name extends VerbName>(verb: Name, options: object): OptionsOf<Name> {
  for (const key of Object.keys(options)) {
    if (verb !== "load" && key in READING) throw new InputError(`Give "${key}" to read().`);
    if (NOT_IN_THE_API.includes(key) || !Object.hasOwn(VERBS[verb].options, key)) {
      throw new InputError(`There is no option "${key}" here. See the package's types.`);
    }
  }
  const words = optionWords(verb, options as OptionValues);
  const { commands, problems } = parseArguments([verb, "matrix", ...words]);
  if (problems[0]) throw new InputError(problems[0].message);
  return commands[0].options as OptionsOf<Name>;
}
