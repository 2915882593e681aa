/** Going on from a result: each step is a change to the command that gave it. */
import { flagWith, quote } from "../language/quoting";
import type { Parsed } from "../language/syntax";
import { splitWords } from "../language/words";
import type { Summary, TypedOptions } from "./schema";
import { SIDES, type Side } from "../core/model/sides";

/** Options to set, by their names without dashes. `false` takes one away. */
export type Changes = Readonly<Record<string, string | boolean>>;

export interface Step {
  /** What it does, as a history of runs lists it. */
  readonly label: string;
  readonly verb?: string;
  readonly changes: Changes;
}

export interface Invocation {
  readonly verb: string;
  readonly options: TypedOptions;
}

/** What belongs to one search, and would fix or overwrite the answer of the next. */
const OF_ONE_SEARCH: Changes = { clusters: false, start: false, certificate: false };

export function changed(options: TypedOptions, changes: Changes): TypedOptions {
  const entries = Object.entries({ ...options, ...changes });
  return Object.fromEntries(entries.flatMap(([name, value]) => (value ? [[name, value]] : [])));
}

export function afterStep({ verb, options }: Invocation, step: Step): Invocation {
  const searching = verb === "groups" || verb === "cluster" ? verb : "cluster";
  return {
    verb: step.verb ?? searching,
    options: changed(options, { ...OF_ONE_SEARCH, ...step.changes }),
  };
}

/** Reads the last line of a command that a result carries. Earlier lines only make its matrix. */
export function invocationOf(command: string): Invocation & { readonly source: string } {
  const ignored: Parsed = { commands: [], tokens: [], problems: [] };
  const words = splitWords(command.slice(command.lastIndexOf("\n") + 1), 0, ignored);
  const [verb = "", source = "", ...rest] = words.map(({ text }) => text);
  const options = rest.flatMap((word, at): [string, string | true][] => {
    const [, name, attached] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    const next = rest.at(at + 1);
    return name ? [[name, attached ?? (next === undefined || next.startsWith("--") || next)]] : [];
  });
  return { verb, source, options: Object.fromEntries(options) };
}

export function optionsText(options: TypedOptions): string {
  const words = Object.entries(options).flatMap(([name, value]) =>
    value === true ? `--${name}` : flagWith(`--${name}`, value),
  );
  return words.map(quote).join(" ");
}

export function commandAfter(command: string, step: Step): string {
  const { source, ...before } = invocationOf(command);
  const { verb, options } = afterStep(before, step);
  const earlierLines = command.slice(0, command.lastIndexOf("\n") + 1);
  return `${earlierLines}${verb} ${quote(source)} ${optionsText(options)}`.trimEnd();
}

/** The `--k` that the result uses up. The unmatched of each side count as a cluster. */
function limitOf({ clustering }: Summary): number {
  if (!clustering) return 0;
  const { clusters, unmatched, k = Infinity } = clustering;
  return Math.min(k, clusters + SIDES.filter((side) => unmatched[side] > 0).length);
}

export function moreGroups(summary: Summary): Step {
  const k = Math.max(limitOf(summary), summary.clustering?.k ?? 0) + 1;
  return { label: "More groups", changes: { k: String(k) } };
}

export function fewerGroups(summary: Summary): Step | undefined {
  const k = Math.min(limitOf(summary) - 1, (summary.clustering?.clusters ?? 0) - 1);
  return k < 1 ? undefined : { label: "Fewer groups", changes: { k: String(k) } };
}

export function fitAgainstK(summary: Summary): Step {
  const unswept = ["evidence", "shuffles", "exact", "delta", "epsilon", "restarts"];
  const k = `1..${Math.min(Math.max(limitOf(summary) + 3, 8), 20)}`;
  const changes = { ...Object.fromEntries(unswept.map((name) => [name, false])), k };
  return { label: "Fit against k", verb: "sweep", changes };
}

export const TEST_AGAINST_CHANCE: Step = {
  label: "Test against chance",
  changes: { evidence: true },
};

/** The ids of some rows, some columns, or both. */
export type Selection = Partial<Record<Side, readonly string[]>>;

export function keeping(label: string, selection: Selection, more: Changes = {}): Step {
  const lists = Object.entries(selection).flatMap(([side, ids]) => [
    [`keep-${side}`, ids.join()],
    [`omit-${side}`, false],
  ]);
  return { label, changes: { ...Object.fromEntries(lists), ...more } };
}

/** What the command has left out already stays out. */
export function leavingOut(label: string, selection: Selection, command: string): Step {
  const { options } = invocationOf(command);
  const lists = Object.entries(selection).map(([side, ids]) => {
    const before = options[`omit-${side}`];
    return [`omit-${side}`, [...(typeof before === "string" ? [before] : []), ...ids].join()];
  });
  return { label, changes: Object.fromEntries(lists) };
}
