import { throwIfStopped } from "../../core/monitor";
import { type Job, decoding } from "../job";
import { checkLimit } from "../limits";
import type { ByteStream } from "./byte-stream";

type Decoder = ReadableWritablePair<Uint8Array, Uint8Array<ArrayBuffer>>;

/** A way to pack one file. Any format may come in any of them. */
export interface Compression {
  readonly name: string;
  readonly ending: string;
  readonly signature: RegExp;
  decoder(): Promise<Decoder>;
}

/* eslint-disable no-control-regex -- these are the bytes that the files start with */
export const COMPRESSIONS: readonly Compression[] = [
  {
    name: "gzip",
    ending: "gz",
    signature: /^\x1f\x8b/,
    // The platform's zlib, unlike fflate, tests the checksum.
    decoder: async () => new DecompressionStream("gzip"),
  },
  {
    name: "bzip2",
    ending: "bz2",
    signature: /^BZh\d1AY/,
    decoder: async () => piped((await import("@openpgp/unbzip2-stream")).default),
  },
  {
    name: "xz",
    ending: "xz",
    signature: /^\xfd7zXZ/,
    async decoder() {
      const { XzReadableStream } = (await import("xz-decompress")).default;
      return piped((packed) => new XzReadableStream(packed));
    },
  },
];
/* eslint-enable no-control-regex */

function piped(
  unpack: (packed: ReadableStream<Uint8Array>) => ReadableStream<Uint8Array>,
): Decoder {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  return { writable, readable: unpack(readable) };
}

/** Packed bytes go in by small pieces, so that `ratio` is soon near the truth. */
const PIECE = 2 ** 16;
/** The start of a file may pack far better than the rest, so the ratio is not trusted before this. */
const ENOUGH_TO_JUDGE = 2 ** 28;

export class Unpacker {
  private packed = 0;
  private unpacked = 0;

  constructor(
    private readonly compression: Compression,
    private readonly packedSize: number | undefined,
    private readonly job: Job,
  ) {}

  /** What the whole would unpack to, if it went on as it has so far. */
  get likelySize(): number {
    const share = this.packedSize ? Math.min(this.packed / this.packedSize, 1) : 1;
    return Math.round(this.unpacked / (share || 1));
  }

  /** The same, once enough is unpacked to refuse a file by it. */
  get judgedSize(): number {
    return this.unpacked < ENOUGH_TO_JUDGE ? this.unpacked : this.likelySize;
  }

  async *chunks(packed: ByteStream): AsyncGenerator<Uint8Array> {
    const { compression, job } = this;
    const { readable, writable } = await compression.decoder();
    const reader = readable.getReader();
    const writer = writable.getWriter();
    let sourceFailure: unknown;

    // A failed write needs no handling here: the reader meets the same error.
    const feed = async (): Promise<void> => {
      try {
        for await (const chunk of packed.chunks()) {
          for (let at = 0; at < chunk.length; at += PIECE) {
            const piece = chunk.subarray(at, at + PIECE) as Uint8Array<ArrayBuffer>;
            this.packed += piece.length;
            if (await failed(writer.write(piece))) return;
          }
        }
        await failed(writer.close());
      } catch (error) {
        sourceFailure = error;
        await failed(reader.cancel());
      }
    };
    void feed();

    try {
      for (;;) {
        const { done, value } = await decoding(job, `${compression.name} file`, () =>
          reader.read(),
        );
        if (sourceFailure) throw sourceFailure;
        if (done) return;
        throwIfStopped(job.monitor);
        this.unpacked += value.length;
        checkLimit("unpacked", this.judgedSize, job.name);
        yield value;
      }
    } finally {
      await failed(reader.cancel());
      await packed.close();
    }
  }
}

function failed(work: Promise<void>): Promise<boolean> {
  return work.then(
    () => false,
    () => true,
  );
}
