import type { Job } from "../job";
import type { Source } from "../source";
import { ByteStream, hasSignature, watchedChunks } from "./byte-stream";
import { withoutWideCharacters } from "./encoding";
import { gunzip } from "./gzip";

const OPENING_BYTES = 1024;

/** What a source holds, once any compression around it is taken off. */
export class Content {
  /** The first bytes, one to a character. */
  opening = "";
  private readonly layers: ByteStream[] = [];
  private readonly containers = new Map<unknown, Promise<unknown>>();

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
      if (hasSignature(await content.stream.peek(2), "\x1f\x8b")) {
        await content.add(new ByteStream(gunzip(content.stream, job)));
      }
      return await work(content);
    } finally {
      for (const layer of content.layers) await layer.close();
    }
  }

  get stream(): ByteStream {
    return this.layers[0];
  }

  /** From here on, `stream` and `opening` are UTF-8. */
  async decodeAsText(): Promise<void> {
    await this.add(await withoutWideCharacters(this.stream));
  }

  /** Opens a container, such as a zip archive, once for all the formats that look into it. */
  container<T>(open: (content: Content, job: Job) => Promise<T>): Promise<T> {
    if (!this.containers.has(open)) this.containers.set(open, open(this, this.job));
    return this.containers.get(open) as Promise<T>;
  }

  private async add(layer: ByteStream): Promise<void> {
    this.layers.unshift(layer);
    const head = await layer.peek(OPENING_BYTES);
    this.opening = String.fromCharCode(...head.subarray(0, OPENING_BYTES));
  }
}
