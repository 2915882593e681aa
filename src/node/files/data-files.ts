import { statSync } from "node:fs";
import { InputError } from "../../core/errors";
import type { Located } from "./paths";

/** What a written file holds. */
export type Holding = "matrix" | "result";

/** The files that a session has read, which it must never replace, by any name or link. */
export class DataFiles {
  private readonly read = new Set<string>();
  private readonly written = new Map<string, { holding: Holding; stamp?: string }>();

  noteRead(paths: readonly string[]): void {
    for (const path of paths) this.read.add(path);
  }

  noteWritten(path: string, holding: Holding): void {
    this.written.set(path, { holding, stamp: describe(path)?.stamp });
  }

  /**
   * `inputs` are the files behind what is to be written. Any other file that was read may be
   * replaced only if it is still this session's own output of the same kind, as when a notebook
   * that writes a file and then reads it is run again.
   */
  requireReplaceable({ name, path }: Located, holding: Holding, inputs: readonly string[]): void {
    const target = describe(path);
    if (!target) return;
    const own = this.written.get(path);
    const isOwn = own?.holding === holding && own.stamp === target.stamp;
    const guarded = isOwn ? inputs : [...inputs, ...this.read];
    if (guarded.some((file) => describe(file)?.identity === target.identity)) {
      throw new InputError(
        `${name} was read as input, so it is not replaced. Choose another name.`,
      );
    }
  }
}

/** Two paths lead to one file if their identities match. The stamp changes with its contents. */
function describe(path: string): { identity: string; stamp: string } | undefined {
  try {
    const { dev, ino, size, mtimeNs } = statSync(path, { bigint: true });
    return { identity: `${dev}:${ino}`, stamp: `${ino}:${size}:${mtimeNs}` };
  } catch {
    return undefined;
  }
}
