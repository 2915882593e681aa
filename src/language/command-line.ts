/** Commands back to text that parses the same in a cell and in a POSIX shell. */
import { findOption, flagOf, type Option, type OptionGroup } from "./option";
import { flagWith, quote } from "./quoting";
import type { Verb } from "./verb";
import { isName } from "./words";

type Scalar = string | number | boolean;

/** By name, as `rowInfo` or `row-info`. A value may be given as the user would type it. */
export type GivenOptions = Readonly<Record<string, Scalar | readonly Scalar[] | undefined>>;

/** A command on a file. However the file is called, it is never taken for a name or an option. */
export function commandLine(verb: Verb, path: string, options: GivenOptions = {}): string {
  return commandOn(verb, isName(path) || path.startsWith("-") ? `./${path}` : path, options);
}

/** A command on an operand that is already as it should be: a name, a path, "-" or none. */
export function commandOn(verb: Verb, operand: string | undefined, options: GivenOptions): string {
  const operands = operand === undefined ? [] : [operand];
  return [verb.name, ...operands, ...optionWords(verb.options, options)].map(quote).join(" ");
}

export function optionWords(group: OptionGroup, options: GivenOptions): string[] {
  return Object.entries(options).flatMap(([key, value]) => {
    const flag = flagOf(key);
    const option = findOption(group, flag)?.[1];
    if (value === undefined || value === null || (Array.isArray(value) && value.length === 0))
      return [];
    if (typeof value === "boolean" && !option?.value) return value ? [flag] : [];
    const texts = option?.many ? [value].flat().map(String) : [valueText(value, option)];
    return texts.flatMap((text) => flagWith(flag, text));
  });
}

function valueText(value: Scalar | readonly Scalar[], option?: Option): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "object") return String(value);
  return option?.value?.spell?.(value) ?? value.join(",");
}
