import { unwatchFile, watchFile, type Stats } from "node:fs";
import { Disposable } from "vscode";

/**
 * Polls one file. The editor's own watchers miss files on network drives, behind links, and in the
 * folders that people exclude for holding large data.
 */
export function watch(path: string, onChange: (deleted: boolean) => void): Disposable {
  const compare = (now: Stats, before: Stats): void => {
    const differs =
      now.mtimeMs !== before.mtimeMs || now.size !== before.size || now.ino !== before.ino;
    if (differs) onChange(now.nlink === 0);
  };
  watchFile(path, { interval: 1000, persistent: false }, compare);
  return new Disposable(() => unwatchFile(path, compare));
}
