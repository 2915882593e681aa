import { type Format, TABLE_OPTIONS } from "../format";
import { delimitedTable } from "../text/delimited";

/** CSV and its kin. It has no signature: it is any text that no other format knows. */
export const delimitedText: Format = {
  kind: "text",
  endings: ["csv", "tsv", "tab", "txt", "dat", "data", "base", "edges"],
  options: [...TABLE_OPTIONS, "delimiter"],
  read: ({ stream }, job) => delimitedTable(stream, job),
};
