import { throwIfStopped } from "../../core/monitor";
import { type Job, decoding } from "../job";
import { checkLimit } from "../limits";
import type { ByteStream } from "./byte-stream";

/** Unpacks with the platform's zlib, which, unlike fflate, tests the checksum. */
export async function* gunzip(packed: ByteStream, job: Job): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const reader = readable.getReader();
  const writer = writable.getWriter();
  let sourceFailure: unknown;

  // A failed write needs no handling here: the reader meets the same error.
  const feed = async (): Promise<void> => {
    try {
      for await (const chunk of packed.chunks()) {
        if (await failed(writer.write(chunk as Uint8Array<ArrayBuffer>))) return;
      }
      await failed(writer.close());
    } catch (error) {
      sourceFailure = error;
      await failed(reader.cancel());
    }
  };
  void feed();

  try {
    for (let length = 0; ;) {
      const { done, value } = await decoding(job, "gzip file", () => reader.read());
      if (sourceFailure) throw sourceFailure;
      if (done) return;
      throwIfStopped(job.monitor);
      checkLimit("text", (length += value.length), job.name);
      yield value;
    }
  } finally {
    await failed(reader.cancel());
    await packed.close();
  }
}

function failed(work: Promise<void>): Promise<boolean> {
  return work.then(
    () => false,
    () => true,
  );
}
