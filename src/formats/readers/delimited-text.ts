import type { Content } from "../bytes/content";
import { type Format, TABLE_OPTIONS } from "../format";
import { delimitedTable } from "../text/delimited";
import { dialectOf } from "../text/delimiter";
import type { Dialect } from "../text/scanner";

/** CSV and its kin. It has no signature: it is any text that no other format knows. */
export const delimitedText: Format = {
  kind: "text",
  endings: ["csv", "tsv", "tab", "txt", "dat", "data", "base", "edges"],
  options: [...TABLE_OPTIONS, "delimiter"],
  read: (content, job) =>
    delimitedTable(content, job, job.options.layout === "lists" ? listDialect(content) : undefined),
};

/** Lists differ in length, so evenness cannot tell their delimiter. Names may hold spaces. */
function listDialect({ opening }: Content): Dialect {
  const lines = opening.split(/[\r\n]+/);
  const linesWith = (mark: string): number => lines.filter((line) => line.includes(mark)).length;
  const [commonest] = ["\t", ",", ";", "|"].sort((one, other) => linesWith(other) - linesWith(one));
  return dialectOf(linesWith(commonest) > 0 ? commonest : " ");
}
