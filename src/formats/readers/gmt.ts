import type { Format } from "../format";
import { readLists } from "../lists";
import { delimitedTable } from "../text/delimited";

/** Gene sets: on each line a set's name, its description, and its genes. Only the ending tells it. */
export const gmt: Format = {
  kind: "text",
  endings: ["gmt"],
  claimsEndings: true,
  options: [],
  async read(content, job) {
    // The format settles the layout, so the options about tables are left out.
    const fixed = { ...job, options: {} };
    const table = await delimitedTable(content, fixed, { delimiter: "\t", hasQuotes: true });
    return readLists({ ...table, format: "GMT gene sets" }, ["id", "description"], fixed);
  },
};
