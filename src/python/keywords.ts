/** A Python call's keywords as a checked command. */
import { refusal } from "../engine/failure";
import { optionWords, type GivenOptions } from "../language/command-line";
import { didYouMean } from "../language/did-you-mean";
import { findOption, flagOf } from "../language/option";
import { parseArguments } from "../language/parse";
import type { Command } from "../language/syntax";
import type { Verb } from "../language/verb";
import { VERBS } from "../engine/verbs";
import { exists, locate } from "../node/files/paths";

/** `keywords` are spelt as in Python, such as `row_info`. */
export function commandFrom(verb: Verb, operand: string, keywords: GivenOptions): Command {
  const options = Object.entries(keywords).map(([keyword, value]) =>
    optionFrom(verb, keyword, value),
  );
  const words = [
    verb.name,
    operand.startsWith("-") ? `./${operand}` : operand,
    ...optionWords(verb.options, Object.fromEntries(options)),
  ];
  const { commands, problems } = parseArguments(words, VERBS, verb.only);
  if (problems[0]) throw refusal(problems[0].message);
  return commands[0];
}

/** Data from memory lies in a folder of its own, so options' paths are made to start at Python's. */
function optionFrom(
  verb: Verb,
  keyword: string,
  value: GivenOptions[string],
): [string, GivenOptions[string]] {
  const name = keyword.replaceAll("_", "-");
  const option = findOption(verb.options, `--${name}`)?.[1];
  if (!option || name === "json") {
    throw refusal(`There is no option ${keyword}.${didYouMean(keyword, keywordsOf(verb))}`);
  }
  if (!option.value?.isPath || value === undefined) return [name, value];
  const paths = [value].flat().map((given) => {
    const place = locate(String(given), process.cwd());
    // What is no file may be an annotation's name, as for `against`.
    return option.writes || exists(place) ? place.path : place.name;
  });
  return [name, paths];
}

function keywordsOf(verb: Verb): string[] {
  const keys = Object.keys(verb.options).filter((key) => key !== "json");
  return keys.map((key) => flagOf(key).slice("--".length).replaceAll("-", "_"));
}
