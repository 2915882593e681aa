import type { GivenOptions } from "../language/command-line";
import type { TextRange } from "../language/syntax";

/** What the reader could not tell about a file, with the answers that a person could give. */
export interface Question {
  readonly prompt: string;
  /** To take a choice, run the command again with its options added. */
  readonly choices: readonly {
    readonly label: string;
    readonly description?: string;
    readonly options: GivenOptions;
  }[];
}

/** An error as it travels between threads. */
export interface Failure {
  /** "input" is the user's to mend, and "fault" is ours or the machine's. */
  readonly kind: "input" | "cancelled" | "fault";
  /** Whole sentences, fit to show as they are. */
  readonly message: string;
  /** The part of the cell that it is about. */
  readonly span?: TextRange;
  readonly question?: Question;
}

/** For a view that asks about a result which the session has let go. */
export const NO_LONGER_HELD = "Run the cell again for full detail.";

/** The line of the cell in which a span starts, from 1. */
export function lineOf({ start }: TextRange, cell: string): number {
  return cell.slice(0, start).split("\n").length;
}

/** The only error that an `Engine` rejects with. */
export class EngineError extends Error implements Failure {
  override name = "EngineError";
  readonly kind: Failure["kind"];
  readonly span?: TextRange;
  readonly question?: Question;

  constructor({ kind, message, span, question }: Failure) {
    super(message);
    this.kind = kind;
    this.span = span && { start: span.start, end: span.end };
    this.question = question;
  }
}

/** An error that is the user's to mend. */
export function refusal(message: string): EngineError {
  return new EngineError({ kind: "input", message });
}
