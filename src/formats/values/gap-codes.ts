/** Numbers that surveys and instruments use for "no answer". */
import type { Meanings } from "./meanings";

const GAP_CODE = /^(-9|-?9+[789]|-?8{2,}|-?7{2,})$/;

export function looksLikeGapCode(number: number): boolean {
  return GAP_CODE.test(String(number));
}

/** The values that look like codes, and stand well apart from all that do not. */
export function findGapCodes({ levels, isSign, counts, numbers }: Meanings): number[] {
  // On a short scale from 1, a single digit is enough.
  const isShortScale =
    numbers.few !== undefined && numbers.areWhole && numbers.zeros === 0 && numbers.count >= 20;
  const isCode = (level: number): boolean =>
    looksLikeGapCode(level) ||
    (isShortScale && (level === 8 || level === 9)) ||
    (numbers.few !== undefined && numbers.areWhole && (level === -8 || level === -7));
  if (!isCode(numbers.high) && !isCode(numbers.low)) return [];
  const codes = new Set<number>();
  let reach = 0;
  for (let code = 0; code < levels.length; code++) {
    const size = Math.abs(levels[code]);
    if (!(size > reach) || counts[code] === 0 || isSign[code]) continue;
    if (isCode(levels[code])) codes.add(levels[code]);
    else reach = size;
  }
  return [...codes]
    .filter((code) => reach > 0 && Math.abs(code) > (code < 0 ? 1.25 : 1.5) * reach)
    .sort((one, other) => one - other);
}
