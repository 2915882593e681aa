/** What an editor shows while a cell is typed. Offsets count UTF-16 units, as VS Code's do. */
import { optionMeaning, optionUsage, usage } from "./help";
import { flagOf, type Option } from "./options";
import { parseCell } from "./parse";
import type { Problem, Span, Token } from "./syntax";
import { findOption, isVerb, VERB_NAMES, VERBS, verbsFor, type Verb, type VerbName } from "./verbs";
import { NAMING } from "./words";

export interface Suggestion {
  readonly kind: "verb" | "option" | "value" | "name";
  readonly label: string;
  readonly detail?: string;
}

/** The span is the text that a suggestion replaces. */
export interface Completion extends Span {
  readonly suggestions: readonly Suggestion[];
  /** Where a path fits too: as much of it as is typed, without quotes. `quote` what you insert. */
  readonly path?: string;
}

export interface Hover extends Span {
  readonly markdown: string;
}

/** In the order of the text. None crosses a line, and pasted tables have none. */
export function highlight(cell: string): Token[] {
  return parseCell(cell).tokens;
}

export function diagnose(cell: string): Problem[] {
  return parseCell(cell).problems;
}

/** The names that a cell defines, whether or not it has run. */
export function namesIn(cell: string): string[] {
  return highlight(cell).flatMap(({ kind, text }) => (kind === "name" ? [text] : []));
}

export function hover(cell: string, offset: number): Hover | undefined {
  const tokens = tokensUpTo(cell, highlight(cell), offset);
  const token = tokens.at(-1);
  const verb = verbOf(tokens);
  if (!token || !verb || token.end < offset) return undefined;
  const { start, end } = token;
  if (token.kind === "verb") {
    const { summary, example } = VERBS[verb];
    return { start, end, markdown: `\`${usage(verb)}\`\n\n${summary}\n\nExample: \`${example}\`` };
  }
  const entry = token.kind === "option" ? findOption(verb, token.text) : undefined;
  if (!entry) return undefined;
  return { start, end, markdown: `\`${optionUsage(...entry)}\`\n\n${optionMeaning(entry[1])}` };
}

/** `names` are those of the kernel and of other cells. */
export function complete(cell: string, offset: number, names: readonly string[]): Completion {
  const parsed = parseCell(cell);
  const tokens = tokensUpTo(cell, parsed.tokens, offset);
  const typing = tokens.at(-1)?.kind !== "name" && (tokens.at(-1)?.end ?? -1) >= offset;
  const current = typing ? tokens.pop() : undefined;
  const span = { start: current?.start ?? offset, end: current?.end ?? offset };
  const verb = verbOf(tokens);
  const inTable = parsed.commands.some(
    (one) => one.pasted && one.start <= offset && offset <= one.end,
  );
  if (current?.kind === "comment" || inTable) return { ...span, suggestions: [] };
  if (!verb) return completeVerb(cell, offset);

  const known = [...new Set([...names, ...namesIn(cell.slice(0, lineStart(cell, offset)))])];
  const named = known.map((label): Suggestion => ({ kind: "name", label }));
  const path = current?.text ?? "";
  const last = tokens[tokens.length - 1];
  const [key, option] = (last.kind === "option" && findOption(verb, last.text)) || [];
  if (option?.value?.isPath) return { ...span, suggestions: key === "out" ? [] : named, path };
  if (option?.value) {
    const suggestions = option.value.choices?.map((label) => ({ kind: "value" as const, label }));
    return {
      ...span,
      start: span.start + path.lastIndexOf(",") + 1,
      suggestions: suggestions ?? [],
    };
  }

  const { operand }: Verb = VERBS[verb];
  const hasOperand = !operand || tokens.some(({ kind }) => kind === "source");
  if (hasOperand || path.startsWith("-")) return { ...span, suggestions: unused(verb, tokens) };
  if (operand === "[VERB]") return { ...span, suggestions: VERB_NAMES.map(suggestVerb) };
  return { ...span, suggestions: named, path: operand === "NAME" ? undefined : path };
}

function completeVerb(cell: string, offset: number): Completion {
  const typed = cell.slice(lineStart(cell, offset), offset).replace(NAMING, "").trimStart();
  const rest = /^\w*/.exec(cell.slice(offset))?.[0] ?? "";
  const suggestions = /^\w*$/.test(typed) ? verbsFor("cell").map(suggestVerb) : [];
  return { start: offset - typed.length, end: offset + rest.length, suggestions };
}

function suggestVerb(label: VerbName): Suggestion {
  return { kind: "verb", label, detail: VERBS[label].summary };
}

function unused(verb: VerbName, tokens: Token[]): Suggestion[] {
  return Object.entries<Option>(VERBS[verb].options)
    .filter(([key, { many }]) => many || !tokens.some(({ text }) => text === flagOf(key)))
    .map(([key, option]) => ({
      kind: "option",
      label: flagOf(key),
      detail: optionMeaning(option),
    }));
}

/** The tokens of the line at `offset` that start no later than it. */
function tokensUpTo(cell: string, tokens: Token[], offset: number): Token[] {
  const first = lineStart(cell, offset);
  return tokens.filter(({ start }) => start >= first && start <= offset);
}

function lineStart(cell: string, offset: number): number {
  return cell.slice(0, offset).lastIndexOf("\n") + 1;
}

function verbOf(tokens: Token[]): VerbName | undefined {
  const text = tokens.find(({ kind }) => kind === "verb")?.text;
  return isVerb(text) ? text : undefined;
}
