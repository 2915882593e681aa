/** Options that are each valid, but not together. None is ever silently ignored. */
import { flagOf, type Condition, type OptionGroup } from "./option";
import { inWords } from "./value-types";

/** The key of the option at fault, and what to tell the user. */
export type Conflict = [key: string, message: string];

/**
 * For each option that a condition may name, its values in this command and the flag that sets
 * them. There can be several, as when methods are compared.
 */
export type InForce = Readonly<
  Record<string, { readonly flag: string; readonly values: readonly string[] } | undefined>
>;

export function conflictsAmong(group: OptionGroup, options: object, own?: InForce): Conflict[] {
  const inForce = { ...givenOrAssumed(group, options), ...own };
  const given = Object.entries(group).filter(([key]) => key in options);
  const misplaced = given.flatMap(([key, { only = {} }]) =>
    Object.entries(only).flatMap(([other, fitting]): Conflict[] => {
      const setting = inForce[other];
      if (!setting || setting.values.some((value) => fitting.includes(value))) return [];
      const remedy = `It needs ${setting.flag} ${inWords(fitting)}.`;
      return [[key, `${flagOf(key)} does not apply to ${inWords(setting.values)}. ${remedy}`]];
    }),
  );
  const rivals = given.flatMap(([key, { notWith = {} }]) =>
    Object.entries(notWith)
      .filter(([rival, condition]) => rival in options && holds(condition, inForce))
      .map(([rival]): Conflict => {
        return [key, `${flagOf(rival)} and ${flagOf(key)} do not go together. Keep one.`];
      }),
  );
  return [...misplaced, ...rivals];
}

/** Those of the options that belong to the group, and that apply given the others. */
export function applicable<Group extends OptionGroup, Options extends object>(
  group: Group,
  options: Options,
): Pick<Options, keyof Options & keyof Group> {
  const inForce = givenOrAssumed(group, options);
  const entries = Object.entries(options).filter(
    ([key]) => key in group && holds(group[key].only ?? {}, inForce),
  );
  return Object.fromEntries(entries) as Pick<Options, keyof Options & keyof Group>;
}

function givenOrAssumed(group: OptionGroup, options: object): InForce {
  const entries = Object.entries(group).map(([key, { assumed }]) => {
    const value = (options as Record<string, unknown>)[key] ?? assumed;
    return [key, typeof value === "string" ? { flag: flagOf(key), values: [value] } : undefined];
  });
  return Object.fromEntries(entries) as InForce;
}

/** An option that is neither given nor assumed rules nothing out. */
function holds(condition: Condition, inForce: InForce): boolean {
  return Object.entries(condition).every(
    ([key, fitting]) => inForce[key]?.values.every((value) => fitting.includes(value)) ?? true,
  );
}
