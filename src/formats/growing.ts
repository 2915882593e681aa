/** A copy that is `length` long. */
export function grown<T extends Uint8Array | Int32Array | Float64Array>(
  array: T,
  length = 2 * array.length,
): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}

/**
 * The next size for a list of entries. Room that is never written costs no memory, while each copy
 * touches fresh pages, which is slow.
 */
export function ampleRoom(length: number): number {
  return length * (length < 2 ** 24 ? 16 : 4);
}
