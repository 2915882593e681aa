/** What an editor shows while a cell is typed. Offsets count UTF-16 units, as VS Code's do. */
import { optionMeaning, optionUsage, usage } from "./usage";
import { findOption, flagOf } from "./option";
import { parseCell } from "./parse";
import type { Problem, TextRange, Token } from "./syntax";
import { findVerb, verbsFor, type Verb, type Verbs } from "./verb";
import { NAMING } from "./words";

export interface Suggestion {
  readonly kind: "verb" | "option" | "value" | "name";
  readonly label: string;
  readonly detail?: string;
}

/** The span is the text that a suggestion replaces. */
export interface Completion extends TextRange {
  readonly suggestions: readonly Suggestion[];
  /** Where a path fits too: as much of it as is typed, without quotes. `quote` what you insert. */
  readonly path?: string;
}

export interface HoverText extends TextRange {
  readonly markdown: string;
}

/** In the order of the text. None crosses a line, and pasted tables have none. */
export function highlight(cell: string, verbs: Verbs): Token[] {
  return parseCell(cell, verbs).tokens;
}

export function diagnose(cell: string, verbs: Verbs): Problem[] {
  return parseCell(cell, verbs).problems;
}

/** The names that a cell defines, whether or not it has run. */
export function namesIn(cell: string, verbs: Verbs): string[] {
  return highlight(cell, verbs).flatMap(({ kind, text }) => (kind === "name" ? [text] : []));
}

export function hover(cell: string, offset: number, verbs: Verbs): HoverText | undefined {
  const tokens = tokensUpTo(cell, highlight(cell, verbs), offset);
  const token = tokens.at(-1);
  const verb = verbOf(tokens, verbs);
  if (!token || !verb || token.end < offset) return undefined;
  const { start, end } = token;
  if (token.kind === "verb") {
    const { summary, example } = verb;
    return { start, end, markdown: `\`${usage(verb)}\`\n\n${summary}\n\nExample: \`${example}\`` };
  }
  const entry = token.kind === "option" ? findOption(verb.options, token.text) : undefined;
  if (!entry) return undefined;
  return { start, end, markdown: `\`${optionUsage(...entry)}\`\n\n${optionMeaning(entry[1])}` };
}

/** `names` are those of the kernel and of other cells. */
export function complete(
  cell: string,
  offset: number,
  names: readonly string[],
  verbs: Verbs,
): Completion {
  const parsed = parseCell(cell, verbs);
  const tokens = tokensUpTo(cell, parsed.tokens, offset);
  const typing = tokens.at(-1)?.kind !== "name" && (tokens.at(-1)?.end ?? -1) >= offset;
  const current = typing ? tokens.pop() : undefined;
  const span = { start: current?.start ?? offset, end: current?.end ?? offset };
  const verb = verbOf(tokens, verbs);
  const inTable = parsed.commands.some(
    (one) => one.pasted && one.start <= offset && offset <= one.end,
  );
  if (current?.kind === "comment" || inTable) return { ...span, suggestions: [] };
  if (!verb) return completeVerb(cell, offset, verbs);

  const known = [...new Set([...names, ...namesIn(cell.slice(0, lineStart(cell, offset)), verbs)])];
  const named = known.map((label): Suggestion => ({ kind: "name", label }));
  const path = current?.text ?? "";
  const last = tokens[tokens.length - 1];
  const [, option] = (last.kind === "option" && findOption(verb.options, last.text)) || [];
  if (option?.value?.isPath) return { ...span, suggestions: option.writes ? [] : named, path };
  if (option?.value) {
    const suggestions = option.value.choices?.map((label) => ({ kind: "value" as const, label }));
    return {
      ...span,
      start: span.start + path.lastIndexOf(",") + 1,
      suggestions: suggestions ?? [],
    };
  }

  const { operand } = verb;
  const hasOperand = !operand || tokens.some(({ kind }) => kind === "source");
  if (hasOperand || path.startsWith("-")) return { ...span, suggestions: unused(verb, tokens) };
  if (operand === "[VERB]") return { ...span, suggestions: verbs.map(suggestVerb) };
  return { ...span, suggestions: named, path: operand === "NAME" ? undefined : path };
}

function completeVerb(cell: string, offset: number, verbs: Verbs): Completion {
  const typed = cell.slice(lineStart(cell, offset), offset).replace(NAMING, "").trimStart();
  const rest = /^\w*/.exec(cell.slice(offset))?.[0] ?? "";
  const suggestions = /^\w*$/.test(typed) ? verbsFor(verbs, "cell").map(suggestVerb) : [];
  return { start: offset - typed.length, end: offset + rest.length, suggestions };
}

function suggestVerb({ name, summary }: Verb): Suggestion {
  return { kind: "verb", label: name, detail: summary };
}

function unused(verb: Verb, tokens: Token[]): Suggestion[] {
  return Object.entries(verb.options)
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

function verbOf(tokens: Token[], verbs: Verbs): Verb | undefined {
  return findVerb(verbs, tokens.find(({ kind }) => kind === "verb")?.text);
}
