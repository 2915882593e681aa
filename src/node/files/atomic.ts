/** Writing that leaves either the old file or the whole new one. */
import { accessSync, constants, realpathSync, statSync, type Stats } from "node:fs";
import { open, rename, rm, writeFile, type FileHandle } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { InputError } from "../../core/errors";
import { freshId } from "../unique";
import { explain, type Located } from "./paths";

export type Contents = string | Uint8Array | Iterable<string>;

/** What Windows says while another program has a file open, to Linux too over a shared disk. */
const HELD = ["EPERM", "EACCES", "EBUSY"];
/** About five seconds in all, which is long for a virus scanner or an indexer. */
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640, 1280, 2560];

/** Checks that the file could be written, and says where it really is, past any links. */
export function writableTarget({ name, path }: Located): { path: string; existing?: Stats } {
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
    return { path: real, existing };
  } catch (error) {
    throw explain(error, "write", name);
  }
}

/** Clears up after a write that failed, or a thread that died while it was writing. */
export async function removeDrafts(paths: readonly string[]): Promise<void> {
  // Node retries a file that is held only when the removal is recursive.
  await Promise.allSettled(paths.map((path) => rm(path, { recursive: true, maxRetries: 5 })));
}

/** `onDraft` learns the temporary file's path before that file exists. */
export async function writeAtomically(
  place: Located,
  contents: Contents,
  onDraft?: (path: string) => void,
): Promise<void> {
  const { path, existing } = writableTarget(place);
  const draft = join(dirname(path), `.bicluster-${freshId()}.tmp`);
  onDraft?.(draft);
  try {
    const file = await open(draft, "wx", existing?.mode);
    try {
      if (existing) await takeOver(file, existing);
      await writeFile(file, contents);
      // Some disks report that they are full only now.
      await file.sync();
    } finally {
      await file.close();
    }
    await renameOnceFree(draft, path, place.name);
  } catch (error) {
    await removeDrafts([draft]);
    throw explain(error, "write", place.name);
  }
}

/** The old file's owner, group and mode, as far as this user and this disk allow. */
async function takeOver(file: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  // Only root may give a file away, but its owner may keep it in a group that they share.
  await file.chown(uid, gid).catch(() => file.chown(-1, gid).catch(() => undefined));
  // The mode that `open` was given lost the bits of the umask.
  await file.chmod(mode & 0o777).catch(() => undefined);
}

async function renameOnceFree(draft: string, path: string, name: string): Promise<void> {
  for (const delay of [0, ...PAUSES_MS]) {
    if (delay) await pause(delay);
    try {
      return await rename(draft, path);
    } catch (error) {
      if (!HELD.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
  }
  throw new InputError(
    `Cannot replace ${name}: another program has it open, or it is another user's. Close it there, or choose another name.`,
  );
}
