/** What the parser makes. All of it is plain data, so that it can travel to a worker. */
import type { Values } from "./option";
import type { Verb } from "./verb";

/** Offsets into a cell's text. `end` is past the last character. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
}

/** A word with its quotes taken off. */
export interface Word extends TextRange {
  readonly text: string;
}

export type TokenKind = "comment" | "name" | "verb" | "source" | "option" | "value";

export interface Token extends Word {
  readonly kind: TokenKind;
}

export interface Problem extends TextRange {
  readonly message: string;
}

export interface Command<Options = Readonly<Record<string, unknown>>> extends TextRange {
  /** The name that its value is to have. */
  readonly name?: string;
  readonly verb: string;
  readonly operand?: Word;
  /** A table or literal that was pasted in place of a source. */
  readonly pasted?: string;
  readonly options: Options;
}

export type CommandOf<Of extends Verb> = Command<Values<Of["options"]>>;

/** Whatever could be made of some text, however little of it is typed yet. */
export interface Parsed {
  /** Fit to run only if there are no problems. */
  readonly commands: Command[];
  readonly tokens: Token[];
  readonly problems: Problem[];
}
