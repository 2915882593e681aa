/** The bytes of a file, of standard input or of pasted text. */
export interface Source {
  /** For messages: the path as the user gave it, or words such as "standard input". */
  readonly name: string;
  /** In bytes, where it is known. It serves only to show progress. */
  readonly size?: number;
  /**
   * The bytes, in pieces of any size; about a megabyte is quickest. Readers call this once, may
   * stop early, and may keep a piece, so its memory must not be used again.
   */
  chunks(): AsyncIterable<Uint8Array>;
  /** The folder that the file lies in, where a 10x `matrix.mtx` finds its labels. */
  readonly folder?: Folder;
}

export interface Folder {
  /** For messages: the path as the user gave it. */
  readonly name: string;
  /** The names of the files in it, without their path. */
  list(): Promise<readonly string[]>;
  /** One of the files that `list` names. */
  open(file: string): Promise<Source>;
}

export function sourceFromBytes(name: string, bytes: Uint8Array): Source {
  return {
    name,
    size: bytes.length,
    async *chunks() {
      yield bytes;
    },
  };
}

/** For a pasted table, or a `[[1, -1], [-1, 1]]` literal. */
export function sourceFromText(name: string, text: string): Source {
  return sourceFromBytes(name, new TextEncoder().encode(text));
}
