/** Patterns such as `part-*.json`, which no shell expands on Windows or in a cell. */
import { readdirSync } from "node:fs";
import { InputError } from "../../core/errors";
import { exists, locate } from "./paths";

const WILDCARD = /[*?]/;

/** The paths that a pattern matches, as they would be typed. A file that has that very name is no pattern. */
export function expandWildcards(pattern: string, folder: string | undefined): string[] {
  if (!WILDCARD.test(pattern) || exists(locate(pattern, folder))) return [pattern];
  // Each part keeps the slash that ends it.
  const paths = pattern
    .split(/(?<=[/\\])/)
    .reduce((starts, part) => starts.flatMap((start) => continuations(start, part, folder)), [""])
    .filter((path) => exists(locate(path, folder)));
  if (paths.length === 0) throw new InputError(`No file matches ${pattern}. Check the pattern.`);
  return paths;
}

function continuations(start: string, part: string, folder: string | undefined): string[] {
  if (!WILDCARD.test(part)) return [start + part];
  const wanted = part.replace(/[/\\]$/, "");
  const source = wanted
    .replace(/[$()+.[\]^{|}]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replaceAll("?", ".");
  const matcher = new RegExp(`^${source}$`, process.platform === "win32" ? "isu" : "su");
  return namesIn(locate(start || ".", folder).path)
    .filter((name) => matcher.test(name) && (wanted.startsWith(".") || !name.startsWith(".")))
    .sort()
    .map((name) => start + name + part.slice(wanted.length));
}

/** As in a shell, what cannot be listed matches nothing. */
function namesIn(path: string): string[] {
  try {
    return readdirSync(path);
  } catch {
    return [];
  }
}
