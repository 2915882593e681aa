import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, isAbsolute, join, resolve } from "node:path";
import { InputError } from "../../core/errors";

/** A path as the user typed it, for messages, and in full. */
export interface Located {
  readonly name: string;
  readonly path: string;
}

/** Cells have no shell to expand `~`, and a notebook written on Windows should run anywhere. */
export function locate(name: string, folder: string | undefined): Located {
  if (name.includes("\0")) throw new InputError("A path cannot hold a NUL character.");
  const expanded = /^~[/\\]/.test(name) ? join(homedir(), name.slice(2)) : name;
  if (folder === undefined && !isAbsolute(expanded)) {
    throw new InputError(
      `There is no folder to look for ${name} in. Save the notebook, or give the full path.`,
    );
  }
  const asTyped = resolve(folder ?? "", expanded);
  if (existsSync(asTyped)) return { name, path: asTyped };
  return { name, path: resolve(folder ?? "", expanded.replaceAll("\\", "/")) };
}

/** A full path that a dialog gave, which messages call by its last part. */
export function chosenPath(path: string): Located {
  return { name: basename(path), path };
}

export function exists({ path }: Located): boolean {
  return existsSync(path);
}

/** For completion: what lies in the folder of a half-typed path. A folder's name ends in "/". */
export async function pathsBeside(
  typed: string,
  start: string | undefined,
): Promise<{ name: string; path: string }[]> {
  const parent = typed.replace(/[^/\\]*$/, "");
  try {
    const entries = await readdir(locate(parent || ".", start).path, { withFileTypes: true });
    return entries
      .filter(({ name }) => !name.startsWith("."))
      .map((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name))
      .map((name) => ({ name, path: parent + name }));
  } catch {
    return [];
  }
}

const CAUSES: Record<string, string> = {
  EACCES: "permission is denied. Check the permissions, or choose another place",
  EPERM: "permission is denied. Check the permissions, or choose another place",
  EROFS: "the disk is read-only. Choose another place",
  ENOSPC: "the disk is full. Free some space, or choose another disk",
  EDQUOT: "your disk quota is used up. Free some space, or choose another disk",
  EFBIG: "it would be larger than this system allows. Choose another format or disk",
  ENOENT: "its folder does not exist. Check the path, or make the folder first",
  ENOTDIR: "part of the path is a file, not a folder. Check the path",
  EISDIR: "it is a folder. Name a file",
  ELOOP: "its links run in a circle. Check the path",
  ENAMETOOLONG: "the name is too long. Choose a shorter one",
  EBUSY: "another program has it open. Close it there",
};

/** The system's errors in plain words. Any other error passes through. */
export function explain(error: unknown, action: "read" | "write", name: string): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (!code || !syscall) return error;
  return new InputError(`Cannot ${action} ${name}: ${CAUSES[code] ?? `the system says ${code}`}.`);
}
