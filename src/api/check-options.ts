import { InputError } from "../core/errors";
import { READING } from "../formats/reader-options";
import { conflictsAmong } from "../language/conflicts";
import { flagOf, type Option, type OptionGroup, type Values } from "../language/option";
import type { ValueType } from "../language/value-types";

/** Holds a caller's options to their entries, as a command's are held. Null means not given. */
export function checkOptions<Group extends OptionGroup>(
  group: Group,
  options: object,
): Values<Group> {
  const checked: Record<string, unknown> = {};
  for (const [key, given] of Object.entries(options)) {
    if (!Object.hasOwn(group, key)) {
      if (Object.hasOwn(READING, key)) throw new InputError(`Give "${key}" to read().`);
      throw new InputError(`There is no option "${key}" here. See the package's types.`);
    }
    if (!isLeftOut(group[key], given)) checked[key] = checkValue(key, group[key], given);
  }
  const [conflict] = conflictsAmong(group, checked);
  if (conflict) throw new InputError(conflict[1]);
  return checked as Values<Group>;
}

function isLeftOut({ value }: Option, given: unknown): boolean {
  if (Array.isArray(given)) return given.length === 0;
  return given === undefined || given === null || (given === false && !value);
}

function checkValue(key: string, { value: kind }: Option, given: unknown): unknown {
  const value = kind ? valueFrom(kind, given) : given === true || undefined;
  if (value !== undefined) return value;
  const expects = kind?.expects ?? "true or false";
  throw new InputError(`${flagOf(key)} takes ${expects}, not "${String(given)}".`);
}

function valueFrom(kind: ValueType<unknown>, given: unknown): unknown {
  const { item } = kind;
  if (item && Array.isArray(given)) {
    const values = given.map((one) => valueFrom(item, one));
    return values.includes(undefined) ? undefined : values;
  }
  if (typeof given === "boolean") return kind.parse(given ? "yes" : "no");
  return typeof given === "object" ? undefined : kind.parse(String(given));
}
