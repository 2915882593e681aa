/** Writes docs/commands.md from the table of verbs: `npx tsx scripts/reference.ts`. */
import { writeFileSync } from "node:fs";
import { VERBS } from "../src/engine/verbs";
import { optionSections } from "../src/engine/verbs/help";
import { LOAD } from "../src/engine/verbs/load";
import { optionMeaning, optionUsage, usage } from "../src/language/usage";
import type { Option } from "../src/language/option";
import type { Verb } from "../src/language/verb";

const GRAMMAR = `# Commands

<!-- Made from src/engine/verbs by \`npx tsx scripts/reference.ts\`. Edit those, not this. -->

Cells and the terminal share one grammar: \`[NAME =] VERB [SOURCE] [options]\`.

\`\`\`bicluster
senate = load senate-109.csv --column-info senate-109-votes.csv
blocs = cluster senate --k 3  # a comment
export blocs --out blocs.csv
\`\`\`

\`\`\`sh
bicluster cluster senate-109.csv --k 3 --out blocs.html
\`\`\`

| part | rule |
| --- | --- |
| source | A name, a file or a 10x folder. In a terminal, \`-\` is standard input. A name wins over a file of the same spelling, which \`./\` reaches. |
| path | Relative to the notebook (unsaved: to the first workspace folder), or to the terminal's folder. \`~/\` and \`\\\` work everywhere. |
| quotes | \`'…'\` or \`"…"\` keep spaces. A backslash is an ordinary character in a cell. |
| option | \`--option value\` or \`--option=value\`. A value may start with \`-\`. A list has commas. An option that the method would not use is refused. |
| name | Letters, digits and \`_\`. It lasts until the kernel restarts. A result's name also stands for its matrix, and reading options on a name read its source again. |
| pasted table | A cell that is only a table, or only a \`[[1, -1], [-1, 1]]\` literal, is clustered as it stands and named \`pasted\`. \`NAME =\` on a line of its own loads the table under it, down to the next command. |
| \`--out\` | The file is written whole or not at all. A file that was read is never replaced, by any name or link. |

Cells never run JavaScript or a shell. A cell with a mistake in it does not start, and one that
fails stops at that line, with every name kept.

In a terminal, the summary goes to standard output, and progress and notices go to standard error.
\`--help\` works after any verb, and \`bicluster --version\` prints the version.

| exit code | meaning |
| --- | --- |
| 0 | done |
| 1 | a fault that is not the input's, such as running out of memory |
| 2 | bad input or usage |
| 130 | interrupted by Ctrl-C or SIGTERM; a search still prints and writes its best answer so far |
`;

function table(entries: [string, Option][]): string {
  const rows = entries.map((entry) => {
    const cells = [`\`${optionUsage(...entry)}\``, optionMeaning(entry[1])];
    const marked = cells[1].replace(/--[a-z-]+/g, "`$&`");
    return `| ${cells[0].replaceAll("|", "\\|")} | ${marked} |`;
  });
  return ["| option | meaning |", "| --- | --- |", ...rows].join("\n");
}

function section(verb: Verb): string {
  const { summary, example, only } = verb;
  const { own, reading } = optionSections(verb);
  const notes = [
    summary,
    only && `It works only in a ${only}.`,
    reading.length > 0 && "It also takes the [reading options](#reading-options).",
  ];
  return [
    `## \`${usage(verb)}\``,
    notes.filter(Boolean).join(" "),
    own.length > 0 && table(own),
    only === "cell"
      ? `\`\`\`bicluster\n${example}\n\`\`\``
      : `\`\`\`sh\nbicluster ${example}\n\`\`\``,
  ]
    .filter(Boolean)
    .join("\n\n");
}

export function referencePage(): string {
  const reading = [
    "## Reading options",
    "Each overrules what was detected. [Reading files](reading.md) has the rules.",
    table(optionSections(LOAD).reading),
  ];
  return `${[GRAMMAR.trimEnd(), ...VERBS.map(section), ...reading].join("\n\n")}\n`;
}

if (process.argv[1].endsWith("reference.ts")) writeFileSync("docs/commands.md", referencePage());
