import type { ByteStream } from "../bytes/byte-stream";
import { decodeText } from "../bytes/encoding";
import { type Format, TABLE_OPTIONS } from "../format";
import { type Job, checkIn, fault } from "../job";
import { checkLimit } from "../limits";
import { type CellRows, cellTable } from "../table/cell-table";
import type { Table } from "../table/table";
import { counted, quoted } from "../wording";

type Fields = Record<string, unknown>;

/** What Python and people write, which JSON lacks. */
const SPELLINGS = new Map([
  ["NaN", "null"],
  ["nan", "null"],
  ["None", "null"],
  ["True", "true"],
  ["False", "false"],
  ["Infinity", '"Infinity"'],
  ["-Infinity", '"-Infinity"'],
  ["−", "-"],
  ["+", ""],
]);
const TOKENS =
  /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|[[\]{}]|\/\/.*|```\w*|,(?=\s*[\]}])|(?<![\d.eE-])\d{16,}(?![\d.eE])|-?Infinity|NaN|nan|None|True|False|−|(?<![eE])\+(?=\d)/g;

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A list of rows or of records, JSON Lines, or any of the layouts of pandas' `to_json`. */
export const json: Format = {
  kind: "text",
  endings: ["json", "jsonl"],
  signature: /^\s*(```\w*\s+)?(\/\/.*[\r\n]\s*)*(\[\s*([[{\]"]|-?[\d.]+\s*,\s*[-\d])|\{\s*["}])/,
  claimsEndings: true,
  unit: "row",
  options: TABLE_OPTIONS,
  read: ({ stream }, job) => jsonTable(stream, job),
};

async function jsonTable(stream: ByteStream, job: Job): Promise<Table> {
  const document = parse(decodeText(await stream.whole("json", job), job.notices), job);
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

  if (isFields(document) && document.format === "bicluster") {
    throw fault(
      job,
      "this is a saved result, not a matrix. Name the data file, and give this one to --start or --clusters.",
    );
  }
  const content =
    isFields(document) && Array.isArray(document.data) && typeof document.data[0] === "object"
      ? document.data
      : document;

  if (Array.isArray(content) && content.length > 0 && content.every(Array.isArray)) {
    const { columns, index } = isFields(document) ? document : ({} as Fields);
    if (Array.isArray(index) && index.length !== content.length) {
      throw fault(
        job,
        `"index" has ${counted(index.length, "id")}, but "data" has ${counted(content.length, "row")}. Correct one.`,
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
  if (Array.isArray(content) && content.length > 0 && content.every(isFields)) {
    const keys = keysOf(content);
    return named(keys, content, (record) => keys.map((key) => own(record, key)));
  }

  const [names, parts] = isFields(content)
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
  if (parts.length > 0 && parts.every(isFields)) {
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

function own(fields: Fields, key: string): unknown {
  return Object.hasOwn(fields, key) ? fields[key] : null;
}

function keysOf(records: readonly Fields[]): string[] {
  const keys = new Set<string>();
  for (const record of records) for (const key in record) keys.add(key);
  return [...keys];
}

/** Also guards against deep nesting, and keeps long ids from being rounded to doubles. */
function parse(text: string, job: Job): unknown {
  let [depth, documents, tokens] = [0, 0, 0];
  const strict = text.replace(TOKENS, (token, at: number) => {
    if (++tokens % 2 ** 18 === 0) checkIn(job, "Reading JSON", at / text.length);
    if (token.startsWith('"')) return token;
    if (token === "[" || token === "{") {
      checkLimit("nesting", ++depth, job.name);
      return depth === 1 && documents++ > 0 ? `,${token}` : token;
    }
    if (token === "]" || token === "}") {
      depth--;
      return token;
    }
    return /^\d/.test(token) ? `"${token}"` : (SPELLINGS.get(token) ?? "");
  });

  const whole = documents > 1 ? `[${strict}]` : strict;
  try {
    return JSON.parse(whole);
  } catch (error) {
    const reason = (error as Error).message;
    const line = whole.slice(0, faultPosition(whole, reason)).trimEnd().split("\n").length;
    const brief = reason.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, "");
    throw fault({ ...job, unit: "line" }, `this is not valid JSON (${brief}). Correct it.`, line);
  }
}

/** V8 gives either a position, or the text around it. */
function faultPosition(text: string, reason: string): number {
  const position = /at position (\d+)/.exec(reason)?.[1];
  if (position) return Number(position) + 1;
  const [, token, dots, excerpt] =
    /^Unexpected token '(.)', (\.\.\.)?"(.*)"(\.\.\.)? is not/s.exec(reason) ?? [];
  if (!excerpt) return text.length;
  return text.indexOf(excerpt) + excerpt.indexOf(token, dots ? 10 : 0) + 1;
}
