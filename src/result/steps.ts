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
  /** It changes the data, so `groups` should make its choices again. */
  readonly afresh?: boolean;
}

export interface Invocation {
  readonly verb: string;
  readonly options: TypedOptions;
}

/** What the tab looks for: groups, or the clusters of the paper's objective. */
export const TAB_VERBS = { groups: "Groups", cluster: "Paper's objective" };
export type TabVerb = keyof typeof TAB_VERBS;

export interface TabForm extends Invocation {
  readonly verb: TabVerb;
}

/** What belongs to one search, and would fix or overwrite the answer of the next. */
const OF_ONE_SEARCH: Changes = {
  clusters: false,
  start: false,
  certificate: false,
  "group-names": false,
};

/** What only some objectives take, and so must go when another is chosen. */
export const OF_ONE_OBJECTIVE: Changes = { side: false, resolution: false, shuffles: false };
/** By how much each step raises modularity's resolution. */
const FINER = 1.5;

export function changed(options: TypedOptions, changes: Changes): TypedOptions {
  const entries = Object.entries({ ...options, ...changes });
  return Object.fromEntries(entries.flatMap(([name, value]) => (value ? [[name, value]] : [])));
}

/** Whether it looks for groups, and not for the clusters of the paper. */
function seeksGroups({ verb, options }: Invocation): boolean {
  return verb === "groups" || (options.objective ?? "agreements") !== "agreements";
}

function afterStep(before: Invocation, step: Step): Invocation {
  // A result of `groups` carries the `cluster` command that it chose.
  const rechooses = step.afresh && seeksGroups(before) && "evidence" in before.options;
  const leadsToGroups = rechooses || (before.verb !== "cluster" && seeksGroups(before));
  const verb = step.verb ?? (leadsToGroups ? "groups" : "cluster");
  const dropped = { ...OF_ONE_SEARCH, ...(rechooses && { k: false, evidence: false }) };
  return { verb, options: changed(before.options, { ...dropped, ...step.changes }) };
}

/**
 * A step in the tab, from the result that `command` gave. It changes the user's own options, so
 * that `groups` goes on choosing the rest. On the same data, the objective stays the one on show.
 */
export function formAfter(form: Invocation, step: Step, command: string): Invocation {
  const shown = invocationOf(command);
  if (step.verb) return afterStep(shown, step);
  const { objective = false } = shown.options;
  const settled: Changes = form.verb === "groups" && !step.afresh ? { objective } : {};
  return { verb: form.verb, options: changed(form.options, { ...settled, ...step.changes }) };
}

/** The same reading and limits, for the tab's other verb. */
export function switched({ options }: Invocation, verb: TabVerb): TabForm {
  return {
    verb,
    options: changed(options, { ...OF_ONE_OBJECTIVE, objective: false, evidence: false }),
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

function rewritten(command: string, change: (before: Invocation) => Invocation): string {
  const { source, ...before } = invocationOf(command);
  const { verb, options } = change(before);
  const earlierLines = command.slice(0, command.lastIndexOf("\n") + 1);
  return `${earlierLines}${verb} ${quote(source)} ${optionsText(options)}`.trimEnd();
}

export function commandAfter(command: string, step: Step): string {
  return rewritten(command, (before) => afterStep(before, step));
}

export function commandWithOptions(command: string, changes: Changes): string {
  return rewritten(command, ({ verb, options }) => ({ verb, options: changed(options, changes) }));
}

/** The `--k` that the result uses up. The unmatched of each side count as a cluster. */
function limitOf({ clustering }: Summary): number {
  if (!clustering) return 0;
  const { clusters, unmatched, k = Infinity } = clustering;
  return Math.min(k, clusters + SIDES.filter((side) => unmatched[side] > 0).length);
}

/** Whether more groups were allowed than were found, so that a higher `--k` would change nothing. */
export function isLimitSlack({ clustering }: Summary): boolean {
  return clustering?.method !== undefined && clustering.clusters < (clustering.k ?? Infinity);
}

/** Where a higher limit would not help, it asks in a way that does. The paper's objective has none. */
export function moreGroups(summary: Summary): Step | undefined {
  const { objective, side, clusters = 0, k = 0 } = summary.clustering ?? {};
  const label = "More groups";
  const higher = { label, changes: { k: String(Math.max(limitOf(summary), k) + 1) } };
  if (!isLimitSlack(summary) || objective === "profile") return higher;
  if (objective === "contrast") {
    const changes = {
      objective: "profile",
      side: side === "columns" && side,
      k: String(clusters + 1),
    };
    return { label: `${label}, by profile`, changes: { ...changes, exact: false, delta: false } };
  }
  if (objective !== "modularity") return limitOf(summary) === k ? higher : undefined;
  const resolution = FINER * Number(invocationOf(summary.command).options.resolution ?? 1);
  return {
    label: `${label}, at a finer resolution`,
    changes: { resolution: String(Number(resolution.toPrecision(2))), k: String(clusters + 1) },
  };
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

/** Takes back every step that kept or left out members. */
export const WHOLE_FILE: Step = {
  label: "The whole file",
  changes: Object.fromEntries(
    SIDES.flatMap((side) => [
      [`keep-${side}`, false],
      [`omit-${side}`, false],
    ]),
  ),
  afresh: true,
};

export function isPartOfFile({ options }: Invocation): boolean {
  return Object.keys(WHOLE_FILE.changes).some((name) => name in options);
}

export function keeping(label: string, selection: Selection, more: Changes = {}): Step {
  const lists = Object.entries(selection).flatMap(([side, ids]) => [
    [`keep-${side}`, ids.join()],
    [`omit-${side}`, false],
  ]);
  return { label, changes: { ...Object.fromEntries(lists), ...more }, afresh: true };
}

/** What the command has left out already stays out. */
export function leavingOut(label: string, selection: Selection, command: string): Step {
  const { options } = invocationOf(command);
  const lists = Object.entries(selection).map(([side, ids]) => {
    const before = options[`omit-${side}`];
    return [`omit-${side}`, [...(typeof before === "string" ? [before] : []), ...ids].join()];
  });
  return { label, changes: Object.fromEntries(lists), afresh: true };
}
