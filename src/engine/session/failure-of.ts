import { Cancelled, InputError } from "../../core/errors";
import { CannotTell } from "../../formats/question";
import { addressLimitMessage } from "../../node/address-space";
import { plain } from "../../result/wording";
import { EngineError, type Failure } from "../failure";

/** What V8 and WebAssembly say when they cannot have the memory that was asked for. */
const NO_MEMORY =
  /allocation failed|could not allocate|out of memory|maximum memory|too long|Invalid (typed )?array( buffer)? length|Invalid string length/i;

/** Those of them that a limit on the address space can cause, even inside a reader or the solver. */
const NO_ROOM = /allocation failed|could not allocate|out of memory/i;

/** Any error as one message, with no stack and no control characters from a file. */
export function failureOf(error: unknown): Failure {
  const message = plain(error instanceof Error ? error.message : String(error));
  if (error instanceof EngineError) {
    return { kind: error.kind, message, span: error.span, question: error.question };
  }
  if (error instanceof Cancelled) return { kind: "cancelled", message };
  if (error instanceof CannotTell) {
    return { kind: "input", message, question: { prompt: error.question, choices: error.choices } };
  }
  const limited = NO_ROOM.test(message) && addressLimitMessage();
  if (limited) return { kind: "fault", message: limited };
  if (error instanceof InputError) return { kind: "input", message };
  if (NO_MEMORY.test(message)) {
    const advice = "Try a smaller matrix, a lower --k or fewer --threads.";
    return { kind: "fault", message: `Bicluster ran out of memory (${message}). ${advice}` };
  }
  return { kind: "fault", message: `Bicluster has a bug (${message}). Please report it.` };
}
