/** The files that a command names as its input. */
import type { Command } from "../../language/syntax";
import { findVerb } from "../../language/verb";
import { locate } from "../../node/files/paths";
import { expandWildcards } from "../../node/files/wildcards";
import { VERBS } from "../verbs";

/** Does what a POSIX shell would, for the options that take several files at once. */
export function withWildcardsExpanded(command: Command, folder?: string): Command {
  const known = findVerb(VERBS, command.verb)?.options ?? {};
  const options = Object.entries(command.options).map(([key, given]): [string, unknown] => {
    const takesPatterns = known[key]?.many === "spread" && known[key].value?.isPath;
    if (!takesPatterns) return [key, given];
    return [key, (given as string[]).flatMap((pattern) => expandWildcards(pattern, folder))];
  });
  return { ...command, options: Object.fromEntries(options) };
}

/** The full paths of the files that a command names as input, whether or not they exist. */
export function declaredInputs({ verb, operand, options }: Command, folder?: string): string[] {
  const paths = Object.entries(findVerb(VERBS, verb)?.options ?? {})
    .filter(([, { value, writes }]) => value?.isPath && !writes)
    .map(([key]) => options[key] as string | string[] | undefined);
  const source = operand?.text === "-" ? "/dev/stdin" : operand?.text;
  return [source, ...paths]
    .flatMap((names) => names ?? [])
    .map((name) => locate(name, folder ?? "/").path);
}
