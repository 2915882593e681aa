/** The options that a notice suggests, read from its words, so that a view can offer each as a button. */
import { findOption, type OptionGroup } from "../language/option";
import type { Summary, TypedOptions } from "./schema";

/** Quoted text of the user's, which suggests nothing, or else an option and the word after it. */
const MENTION =
  /"(?:[^"\\]|\\.)*"|(?<![\w-])--([a-z][a-z-]*)(?:[ =](?!--)((?:[^\s'"]|'[^']*'|"[^"]*")+))?/g;
/** After an option these are the sentence going on, as in "list them in --positive and --negative". */
const PROSE =
  /^(and|or|if|to|is|does|would|will|with|for|in|as|names|takes|needs|gives|leaves|left|N|FILE|FIELD|NAME|VALUE)$/;

export function remediesIn(
  notices: readonly string[],
  known: OptionGroup,
): NonNullable<Summary["remedies"]> {
  return notices.flatMap((text, notice) =>
    suggestions(text, known).map((options) => ({ notice, options })),
  );
}

/** Options that stand side by side are one suggestion. */
function suggestions(notice: string, known: OptionGroup): TypedOptions[] {
  const found: Record<string, string | true>[] = [];
  let end = -Infinity;
  for (const { 0: whole, 1: name, 2: word, index } of notice.matchAll(MENTION)) {
    const option = name && findOption(known, `--${name}`)?.[1];
    if (!option || notice.startsWith(`--${name} does not apply`, index)) continue;
    const bare = word?.replace(/[.,;:)]+$/, "") ?? "";
    const value = bare.replace(/(['"])(.*?)\1/gs, "$2");
    if (option.value && (PROSE.test(bare) || option.value.parse(value) === undefined)) continue;
    if (index > end + 1) found.push({});
    found[found.length - 1][name] = option.value ? value : true;
    end = index + (option.value ? whole.length - (word.length - bare.length) : name.length + 2);
  }
  return found;
}
