/** Commands back to text that parses the same in a cell and in a POSIX shell. */
import { flagOf } from "./options";
import { findOption, type VerbName } from "./verbs";
import { isName, quote } from "./words";

type Scalar = string | number | boolean;

/** By name, as `rowInfo` or `row-info`. A value may be given as the user would type it. */
export type OptionValues = Readonly<Record<string, Scalar | readonly Scalar[] | undefined>>;

/** A command on a file. However the file is called, it is never taken for a name or an option. */
export function commandLine(verb: VerbName, path: string, options: OptionValues = {}): string {
  return commandOn(verb, isName(path) || path.startsWith("-") ? `./${path}` : path, options);
}

/** A command on an operand that is already as it should be: a name, a path, "-" or none. */
export function commandOn(
  verb: VerbName,
  operand: string | undefined,
  options: OptionValues,
): string {
  const operands = operand === undefined ? [] : [operand];
  return [verb, ...operands, ...optionWords(verb, options)].map(quote).join(" ");
}

export function optionWords(verb: VerbName, options: OptionValues): string[] {
  return Object.entries(options).flatMap(([key, value]) => {
    const flag = flagOf(key);
    const option = findOption(verb, flag)?.[1];
    if (value === undefined || value === null || (Array.isArray(value) && value.length === 0))
      return [];
    if (typeof value === "boolean" && !option?.value) return value ? [flag] : [];
    const texts = option?.many ? [value].flat().map(String) : [valueText(key, value)];
    return texts.flatMap((text) => (text.startsWith("--") ? [`${flag}=${text}`] : [flag, text]));
  });
}

function valueText(key: string, value: Scalar | readonly Scalar[]): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "object") return String(value);
  const isRun = value.every((item, index) => item === Number(value[0]) + index);
  return key === "k" && isRun ? `${value[0]}..${value.at(-1)}` : value.join(",");
}
