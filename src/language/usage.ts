/** Verbs and options in words, for help, hover and the reference page. */
import { flagOf, type Option } from "./option";
import { inWords } from "./value-types";
import type { Verb } from "./verb";

const WIDTH = 100;

export function usage({ name, operand, options }: Verb): string {
  const entries = Object.entries(options);
  const required = entries.filter(([, option]) => option.required);
  const words = [name, operand, ...required.map((entry) => optionUsage(...entry))];
  return [...words, entries.length > required.length && "[options]"].filter(Boolean).join(" ");
}

export function optionUsage(key: string, { value, many }: Option): string {
  return `${flagOf(key)}${value ? ` ${value.placeholder}` : ""}${many === "spread" ? "..." : ""}`;
}

export function optionMeaning({ summary, only = {}, many }: Option): string {
  const conditions = Object.values(only).map(inWords);
  const scope = conditions.length > 0 ? `with ${conditions.join(", and ")}: ` : "";
  return `${scope}${summary}${many === "repeated" ? "; may be repeated" : ""}`;
}

export function optionList(entries: [string, Option][]): string {
  return termList(entries.map((entry) => [optionUsage(...entry), optionMeaning(entry[1])]));
}

/** Terms and their meanings in two columns, wrapped. */
export function termList(rows: [term: string, meaning: string][]): string {
  const indent = rows.reduce((widest, [term]) => Math.max(widest, term.length), 0) + 4;
  const line = new RegExp(String.raw`\S.{0,${WIDTH - indent - 1}}(?=\s|$)`, "g");
  const wrap = (text: string): string => (text.match(line) ?? []).join(`\n${" ".repeat(indent)}`);
  return rows.map(([term, meaning]) => `  ${term}`.padEnd(indent) + wrap(meaning)).join("\n");
}
