import { InputError } from "../errors";

/** An array's `byteOffset` in the shared memory. */
export type Address = number;

/** The part of a shared WebAssembly.Memory that the core needs. */
export interface SharedMemory {
  readonly buffer: ArrayBufferLike;
  grow(pages: number): number;
}

interface ArrayType<Numbers> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Numbers;
}

interface Chunk {
  readonly start: number;
  readonly size: number;
  used: number;
  /** The most that was ever used. Beyond it the pages are still zero, and best left untouched. */
  touched: number;
}

const PAGE = 2 ** 16;
const SMALLEST_CHUNK = 2 ** 22;
const CACHE_LINE = 64;

/**
 * One thread's stack of arrays in the memory that all threads and kernels share.
 *
 * An array's `byteOffset` is its address for a kernel, and stays so when the array is sent to
 * another thread. Growing the memory is atomic and tells where the new pages start, so arenas claim
 * chunks with no lock.
 */
export class Arena {
  private readonly chunks: Chunk[] = [];

  constructor(private readonly memory: SharedMemory) {}

  /** A zeroed array that starts on a cache line and lives until the enclosing scope ends. */
  array<Numbers>(type: ArrayType<Numbers>, length: number): Numbers {
    const bytes = Math.ceil((length * type.BYTES_PER_ELEMENT) / CACHE_LINE) * CACHE_LINE;
    const chunk = this.chunks.find(({ size, used }) => size - used >= bytes) ?? this.claim(bytes);
    const { buffer } = this.memory;
    const address = chunk.start + chunk.used;
    // Shared memory is filled one element at a time, so the widest element is the fastest.
    new Float64Array(buffer, address, Math.min(bytes, chunk.touched - chunk.used) / 8).fill(0);
    chunk.used += bytes;
    chunk.touched = Math.max(chunk.touched, chunk.used);
    return new type(buffer, address, length);
  }

  int32(length: number): Int32Array {
    return this.array<Int32Array>(Int32Array, length);
  }

  float32(length: number): Float32Array {
    return this.array<Float32Array>(Float32Array, length);
  }

  float64(length: number): Float64Array {
    return this.array<Float64Array>(Float64Array, length);
  }

  /** Numbers and the addresses of arrays, as one record for a kernel. */
  record(fields: readonly (number | { readonly byteOffset: number })[]): Address {
    const words = this.int32(fields.length);
    words.set(fields.map((field) => (typeof field === "number" ? field : field.byteOffset)));
    return words.byteOffset;
  }

  /** Frees all that `work` allocates. Its result must not point into those arrays. */
  scoped<Result>(work: () => Result): Result {
    const release = this.mark();
    try {
      return work();
    } finally {
      release();
    }
  }

  /** As `scoped`. Scopes must nest, so never run two of these side by side on one arena. */
  async scopedAsync<Result>(work: () => Promise<Result>): Promise<Result> {
    const release = this.mark();
    try {
      return await work();
    } finally {
      release();
    }
  }

  private mark(): () => void {
    const used = this.chunks.map((chunk) => chunk.used);
    return () => this.chunks.forEach((chunk, index) => (chunk.used = used[index] ?? 0));
  }

  private claim(bytes: number): Chunk {
    const pages = Math.ceil(Math.max(bytes, SMALLEST_CHUNK) / PAGE);
    try {
      const start = this.memory.grow(pages) * PAGE;
      const chunk = { start, size: pages * PAGE, used: 0, touched: 0 };
      this.chunks.push(chunk);
      return chunk;
    } catch {
      throw new InputError(
        "The solver ran out of memory: it can use 4 GB at most. " +
          "Try fewer --threads, --no-bound, or a smaller matrix.",
      );
    }
  }
}
