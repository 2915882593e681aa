import { type JsonObject, isJsonObject, keysOf, openJson } from "../bytes/json-document";
import { type Format, TABLE_OPTIONS } from "../format";
import { type Job, fault } from "../job";
import { checkLimit } from "../limits";
import { type CellRows, cellTable } from "../table/cell-table";
import type { Table } from "../table/table";
import { countText, quoted } from "../message-parts";

/** A list of rows or of records, JSON Lines, or any of the layouts of pandas' `to_json`. */
export const json: Format = {
  kind: "text",
  endings: ["json", "jsonl"],
  signature: /^\s*(```\w*\s+)?(\/\/.*[\r\n]\s*)*(\[\s*([[{\]"]|-?[\d.]+\s*,\s*[-\d])|\{\s*["}])/,
  claimsEndings: true,
  unit: "row",
  options: TABLE_OPTIONS,
  read: async (content, job) => jsonTable(await content.container(openJson), job),
};

async function jsonTable(document: unknown, job: Job): Promise<Table> {
  const table = (
    structure: Table["structure"],
    count: number,
    rows: () => CellRows,
  ): Promise<Table> =>
    cellTable(
      {
        format: "JSON",
        structure,
        count,
        firstLine: structure === "named" ? 0 : 1,
        batches: () => [rows()],
      },
      job,
    );
  const named = <T>(
    header: unknown[],
    items: readonly T[],
    cellsOf: (item: T, at: number) => unknown[],
  ): Promise<Table> => {
    checkLimit("entries", header.length * items.length, job.name);
    return table("named", items.length + 1, function* () {
      yield header;
      for (const [at, item] of items.entries()) yield cellsOf(item, at);
    });
  };

  if (isJsonObject(document) && document.format === "bicluster") {
    throw fault(
      job,
      "this is a saved result, not a matrix. Name the data file, and give this one to --start or --clusters.",
    );
  }
  const content =
    isJsonObject(document) && Array.isArray(document.data) && typeof document.data[0] === "object"
      ? document.data
      : document;

  if (Array.isArray(content) && content.length > 0 && content.every(Array.isArray)) {
    const { columns, index } = isJsonObject(document) ? document : ({} as JsonObject);
    if (Array.isArray(index) && index.length !== content.length) {
      throw fault(
        job,
        `"index" has ${countText(index.length, "id")}, but "data" has ${countText(content.length, "row")}. Correct one.`,
      );
    }
    if (Array.isArray(columns)) {
      return Array.isArray(index)
        ? named(["", ...columns], content, (row, at) => [index[at], ...row])
        : named(columns, content, (row) => row);
    }
    const hasText = content[0].some((cell) => typeof cell === "string");
    return table(hasText ? "free" : "grid", content.length, () => content);
  }
  if (Array.isArray(content) && content.length > 0 && content.every(isJsonObject)) {
    const keys = keysOf(content);
    return named(keys, content, (record) => keys.map((key) => own(record, key)));
  }

  const [names, parts] = isJsonObject(content)
    ? [Object.keys(content), Object.values(content)]
    : [[], []];
  if (parts.length > 0 && parts.every(Array.isArray)) {
    const uneven = parts.findIndex((part) => part.length !== parts[0].length);
    if (uneven >= 0)
      throw fault(
        job,
        `${quoted(names[uneven])} is not as long as ${quoted(names[0])}. Correct it.`,
      );
    return named(names, parts[0], (_, at) => parts.map((part) => part[at]));
  }
  if (parts.length > 0 && parts.every(isJsonObject)) {
    const inner = keysOf(parts);
    // With orient="index", pandas puts its row numbers outside and the fields' names inside.
    const areNumbers = (keys: string[]): boolean => keys.every((key) => /^\d+$/.test(key));
    if (areNumbers(names) && !areNumbers(inner)) {
      return named(["", ...inner], parts, (part, at) => [
        names[at],
        ...inner.map((key) => own(part, key)),
      ]);
    }
    if (!areNumbers(inner) && job.options.transpose === undefined) {
      job.notices.push(
        "The outer keys were read as columns, as pandas writes them. If they are rows, add --transpose.",
      );
    }
    return named(["", ...names], inner, (key) => [key, ...parts.map((part) => own(part, key))]);
  }
  throw fault(
    job,
    "this JSON is not a table. Give a list of rows, such as [[1, -1], [-1, 1]], or of records.",
  );
}

function own(fields: JsonObject, key: string): unknown {
  return Object.hasOwn(fields, key) ? fields[key] : null;
}
