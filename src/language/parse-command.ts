/** One command, from the words of a cell's line or of a terminal. */
import { conflictsAmong, type Conflict } from "./conflicts";
import { didYouMean } from "./did-you-mean";
import { findOption, flagOf, type Option } from "./option";
import type { Command, Parsed, TextRange, Word } from "./syntax";
import { inWords } from "./value-types";
import { findVerb, verbsFor, type Place, type Verb, type Verbs } from "./verb";

interface Grammar {
  readonly verbs: Verbs;
  readonly place: Place;
}

type Complain = (span: TextRange, message: string) => void;

/** Adds the command that `words` spell, with its tokens and problems, to `parsed`. */
export function parseCommand(words: Word[], grammar: Grammar, parsed: Parsed, name?: Word): void {
  const complain = complaining(parsed);
  const [first, ...rest] = words;
  const span = { start: (name ?? first).start, end: words[words.length - 1].end };
  const verb = findVerb(grammar.verbs, first.text);
  if (!verb) return complain(first, unknownVerb(first.text, grammar));
  parsed.tokens.push({ ...first, kind: "verb" });
  if (rest.some(({ text }) => text === "--help" || text === "-h")) {
    return void parsed.commands.push({ ...span, verb: "help", operand: first, options: {} });
  }
  if (verb.only && verb.only !== grammar.place) complain(first, MISPLACED[verb.only](verb));
  if (name && !verb.makes) complain(name, `${verb.name} makes nothing to name.`);

  const known = parsed.problems.length;
  const { operands, options, spans } = takeOptions(verb, rest, grammar.verbs, parsed);
  const command = { ...span, name: name?.text, verb: verb.name, operand: operands[0], options };
  parsed.commands.push(command);
  // A misspelt option leaves its value behind as an operand: one message is enough.
  if (parsed.problems.length > known) return;
  checkOperands(verb, operands, grammar, (at, message) => complain(at ?? first, message));
  for (const [key, message] of conflicts(verb, command)) complain(spans.get(key) ?? first, message);
}

function complaining({ problems }: Parsed): Complain {
  return ({ start, end }, message) => void problems.push({ start, end, message });
}

const MISPLACED: Record<Place, (verb: Verb) => string> = {
  cell: ({ name }) => `${name} works only in a notebook's cells. In a terminal, use --out FILE.`,
  terminal: ({ name, operand }) =>
    `${name} works only in a terminal: bicluster ${name} ${operand}.`,
};

function conflicts(verb: Verb, { operand, options }: Command): Conflict[] {
  const lacking = Object.entries(verb.options)
    .filter(([key, { required }]) => required && !(key in options))
    .map(([key, { summary }]): Conflict => [key, `${verb.name} needs ${flagOf(key)}: ${summary}.`]);
  return [
    ...lacking,
    ...conflictsAmong(verb.options, options, verb.inForce?.(options)),
    ...(verb.conflicts?.(options, operand?.text) ?? []),
  ];
}

function takeOptions(
  verb: Verb,
  words: Word[],
  verbs: Verbs,
  parsed: Parsed,
): { operands: Word[]; options: Record<string, unknown>; spans: Map<string, TextRange> } {
  const complain = complaining(parsed);
  const operands: Word[] = [];
  const options: Record<string, unknown> = {};
  const spans = new Map<string, TextRange>();
  const waiting = [...words];
  for (let word = waiting.shift(); word; word = waiting.shift()) {
    if (!/^-(-|[a-z]$)/i.test(word.text)) {
      operands.push(word);
      parsed.tokens.push({ ...word, kind: "source" });
      continue;
    }
    const [flag, ...values] = splitAtEquals(word);
    const [key, option] = findOption(verb.options, flag.text) ?? [];
    parsed.tokens.push({ ...flag, kind: "option" });
    if (!key || !option) {
      complain(flag, unknownOption(verb, flag.text, verbs));
      continue;
    }
    const most = !option.value ? 0 : option.many === "spread" ? Infinity : 1;
    while (values.length < most && isValue(waiting[0])) {
      values.push(takeValue(option, waiting));
    }
    for (const value of values) parsed.tokens.push({ ...value, kind: "value" });
    if (key in options && !option.many) complain(flag, `${flag.text} is given twice. Keep one.`);
    const taken = parseValues(option, flag, values, complain);
    options[key] = option.many ? [options[key] ?? [], taken].flat() : taken[0];
    spans.set(key, flag);
  }
  return { operands, options, spans };
}

function isValue(word: Word | undefined): boolean {
  return word !== undefined && !/^--[a-z]/i.test(word.text);
}

/** A list goes on past a space that follows a comma. */
function takeValue({ value: kind }: Option, waiting: Word[]): Word {
  let [value] = waiting.splice(0, 1);
  while (kind?.item && value.text.endsWith(",") && isValue(waiting[0])) {
    const [next] = waiting.splice(0, 1);
    value = { text: `${value.text} ${next.text}`, start: value.start, end: next.end };
  }
  return value;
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

function checkOperands(
  { name, operand, operandChoices: choices, example }: Verb,
  operands: Word[],
  grammar: Grammar,
  complain: (word: Word | undefined, message: string) => void,
): void {
  const [given] = operands;
  const extra = operands[operand ? 1 : 0];
  if (extra) {
    const advice = operand ? "Quote a path or a value that holds spaces." : `Try: ${example}`;
    complain(extra, `${name} did not expect "${extra.text}". ${advice}`);
  } else if (choices && !choices.includes(given?.text)) {
    complain(given, `${name} needs ${inWords(choices)}, as in: ${example}`);
  } else if (given ? given.text === "" : operand && !operand.startsWith("[")) {
    complain(undefined, `${name} needs a ${operand?.replace(/\W/g, "")}, as in: ${example}`);
  } else if (operand === "[VERB]" && given && !findVerb(grammar.verbs, given.text)) {
    complain(given, unknownVerb(given.text, grammar));
  }
}

function unknownVerb(text: string, { verbs, place }: Grammar): string {
  const names = verbsFor(verbs, place).map(({ name }) => name);
  const start = /[./\\]/.test(text) ? " To find the groups in a file, put groups before it." : "";
  const advice = didYouMean(text, names) || start || ` Use ${inWords(names)}.`;
  return `"${text}" is not a verb.${advice}`;
}

function unknownOption(verb: Verb, flag: string, verbs: Verbs): string {
  const owners = verbs.filter(({ options }) => findOption(options, flag)).map(({ name }) => name);
  const flags = Object.keys(verb.options).map(flagOf);
  const advice = owners[0] ? ` It goes with ${inWords(owners)}.` : didYouMean(flag, flags);
  return `${verb.name} has no option ${flag}.${advice || ` For its options, run: help ${verb.name}`}`;
}
