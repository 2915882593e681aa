import { type Monitor, UNWATCHED, throwIfStopped } from "../core/monitor";

const COPY_STEP = 2 ** 21;

/** A copy that is `length` long. Copying a long list takes long enough to need a way to stop. */
export function grown<T extends Uint8Array | Int32Array | Float64Array>(
  array: T,
  length = 2 * array.length,
  monitor: Monitor = UNWATCHED,
): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  for (let from = 0; from < array.length; from += COPY_STEP) {
    throwIfStopped(monitor);
    larger.set(array.subarray(from, from + COPY_STEP), from);
  }
  return larger;
}

/**
 * The next size for a list of entries. Room that is never written costs no memory, while each copy
 * touches fresh pages, which is slow.
 */
export function ampleRoom(length: number): number {
  return length * (length < 2 ** 24 ? 16 : 8);
}
