/** The bulky parts of a stored report: JSON, deflated, in base 64. */
import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import { fromBase64, toBase64 } from "../result/base64";

/** Above what any report unpacks to, so that a damaged one cannot fill the memory. */
const MOST_UNPACKED_BYTES = 2 ** 27;
const CHUNK = 16_384;

/** Undefined if it would take more than `budget` characters. */
export function pack(value: unknown, budget: number): string | undefined {
  const bytes = strToU8(JSON.stringify(value));
  if (bytes.length > MOST_UNPACKED_BYTES) return undefined;
  const packed = toBase64(deflateSync(bytes, { level: 4 }));
  return packed.length <= budget ? packed : undefined;
}

export function unpack(packed: string): unknown {
  const bytes = fromBase64(packed);
  const parts: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate((part) => {
    size += part.length;
    if (size > MOST_UNPACKED_BYTES) throw new RangeError("it unpacks to too much");
    parts.push(part);
  });
  for (let start = 0; start < bytes.length; start += CHUNK) {
    inflater.push(bytes.subarray(start, start + CHUNK), start + CHUNK >= bytes.length);
  }
  const whole = new Uint8Array(size);
  parts.reduce((start, part) => (whole.set(part, start), start + part.length), 0);
  return JSON.parse(strFromU8(whole));
}
