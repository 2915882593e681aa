import { grown } from "../growing";

const ZERO = 48;
const NINE = 57;
/** Of the hash FNV-1a. */
const SEED = 0x811c9dc5 | 0;
const PRIME = 0x01000193;
const MOST_DIGITS = 7;
/** A slot holds a span's hash, its start and length in the pool, and its code plus 1. */
const SLOT = 4;

/**
 * The codes of fields that were met before, by their bytes. It spares a long file a string for
 * every field, which is where a general CSV parser spends its time.
 */
export class SpanCache {
  /** Most ids are small whole numbers, which need no hashing. Codes plus 1, by that number. */
  private byNumber = new Int32Array(256);
  private slots = new Int32Array(SLOT * 64);
  private pool = new Uint8Array(256);
  private poolLength = 0;
  private size = 0;
  /** Where the field ends that `take` last read. */
  end = 0;

  /** Past `capacity` spans it learns no more. */
  constructor(private readonly capacity: number) {}

  /** The span's code, or −1. */
  get(bytes: Uint8Array, start: number, end: number): number {
    const number = smallNumber(bytes, start, end);
    return number >= 0
      ? this.ofNumber(number)
      : this.find(bytes, start, end, hashOf(bytes, start, end));
  }

  /** As `get`, for the field that runs from `start` to the first of `stops`. It passes over the bytes once. */
  take(bytes: Uint8Array, start: number, stops: Uint8Array): number {
    let at = start;
    let byte = bytes[at];
    let number = 0;
    while (byte >= ZERO && byte <= NINE) {
      number = (number * 10 + byte - ZERO) | 0;
      byte = bytes[++at];
    }
    if (stops[byte] !== 0 && isSmallNumber(bytes, start, at)) {
      this.end = at;
      return this.ofNumber(number);
    }
    let hash = SEED;
    for (at = start; stops[(byte = bytes[at])] === 0; at++) hash = Math.imul(hash ^ byte, PRIME);
    this.end = at;
    return this.find(bytes, start, at, folded(hash));
  }

  private ofNumber(number: number): number {
    return number < this.byNumber.length ? this.byNumber[number] - 1 : -1;
  }

  private find(bytes: Uint8Array, start: number, end: number, hash: number): number {
    const { slots, pool } = this;
    const length = end - start;
    const mask = slots.length - 1;
    for (let slot = (hash * SLOT) & mask; slots[slot + 3] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== hash || slots[slot + 2] !== length) continue;
      const kept = slots[slot + 1];
      let same = 0;
      while (same < length && pool[kept + same] === bytes[start + same]) same++;
      if (same === length) return slots[slot + 3] - 1;
    }
    return -1;
  }

  set(bytes: Uint8Array, start: number, end: number, code: number): void {
    const number = smallNumber(bytes, start, end);
    if (number >= 0) {
      if (number >= this.byNumber.length) this.byNumber = grown(this.byNumber, 2 * number);
      this.byNumber[number] = code + 1;
      return;
    }
    const poolLength = this.poolLength + end - start;
    if (this.size >= this.capacity || poolLength >= 2 ** 30) return;
    if (poolLength > this.pool.length) this.pool = grown(this.pool, 2 * poolLength);
    this.pool.set(bytes.subarray(start, end), this.poolLength);
    if (++this.size * 2 * SLOT > this.slots.length) this.rehash();
    this.place(hashOf(bytes, start, end), this.poolLength, end - start, code + 1);
    this.poolLength = poolLength;
  }

  private place(hash: number, kept: number, length: number, codePlusOne: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (hash * SLOT) & mask;
    while (slots[slot + 3] !== 0) slot = (slot + SLOT) & mask;
    slots[slot] = hash;
    slots[slot + 1] = kept;
    slots[slot + 2] = length;
    slots[slot + 3] = codePlusOne;
  }

  private rehash(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += SLOT) {
      if (old[slot + 3] !== 0) this.place(old[slot], old[slot + 1], old[slot + 2], old[slot + 3]);
    }
  }
}

/** For a span of digits. */
function isSmallNumber(bytes: Uint8Array, start: number, end: number): boolean {
  const length = end - start;
  return length === 1 || (length > 1 && length <= MOST_DIGITS && bytes[start] !== ZERO);
}

/** The number that the span spells with no sign and no leading zero, or −1. */
function smallNumber(bytes: Uint8Array, start: number, end: number): number {
  if (!isSmallNumber(bytes, start, end)) return -1;
  let number = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    number = (number * 10 + digit) | 0;
  }
  return number;
}

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = SEED;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], PRIME);
  return folded(hash);
}

/** So that the low bits depend on all the others. */
function folded(hash: number): number {
  return (hash ^ (hash >>> 15)) & 0x0fffffff;
}
