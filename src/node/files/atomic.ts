/** Writing that leaves either the old file or the whole new one. */
import { accessSync, constants, realpathSync, statSync } from "node:fs";
import { open, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError } from "../../core/errors";
import { freshId } from "../unique";
import { explain, type Located } from "./paths";

export type Contents = string | Uint8Array | Iterable<string>;

/** Checks that the file could be written, and says where it really is, past any links. */
export function writableTarget({ name, path }: Located): { path: string; mode?: number } {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) {
      throw new InputError(
        `Cannot write ${name}: it is a folder or a device. Choose another name.`,
      );
    }
    const real = existing ? realpathSync(path) : path;
    if (existing) accessSync(real, constants.W_OK);
    accessSync(`${dirname(real)}/.`, constants.W_OK);
    return { path: real, mode: existing?.mode };
  } catch (error) {
    throw explain(error, "write", name);
  }
}

/** Clears up after a thread that died while it was writing. */
export async function removeDrafts(paths: readonly string[]): Promise<void> {
  await Promise.allSettled(paths.map((path) => rm(path)));
}

/** `onDraft` learns the temporary file's path before that file exists. */
export async function writeAtomically(
  place: Located,
  contents: Contents,
  onDraft?: (path: string) => void,
): Promise<void> {
  const { path, mode } = writableTarget(place);
  const draft = join(dirname(path), `.bicluster-${freshId()}.tmp`);
  onDraft?.(draft);
  try {
    const file = await open(draft, "wx", mode);
    try {
      await writeFile(file, contents);
      // Some disks report that they are full only now.
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw explain(error, "write", place.name);
  }
}
