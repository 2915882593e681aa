import { type Job, checkIn } from "../job";
import type { Source } from "../source";

const LARGEST_CHUNK = 2 ** 20;

/** Bytes that pass once, whose start can be looked at first. */
export class ByteStream {
  private head: Uint8Array = new Uint8Array(0);

  constructor(private readonly rest: AsyncGenerator<Uint8Array>) {}

  /** The first bytes: at least `length` of them, unless there are no more. */
  async peek(length: number): Promise<Uint8Array> {
    const parts = [this.head];
    for (let held = this.head.length; held < length;) {
      const next = await this.rest.next();
      if (next.done) break;
      parts.push(next.value);
      held += next.value.length;
    }
    if (parts.length > 1) this.head = joined(parts);
    return this.head;
  }

  /** Leaves out bytes that `peek` has shown. */
  skip(length: number): void {
    this.head = this.head.subarray(length);
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield this.head;
      yield* this.rest;
    } finally {
      await this.close();
    }
  }

  /** Lets go of the file. */
  async close(): Promise<void> {
    await this.rest.return(undefined);
  }
}

export function joined(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** A source's chunks, small enough for progress to show and for a stop to take effect. */
export async function* watchedChunks(source: Source, job: Job): AsyncGenerator<Uint8Array> {
  let done = 0;
  for await (const chunk of source.chunks()) {
    for (let at = 0; at < chunk.length; at += LARGEST_CHUNK) {
      checkIn(job, "Reading", source.size ? Math.min((done + at) / source.size, 1) : undefined);
      yield chunk.subarray(at, at + LARGEST_CHUNK);
    }
    done += chunk.length;
  }
}

/** Whether the bytes at `offset` are the given ones, written one to a character. */
export function hasSignature(bytes: Uint8Array, signature: string, offset = 0): boolean {
  return [...signature].every((byte, at) => bytes[offset + at] === byte.charCodeAt(0));
}
