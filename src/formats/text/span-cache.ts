import { grown } from "../growing";

const ZERO = 48;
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

  /** Past `capacity` spans it learns no more. */
  constructor(private readonly capacity: number) {}

  /** The span's code, or −1. */
  get(bytes: Uint8Array, start: number, end: number): number {
    const number = smallNumber(bytes, start, end);
    if (number >= 0) return number < this.byNumber.length ? this.byNumber[number] - 1 : -1;

    const { slots, pool } = this;
    const hash = hashOf(bytes, start, end);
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

/** The number that the span spells with no sign and no leading zero, or −1. */
function smallNumber(bytes: Uint8Array, start: number, end: number): number {
  const length = end - start;
  if (length === 0 || length > MOST_DIGITS || (length > 1 && bytes[start] === ZERO)) return -1;
  let number = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    number = (number * 10 + digit) | 0;
  }
  return number;
}

/** FNV-1a, folded so that the low bits depend on all the others. */
function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return (hash ^ (hash >>> 15)) & 0x0fffffff;
}
