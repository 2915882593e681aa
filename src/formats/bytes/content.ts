import type { Job } from "../job";
import { type Limit, checkLimit } from "../limits";
import { type Seekable, type Source, seekableBytes } from "../source";
import { ByteStream, joined, watchedChunks } from "./byte-stream";
import { COMPRESSIONS, Unpacker } from "./compression";
import { asUtf8 } from "./encoding";

const OPENING_BYTES = 1024;

/** What a source holds, once any compression around it is taken off. */
export class Content {
  /** The first bytes, one to a character. */
  opening = "";
  private unpacker?: Unpacker;
  private readonly layers: ByteStream[] = [];
  private readonly containers = new Map<unknown, Promise<unknown>>();
  private readonly releases: (() => void)[] = [];

  private constructor(
    readonly source: Source,
    private readonly job: Job,
  ) {}

  /** Lets go of the source once `work` is done. */
  static async use<T>(
    source: Source,
    job: Job,
    work: (content: Content) => Promise<T>,
  ): Promise<T> {
    const content = new Content(source, job);
    try {
      await content.add(new ByteStream(watchedChunks(source, job)));
      const compression = COMPRESSIONS.find(({ signature }) => signature.test(content.opening));
      if (compression) {
        content.unpacker = new Unpacker(compression, source.size, job);
        await content.add(new ByteStream(content.unpacker.chunks(content.stream)));
      }
      return await work(content);
    } finally {
      for (const release of content.releases) release();
      for (const layer of content.layers) await layer.close();
    }
  }

  get stream(): ByteStream {
    return this.layers[0];
  }

  /** In bytes. That of a packed file is an estimate, and that of a pipe is not known. */
  get likelySize(): number | undefined {
    return this.unpacker?.likelySize ?? this.source.size;
  }

  /** From here on, `stream` and `opening` are UTF-8. */
  async decodeAsText(): Promise<void> {
    await this.add(await asUtf8(this.stream, this.job));
  }

  /** All that is left of `stream`. */
  async whole(limit: Limit): Promise<Uint8Array<ArrayBuffer>> {
    const parts: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of this.stream.chunks()) {
      length += chunk.length;
      const size = this.unpacker?.judgedSize ?? this.source.size ?? 0;
      checkLimit(limit, Math.max(length, size), this.job.name);
      parts.push(chunk);
    }
    return joined(parts);
  }

  /** For formats that are not read from start to end. A packed file or a pipe is held in memory. */
  async seekable(): Promise<Seekable> {
    const direct = this.unpacker ? undefined : this.source.seekable;
    return direct ?? seekableBytes(await this.whole("binary"));
  }

  /** Opens a container, such as a zip archive, once for all the formats that look into it. */
  container<T>(open: (content: Content, job: Job) => Promise<T>): Promise<T> {
    if (!this.containers.has(open)) this.containers.set(open, open(this, this.job));
    return this.containers.get(open) as Promise<T>;
  }

  /** Has `release` called when the reading ends, however it ends. */
  finally(release: () => void): void {
    this.releases.unshift(release);
  }

  private async add(layer: ByteStream): Promise<void> {
    this.layers.unshift(layer);
    const head = await layer.peek(OPENING_BYTES);
    this.opening = Array.from(head.subarray(0, OPENING_BYTES), (byte) =>
      String.fromCharCode(byte),
    ).join("");
  }
}
