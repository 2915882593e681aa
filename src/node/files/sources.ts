/** Files, folders and standard input as the readers take them. */
import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readSync,
  statSync,
  type Stats,
} from "node:fs";
import { open, readdir, readFile, type FileReadResult } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "../../core/errors";
import { throwIfStopped, type Monitor } from "../../core/monitor";
import type { Folder, Source } from "../../formats/source";
import { didYouMean } from "../../language/did-you-mean";
import { explain, type Located } from "./paths";

const CHUNK_BYTES = 1 << 20;
const POLL_MS = 50;
/** About the longest text that V8 can hold. */
const MOST_BYTES_AT_ONCE = 500 * 2 ** 20;

export interface Reader {
  readonly monitor: Monitor;
  /** Gains the full path of every file that is opened. */
  readonly opened: string[];
}

export function openPath(place: Located, reader: Reader): Source | Folder {
  const stats = inspect(place);
  return stats.isDirectory() ? folderAt(place, reader) : fileAt(place, stats, reader);
}

export function openFile(place: Located, reader: Reader): Source {
  const stats = inspect(place);
  if (stats.isDirectory()) throw new InputError(`${place.name} is a folder. Name a file.`);
  return fileAt(place, stats, reader);
}

export function standardInput({ monitor, opened }: Reader): Source {
  // With `< data.csv`, this path leads to the file.
  opened.push("/dev/stdin");
  return { name: "standard input", chunks: () => stoppable(process.stdin, monitor) };
}

export async function readBytes(source: Source): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of source.chunks()) {
    chunks.push(chunk);
    length += chunk.length;
    if ((source.size ?? length) > MOST_BYTES_AT_ONCE) {
      throw new InputError(`${source.name} is over 500 MB, too large for a result or a notebook.`);
    }
  }
  return Buffer.concat(chunks);
}

/** One of the files that ship in `dist`. */
export function readAsset(assets: string, name: string): Promise<Uint8Array> {
  return readFile(join(assets, name));
}

export function parseJson(name: string, bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new InputError(`${name} is not valid JSON. It may be damaged, or another kind of file.`);
  }
}

function inspect({ name, path }: Located): Stats {
  try {
    return statSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw explain(error, "read", name);
    const folder = dirname(path);
    const guess = existsSync(folder) ? didYouMean(basename(path), readdirSync(folder)) : "";
    throw new InputError(`There is no file ${name}.${guess || ` Looked in ${folder}.`}`);
  }
}

function folderAt({ name, path }: Located, reader: Reader): Folder {
  return {
    name,
    list: () => readdir(path).catch((error) => Promise.reject(explain(error, "read", name))),
    open: async (file) => openFile({ name: join(name, file), path: join(path, file) }, reader),
  };
}

function fileAt(place: Located, stats: Stats, reader: Reader): Source {
  reader.opened.push(place.path);
  return {
    name: place.name,
    ...(stats.isFile() && {
      size: stats.size,
      isRepeatable: true,
      seekable: { size: stats.size, readInto: (target, at) => readInto(target, at, place, stats) },
    }),
    folder: folderAt({ name: dirname(place.name), path: dirname(place.path) }, reader),
    chunks: () => stoppable(fileChunks(place, stats), reader.monitor),
  };
}

/** Each chunk is checked before a reader sees it, so a change never passes for damaged data. */
async function* fileChunks(place: Located, before: Stats): AsyncGenerator<Uint8Array> {
  try {
    const file = await open(place.path);
    try {
      const read = (): Promise<FileReadResult<Uint8Array>> =>
        file.read(new Uint8Array(CHUNK_BYTES));
      for (let ahead: ReturnType<typeof read> | undefined; ;) {
        const { buffer, bytesRead } = await (ahead ?? read());
        if (before.isFile()) requireUnchanged(place, before);
        if (bytesRead === 0) return;
        // The next chunk comes in while this one is parsed. A pipe's might never come.
        ahead = before.isFile() ? read() : undefined;
        ahead?.catch(() => undefined);
        yield bytesRead < CHUNK_BYTES ? buffer.slice(0, bytesRead) : buffer;
      }
    } finally {
      await file.close();
    }
  } catch (error) {
    throw explain(error, "read", place.name);
  }
}

/** The file is opened for each read, so that no reader has to close it. */
function readInto(target: Uint8Array, position: number, place: Located, before: Stats): void {
  let file: number | undefined;
  try {
    file = openSync(place.path, "r");
    for (let filled = 0, read = 1; read > 0 && filled < target.length; filled += read) {
      const length = Math.min(target.length - filled, 2 ** 30);
      read = readSync(file, target, filled, length, position + filled);
    }
  } catch (error) {
    throw explain(error, "read", place.name);
  } finally {
    if (file !== undefined) closeSync(file);
  }
  requireUnchanged(place, before);
}

function requireUnchanged({ name, path }: Located, before: Stats): void {
  const now = statSync(path, { throwIfNoEntry: false });
  if (!now) throw new InputError(`${name} was deleted while it was read. Restore it first.`);
  if (now.ino !== before.ino || now.size !== before.size || now.mtimeMs !== before.mtimeMs) {
    throw new InputError(`${name} changed while it was read. Try again once it is written.`);
  }
}

/** A pipe may stay silent for ever, so the wait for each chunk also watches the stop flag. */
async function* stoppable(
  chunks: AsyncIterable<Uint8Array>,
  monitor: Monitor,
): AsyncGenerator<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  let wake: (nothing: undefined) => void = () => undefined;
  const timer = setInterval(() => monitor.stopped() && wake(undefined), POLL_MS);
  try {
    for (;;) {
      const next = await new Promise<IteratorResult<Uint8Array> | undefined>((resolve, reject) => {
        wake = resolve;
        iterator.next().then(resolve, reject);
      });
      throwIfStopped(monitor);
      if (!next || next.done) return;
      yield next.value;
    }
  } finally {
    clearInterval(timer);
    iterator.return?.().catch(() => undefined);
  }
}
