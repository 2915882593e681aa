/** The files beside a matrix that may hold the titles of its rows or columns. */
import { readdir, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";

/** Exports that come with their columns' titles: Polis's, and MovieLens's in its three forms. */
const COMPANIONS: readonly (readonly [matrix: RegExp, titles: RegExp])[] = [
  [/^participants-votes\.csv$/, /^comments\.csv$/],
  [/^ratings\.(csv|dat)$/, /^movies\.(csv|dat)$/],
  [/^u(\.data|\w\.(base|test))$/, /^u\.item$/],
];
/** Beside NAME.csv, NAME-votes.csv and the like. */
const COMPANION_ENDING = /^[-_.](votes|titles|columns)\.(csv|tsv)$/;
const TABLE = /\.(csv|tsv|tab|txt|dat|item)$/i;
const LIKELY = /comment|movie|item|title|name|info|meta|label|annot|sample|feature|vote/i;
const MOST_NEIGHBOURS = 8;
const MOST_BYTES = 4_000_000;

async function namesBeside(path: string): Promise<string[]> {
  const names = await readdir(dirname(path)).catch(() => []);
  return names.filter((name) => name !== basename(path));
}

/** The file that, by its name alone, holds the titles of the columns. */
export async function companionOf(path: string): Promise<string | undefined> {
  const own = basename(path);
  const stem = own.replace(/\.\w+$/, "");
  const known = COMPANIONS.find(([matrix]) => matrix.test(own))?.[1];
  return (await namesBeside(path)).find(
    (name) =>
      known?.test(name) ||
      (name.startsWith(stem) && COMPANION_ENDING.test(name.slice(stem.length))),
  );
}

/** A few small tables that are worth trying, the likeliest first. */
export async function tablesBeside(path: string): Promise<string[]> {
  const names = (await namesBeside(path))
    .filter((name) => TABLE.test(name))
    .sort((first, second) => Number(LIKELY.test(second)) - Number(LIKELY.test(first)))
    .slice(0, MOST_NEIGHBOURS);
  const sizes = await Promise.all(
    names.map((name) =>
      stat(join(dirname(path), name)).then(
        (found) => (found.isFile() ? found.size : Infinity),
        () => Infinity,
      ),
    ),
  );
  return names.filter((_, at) => sizes[at] <= MOST_BYTES);
}
