/** What an option is. Each is declared beside the code that it steers: `rowInfo` is `--row-info`. */
import type { ValueType } from "./value-types";

/** Other options by key, each with some of its values: `{ method: ["best", "bilinear"] }`. */
export type Condition = Readonly<Record<string, readonly string[]>>;

export const ALWAYS: Condition = {};

export interface Option {
  /** For help, hover, the tab's form, the reference page and the library's types. */
  readonly summary: string;
  /** Without one, the option is a flag. */
  readonly value?: ValueType<unknown>;
  /** "repeated": the option may come again. "spread": it may also take several words at once. */
  readonly many?: "repeated" | "spread";
  readonly required?: true;
  /** What a `Condition` on this option takes it to be, when it is not given. */
  readonly assumed?: string;
  /** It is refused unless this holds, so that it is never silently ignored. */
  readonly only?: Condition;
  /** Options that settle the same thing, each with the condition under which it does. */
  readonly notWith?: Readonly<Record<string, Condition>>;
  /** It never changes the answer, so a result's command leaves it out. */
  readonly incidental?: true;
  /** Its path is written. Any other option's path is read, and so is never replaced. */
  readonly writes?: true;
  /** The tab shows it beside Run, with this text while it is empty. */
  readonly inForm?: string;
}

export type OptionGroup = Readonly<Record<string, Option>>;

type ValueOf<Entry> = Entry extends { value: ValueType<infer Value> }
  ? Entry extends { many: string }
    ? readonly Value[]
    : Value
  : "value" extends keyof Entry
    ? unknown
    : boolean;

/** A group's options once they are checked. */
export type Values<Group> = { readonly [Key in keyof Group]?: ValueOf<Group[Key]> };

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** The key and the entry of an option, from a word such as `--row-info`. */
export function findOption(group: OptionGroup, flag: string): [string, Option] | undefined {
  return Object.entries(group).find(([key]) => flagOf(key) === flag);
}

/** Those of `options` that belong to `group`. */
export function pick<Options extends object, Group extends object>(
  options: Options,
  group: Group,
): Pick<Options, keyof Options & keyof Group> {
  const entries = Object.entries(options).filter(([key]) => key in group);
  return Object.fromEntries(entries) as Pick<Options, keyof Options & keyof Group>;
}
