/** What a verb is. The parser, help, the editor's aids and the reference page all work from this. */
import type { Conflict, InForce } from "./conflicts";
import type { OptionGroup, Values } from "./option";

export type Place = "cell" | "terminal";

export interface Verb<Options extends OptionGroup = OptionGroup> {
  readonly name: string;
  readonly summary: string;
  /** What follows the verb, as help shows it. Brackets make it optional. */
  readonly operand?: string;
  /** The only words that the operand may be. */
  readonly operandChoices?: readonly string[];
  readonly options: Options;
  readonly example: string;
  /** Where it works, if not in both places. */
  readonly only?: Place;
  /** What it makes, for `NAME =` to name and `--out` to write. */
  readonly makes?: "matrix" | "result";
  /** The values that conditions are tested on, where they are not simply those of the options. */
  inForce?(options: Values<Options>): InForce;
  /** Rules that the options' own entries cannot state. */
  conflicts?(options: Values<Options>, operand?: string): Conflict[];
}

export type Verbs = readonly Verb[];

/** Keeps the exact types of the verb's options. */
export function defineVerb<const Options extends OptionGroup>(verb: Verb<Options>): Verb<Options> {
  return verb;
}

export function findVerb(verbs: Verbs, name: string | undefined): Verb | undefined {
  return verbs.find((verb) => verb.name === name);
}

export function verbsFor(verbs: Verbs, place: Place): Verbs {
  return verbs.filter(({ only = place }) => only === place);
}
