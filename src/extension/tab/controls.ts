/** The tab's form, made from the table of commands. */
import { CLUSTER } from "../../engine/verbs/cluster";
import { GROUPS } from "../../engine/verbs/groups";
import { READING } from "../../formats/reader-options";
import { optionWords, type GivenOptions } from "../../language/command-line";
import { flagOf, type Option } from "../../language/option";
import type { Control } from "../../render/protocol";
import type { TypedOptions } from "../../result/schema";
import type { TabVerb } from "../../result/steps";

export function controlsFor(verb: TabVerb, defaultEffort = 1): Control[] {
  const { options } = verb === "groups" ? GROUPS : CLUSTER;
  const searching = Object.entries<Option>(options).flatMap(([key, option]) => {
    const placeholder = key === "effort" ? String(defaultEffort) : option.inForm;
    return placeholder ? { ...control(key, option, "search"), placeholder } : [];
  });
  const reading = Object.entries<Option>(READING);
  return [...searching, ...reading.map(([key, option]) => control(key, option, "reading"))];
}

function control(key: string, { summary, value }: Option, group: Control["group"]): Control {
  const common = { name: flagOf(key).slice("--".length), help: summary, group };
  if (!value) return { ...common, input: "flag" };
  const { choices, placeholder } = value;
  const takesNothingElse = choices && placeholder === choices.join("|");
  return takesNothingElse
    ? { ...common, input: choices }
    : { ...common, input: "text", suggestions: choices };
}

/** Options in the form's terms: by their names without dashes, with their values as typed. */
export function asFormValues(options: GivenOptions): TypedOptions {
  return Object.fromEntries(
    Object.entries(options).flatMap(([key, value]) => {
      const words = optionWords(CLUSTER.options, { [key]: value });
      if (words.length === 0) return [];
      const [flag, attached] = words[0].split(/=(.*)/s);
      return [[flag.slice("--".length), words[1] ?? attached ?? true]];
    }),
  );
}
