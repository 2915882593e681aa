/** Help for a terminal or a cell, from the table of verbs. */
import { flagOf, READING, type Option } from "./options";
import { inWords } from "./values";
import { VERBS, verbsFor, type Place, type Verb, type VerbName } from "./verbs";

const WIDTH = 100;

export function usage(name: VerbName): string {
  const { operand, options }: Verb = VERBS[name];
  const entries = Object.entries(options);
  const required = entries.filter(([, option]) => option.required);
  const words = [name, operand, ...required.map((entry) => optionUsage(...entry))];
  return [...words, entries.length > required.length && "[options]"].filter(Boolean).join(" ");
}

export function optionUsage(key: string, { value, many }: Option): string {
  return `${flagOf(key)}${value ? ` ${value.placeholder}` : ""}${many === "spread" ? "..." : ""}`;
}

export function optionMeaning({ summary, methods, many }: Option): string {
  const scope = methods ? `with ${inWords(methods)}: ` : "";
  return `${scope}${summary}${many === "repeated" ? "; may be repeated" : ""}`;
}

/** A verb's own options, and those for reading, which every verb with a source shares. */
export function optionGroups(name: VerbName): Record<"own" | "reading", [string, Option][]> {
  const entries = Object.entries<Option>(VERBS[name].options);
  return {
    own: entries.filter(([key]) => !(key in READING)),
    reading: entries.filter(([key]) => key in READING),
  };
}

export function helpText(place: Place, name?: VerbName): string {
  const prompt = place === "terminal" ? "bicluster " : "";
  if (!name) return overview(place, prompt);
  const { own, reading } = optionGroups(name);
  const section = (title: string, entries: [string, Option][]): string[] => {
    const rows = entries.map((entry) => [optionUsage(...entry), optionMeaning(entry[1])]);
    return rows.length > 0 ? [`${title}:\n${columns(rows)}`] : [];
  };
  return [
    `Usage: ${prompt}${usage(name)}`,
    VERBS[name].summary,
    ...section("Options", own),
    ...section("Reading (detected unless given)", reading),
    `Example:\n  ${prompt}${VERBS[name].example}`,
  ].join("\n\n");
}

function overview(place: Place, prompt: string): string {
  const source =
    place === "terminal"
      ? "A SOURCE is a file, a 10x folder, or - for standard input."
      : "A SOURCE is a name, or a path from the notebook's folder. A pasted table is clustered as it stands.";
  return [
    "Bicluster finds the groups in a table of likes and dislikes.",
    `Usage: ${prompt || "[NAME =] "}VERB [SOURCE] [options]`,
    columns(verbsFor(place).map((name) => [name, VERBS[name].summary])),
    source,
    `Try:\n  ${prompt}${VERBS.cluster.example}\n  ${prompt}${VERBS.help.example}`,
  ].join("\n\n");
}

function columns(rows: string[][]): string {
  const indent = Math.max(...rows.map(([term]) => term.length)) + 4;
  const line = new RegExp(String.raw`\S.{0,${WIDTH - indent - 1}}(?=\s|$)`, "g");
  const wrap = (text: string): string => (text.match(line) ?? []).join(`\n${" ".repeat(indent)}`);
  return rows.map(([term, meaning]) => `  ${term}`.padEnd(indent) + wrap(meaning)).join("\n");
}
