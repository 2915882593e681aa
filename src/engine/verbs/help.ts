import { READING } from "../../formats/reader-options";
import { optionList, termList, usage } from "../../language/usage";
import type { Option } from "../../language/option";
import type { Command } from "../../language/syntax";
import { defineVerb, findVerb, verbsFor } from "../../language/verb";
import type { Place, Verb, Verbs } from "../../language/verb";
import type { Context } from "../session/context";

export const HELP = defineVerb({
  name: "help",
  summary: "Lists the verbs, or one verb's options.",
  operand: "[VERB]",
  options: {},
  example: "help cluster",
});

export async function perform({ operand }: Command, context: Context): Promise<void> {
  context.say(helpText(context.verbs, context.place, operand?.text));
}

/** A verb's own options, and those for reading, which every verb with a source shares. */
export function optionSections(verb: Verb): Record<"own" | "reading", [string, Option][]> {
  const entries = Object.entries(verb.options);
  return {
    own: entries.filter(([key]) => !(key in READING)),
    reading: entries.filter(([key]) => key in READING),
  };
}

export function helpText(verbs: Verbs, place: Place, topic?: string): string {
  const prompt = place === "terminal" ? "bicluster " : "";
  const verb = findVerb(verbs, topic);
  if (!verb) return overview(verbsFor(verbs, place), place, prompt);
  const { own, reading } = optionSections(verb);
  const section = (title: string, entries: [string, Option][]): string[] =>
    entries.length > 0 ? [`${title}:\n${optionList(entries)}`] : [];
  return [
    `Usage: ${prompt}${usage(verb)}`,
    verb.summary,
    ...section("Options", own),
    ...section("Reading (detected unless given)", reading),
    `Example:\n  ${prompt}${verb.example}`,
  ].join("\n\n");
}

function overview(verbs: Verbs, place: Place, prompt: string): string {
  const source =
    place === "terminal"
      ? "A SOURCE is a file, a 10x folder, or - for standard input."
      : "A SOURCE is a name, or a path from the notebook's folder. A pasted table is clustered as it stands.";
  const first = verbs.find(({ makes }) => makes === "result") ?? HELP;
  return [
    "Bicluster finds the groups in a table of likes and dislikes.",
    `Usage: ${prompt || "[NAME =] "}VERB [SOURCE] [options]`,
    termList(verbs.map(({ name, summary }) => [name, summary])),
    source,
    `Try:\n  ${prompt}${first.example}\n  ${prompt}${HELP.example}`,
  ].join("\n\n");
}
