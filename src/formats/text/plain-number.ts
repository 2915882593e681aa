const [PLUS, MINUS, POINT, ZERO, LOWER_E] = [..."+-.0e"].map((sign) => sign.charCodeAt(0));
const LOWER_CASE = 0x20;
/** These are exact in a double, so one division by them rounds correctly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const LONGEST = 40;

/** The number that the bytes spell as programs write them, such as -1.5e3, or NaN. */
export function plainNumber(bytes: Uint8Array, start: number, end: number): number {
  // Signs come at random, so they are counted where a branch would be guessed wrong.
  const minuses = Number(bytes[start] === MINUS);
  let digits = 0;
  let whole = 0;
  let point = -1;
  let at = start + minuses + Number(bytes[start] === PLUS);
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      whole = whole * 10 + digit;
      digits++;
    } else if (bytes[at] === POINT && point < 0) point = digits;
    else break;
  }
  if (digits === 0 || end - start > LONGEST) return NaN;
  if (at < end && (bytes[at] | LOWER_CASE) !== LOWER_E) return NaN;

  const decimals = point < 0 ? 0 : digits - point;
  if (at < end || whole > Number.MAX_SAFE_INTEGER || decimals >= POWERS_OF_TEN.length) {
    return Number(asciiText(bytes, start, end));
  }
  const size = decimals === 0 ? whole : whole / POWERS_OF_TEN[decimals];
  return (1 - 2 * minuses) * size;
}

const LONGEST_SHORT_FIELD = 1000;

/** For a short field this is several times as fast as a TextDecoder. */
export function asciiText(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > LONGEST_SHORT_FIELD)
    return new TextDecoder().decode(bytes.subarray(start, end));
  const codes = new Array<number>(end - start);
  for (let at = start; at < end; at++) codes[at - start] = bytes[at];
  // eslint-disable-next-line no-restricted-syntax -- the field is short
  return String.fromCharCode(...codes);
}
