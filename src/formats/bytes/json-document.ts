import { type Job, checkIn, fault } from "../job";
import { checkLimit } from "../limits";
import type { Content } from "./content";
import { decodeText } from "./encoding";

export type JsonObject = Record<string, unknown>;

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

export const isJsonObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function keysOf(records: readonly JsonObject[]): string[] {
  const keys = new Set<string>();
  for (const record of records) for (const key in record) keys.add(key);
  return [...keys];
}

export async function openJson(content: Content, job: Job): Promise<unknown> {
  return parse(madeStrict(decodeText(await content.whole("json"), job.notices), job), job);
}

/** Makes strict JSON of what people write, guards against deep nesting, and keeps long ids whole. */
function madeStrict(text: string, job: Job): string {
  const pieces: string[] = [];
  let [depth, documents, tokens, copied] = [0, 0, 0, 0];
  // Unlike `replace`, this does not first gather every token.
  for (const { 0: token, index } of text.matchAll(TOKENS)) {
    if (++tokens % 2 ** 18 === 0) checkIn(job, "Reading JSON", index / text.length);
    let strict = token;
    if (token === "[" || token === "{") {
      checkLimit("nesting", ++depth, job.name);
      if (depth === 1 && documents++ > 0) strict = `,${token}`;
    } else if (token === "]" || token === "}") depth--;
    else if (/^\d/.test(token)) strict = `"${token}"`;
    else if (!token.startsWith('"')) strict = SPELLINGS.get(token) ?? "";
    if (strict === token) continue;
    pieces.push(text.slice(copied, index), strict);
    copied = index + token.length;
  }
  const joined = pieces.join("") + text.slice(copied);
  return documents > 1 ? `[${joined}]` : joined;
}

function parse(whole: string, job: Job): unknown {
  if (whole.trim() === "") throw fault(job, "there is no table in it. Check that it was saved.");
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
