/** The bytes of a file, of standard input or of pasted text. */
export interface Source {
  /** For messages: the path as the user gave it, or words such as "standard input". */
  readonly name: string;
  /** In bytes, where it is known. It shows progress, and lets a limit be met early. */
  readonly size?: number;
  /**
   * The bytes, in pieces of any size; about a megabyte is quickest. Readers may
   * stop early, and may keep a piece, so its memory must not be used again.
   */
  chunks(): AsyncIterable<Uint8Array>;
  /** Whether `chunks` may be called more than once, as it may not for a pipe. */
  readonly isRepeatable?: boolean;
  readonly seekable?: Seekable;
  /** The folder that the file lies in, where a 10x `matrix.mtx` finds its labels. */
  readonly folder?: Folder;
}

/** Bytes that can be read from any place. */
export interface Seekable {
  readonly size: number;
  /** Fills `target`, which must not reach past the end. */
  readInto(target: Uint8Array, position: number): void;
}

export interface Folder {
  /** For messages: the path as the user gave it. */
  readonly name: string;
  /** The names of the files in it, without their path. */
  list(): Promise<readonly string[]>;
  /** One of the files that `list` names. */
  open(file: string): Promise<Source>;
}

export function seekableBytes(bytes: Uint8Array): Seekable {
  return {
    size: bytes.length,
    readInto: (target, position) => target.set(bytes.subarray(position, position + target.length)),
  };
}

/** The places come from a file, so they may be anything. */
export function bytesAt(seekable: Seekable, from: number, to: number): Uint8Array<ArrayBuffer> {
  if (!(from >= 0 && from <= to && to <= seekable.size))
    throw new RangeError("a part of it lies past its end");
  const bytes = new Uint8Array(to - from);
  seekable.readInto(bytes, from);
  return bytes;
}

export function sourceFromBytes(name: string, bytes: Uint8Array): Source {
  return {
    name,
    size: bytes.length,
    isRepeatable: true,
    seekable: seekableBytes(bytes),
    async *chunks() {
      yield bytes;
    },
  };
}

/** For a pasted table, or a `[[1, -1], [-1, 1]]` literal. */
export function sourceFromText(name: string, text: string): Source {
  return sourceFromBytes(name, new TextEncoder().encode(text));
}
