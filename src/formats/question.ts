import { InputError } from "../core/errors";
import type { ReaderOptions } from "./reader-options";

/** One answer to a question. It is plain data, so it can pass between threads. */
export interface OfferedAnswer {
  /** Made of the file's own fields or values. */
  readonly label: string;
  /** To add to the options already given. Reading again may raise a further question. */
  readonly options: Omit<ReaderOptions, "rowInfo" | "columnInfo" | "earlier">;
}

/**
 * A person could not tell from the file alone what it means. The message names the option to
 * give; an editor can ask `question` instead.
 */
export class CannotTell extends InputError {
  constructor(
    message: string,
    readonly question: string,
    readonly choices: readonly OfferedAnswer[],
  ) {
    super(message);
  }
}
