/** One command, from the words of a cell's line or of a terminal. */
import { closest, distance } from "fastest-levenshtein";
import { conflicts } from "./conflicts";
import { flagOf, type Option } from "./options";
import type { Command, Parsed, Span, Word } from "./syntax";
import { inWords } from "./values";
import { findOption, isVerb, VERB_NAMES, VERBS, verbsFor } from "./verbs";
import type { Place, Verb, VerbName } from "./verbs";

type Complain = (span: Span, message: string) => void;

/** Adds the command that `words` spell, with its tokens and problems, to `parsed`. */
export function parseCommand(words: Word[], place: Place, parsed: Parsed, name?: Word): void {
  const complain: Complain = ({ start, end }, message) =>
    void parsed.problems.push({ start, end, message });
  const [first, ...rest] = words;
  const span = { start: (name ?? first).start, end: words[words.length - 1].end };
  if (!isVerb(first.text)) return complain(first, unknownVerb(first.text, place));
  const verb: Verb = VERBS[first.text];
  parsed.tokens.push({ ...first, kind: "verb" });
  if (rest.some(({ text }) => text === "--help" || text === "-h")) {
    return void parsed.commands.push({ ...span, verb: "help", operand: first, options: {} });
  }
  if (verb.only && verb.only !== place) complain(first, MISPLACED[verb.only](first.text));
  if (name && verb.valueless) complain(name, `${first.text} makes nothing to name.`);

  const known = parsed.problems.length;
  const { operands, options, spans } = takeOptions(first.text, rest, parsed, complain);
  const [operand] = operands;
  const command = { ...span, name: name?.text, verb: first.text, operand, options } as Command;
  parsed.commands.push(command);
  // A misspelt option leaves its value behind as an operand: one message is enough.
  if (parsed.problems.length > known) return;
  checkOperands(first, operands, place, complain);
  for (const [key, message] of conflicts(command)) complain(spans.get(key) ?? first, message);
}

const MISPLACED: Record<Place, (verb: string) => string> = {
  cell: (verb) => `${verb} works only in a notebook's cells. In a terminal, use --out FILE.`,
  terminal: (verb) => `${verb} works only in a terminal: bicluster ${verb} NOTEBOOK.`,
};

function takeOptions(
  verb: VerbName,
  words: Word[],
  parsed: Parsed,
  complain: Complain,
): { operands: Word[]; options: Record<string, unknown>; spans: Map<string, Span> } {
  const operands: Word[] = [];
  const options: Record<string, unknown> = {};
  const spans = new Map<string, Span>();
  const waiting = [...words];
  for (let word = waiting.shift(); word; word = waiting.shift()) {
    if (!/^-(-|[a-z]$)/i.test(word.text)) {
      operands.push(word);
      parsed.tokens.push({ ...word, kind: "source" });
      continue;
    }
    const [flag, ...values] = splitAtEquals(word);
    const [key, option] = findOption(verb, flag.text) ?? [];
    parsed.tokens.push({ ...flag, kind: "option" });
    if (!key || !option) {
      complain(flag, unknownOption(verb, flag.text));
      continue;
    }
    const most = !option.value ? 0 : option.many === "spread" ? Infinity : 1;
    while (values.length < most && waiting[0] && !/^--[a-z]/i.test(waiting[0].text)) {
      values.push(...waiting.splice(0, 1));
    }
    for (const value of values) parsed.tokens.push({ ...value, kind: "value" });
    if (key in options && !option.many) complain(flag, `${flag.text} is given twice. Keep one.`);
    const taken = parseValues(option, flag, values, complain);
    options[key] = option.many ? [options[key] ?? [], taken].flat() : taken[0];
    spans.set(key, flag);
  }
  return { operands, options, spans };
}

function splitAtEquals(word: Word): Word[] {
  const at = word.text.indexOf("=");
  if (at < 0) return [word];
  return [
    { text: word.text.slice(0, at), start: word.start, end: word.start + at },
    { text: word.text.slice(at + 1), start: word.start + at + 1, end: word.end },
  ];
}

function parseValues(option: Option, flag: Word, words: Word[], complain: Complain): unknown[] {
  const kind = option.value;
  if (!kind) {
    if (words[0]) complain(words[0], `${flag.text} takes no value.`);
    return [true];
  }
  if (!words[0]) complain(flag, `${flag.text} needs a value: ${kind.expects}.`);
  return words.map((word) => {
    const value = kind.parse(word.text);
    if (value === undefined) {
      complain(word, `${flag.text} takes ${kind.expects}, not "${word.text}".`);
    }
    return value;
  });
}

function checkOperands(verb: Word, operands: Word[], place: Place, complain: Complain): void {
  const { operand, example }: Verb = VERBS[verb.text as VerbName];
  const extra = operands[operand ? 1 : 0];
  if (extra) {
    const advice = operand
      ? "Quote a path that holds spaces, and put no space in a list."
      : `Try: ${example}`;
    complain(extra, `${verb.text} did not expect "${extra.text}". ${advice}`);
  } else if (operands[0] ? operands[0].text === "" : operand && !operand.startsWith("[")) {
    complain(verb, `${verb.text} needs a ${operand?.replace(/\W/g, "")}, as in: ${example}`);
  } else if (operand === "[VERB]" && operands[0] && !isVerb(operands[0].text)) {
    complain(operands[0], unknownVerb(operands[0].text, place));
  }
}

/** " Did you mean …?", or nothing if no candidate is close. */
export function didYouMean(text: string, candidates: readonly string[]): string {
  const lowered = candidates.map((candidate) => candidate.toLowerCase());
  const guess = closest(text.toLowerCase(), lowered) ?? "";
  const slips = Math.min(2, Math.ceil(guess.replace("--", "").length / 2));
  const isNear = guess && distance(text.toLowerCase(), guess) <= slips;
  return isNear ? ` Did you mean ${candidates[lowered.indexOf(guess)]}?` : "";
}

function unknownVerb(text: string, place: Place): string {
  const verbs = verbsFor(place);
  const start = /[./\\]/.test(text) ? " To cluster a file, put cluster before it." : "";
  const advice = didYouMean(text, verbs) || start || ` Use ${inWords(verbs)}.`;
  return `"${text}" is not a verb.${advice}`;
}

function unknownOption(verb: VerbName, flag: string): string {
  const owners = VERB_NAMES.filter((other) => findOption(other, flag));
  const flags = Object.keys(VERBS[verb].options).map(flagOf);
  const advice = owners[0] ? ` It goes with ${inWords(owners)}.` : didYouMean(flag, flags);
  return `${verb} has no option ${flag}.${advice || ` For its options, run: help ${verb}`}`;
}
