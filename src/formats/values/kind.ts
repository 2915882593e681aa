import type { ValueKind } from "../../core/model/dataset";
import type { ValueMatrix } from "../../core/model/values";
import type { RawMatrix } from "../entries";
import type { ReaderOptions } from "../reader-options";
import type { Meanings, NumberSummary } from "./meanings";

/** No scale in common use has a higher step. */
export const HIGHEST_RATING = 10;
/** A table of 0 and 1 with more gaps than this records answers: nobody skips a species. */
const MOST_GAPS_IN_PRESENCE = 0.05;
/** Words that stand for 1 and 0, where yes and no take sides. */
const FLAG = /^(true|false|present|absent|(un)?checked)$/i;

/** What the values are. Only they and the file's format decide, never its name or `--sign`. */
export function valueKindOf(
  raw: RawMatrix,
  { numbers, signs, neutrals, hidesNumbers }: Meanings,
  { absent }: ReaderOptions,
): ValueKind {
  const known = numbers.count + signs.count;
  const unknown = 1 - known / (raw.rows.ids.length * raw.columns.ids.length);
  const areFlags = numbers.count === 0 && signs.spellings.every(({ text }) => FLAG.test(text));
  if (areFlags && unknown <= MOST_GAPS_IN_PRESENCE) return "presence";
  if (signs.count >= numbers.count || numbers.negatives > 0 || signs.count > 0) {
    if (numbers.count === 0 && neutrals.length === 0 && absent === "negative") return "presence";
    if (signs.count + numbers.signLike >= 0.75 * known) return "votes";
  }

  const hasZerosUnlisted = raw.convention === "10x" || absent === "negative";
  if (numbers.negatives === 0) {
    if (numbers.low === numbers.high && !hidesNumbers) return "presence";
    if (numbers.signLike === numbers.count) {
      return hasZerosUnlisted || unknown <= MOST_GAPS_IN_PRESENCE ? "presence" : "votes";
    }
    const mayLeaveOutZeros = numbers.zeros === 0 && !hidesNumbers && absent === undefined;
    if (
      raw.convention === "10x" ||
      areCounts(numbers, mayLeaveOutZeros || hasZerosUnlisted ? unknown : 0)
    )
      return "counts";
  }
  if (raw.convention === "gct") return "measurements";
  const isScale = [...(numbers.few ?? [NaN])].every((number) => Number.isInteger(2 * number));
  return isScale || (raw.layout === "long" && unknown > 0.1) ? "ratings" : "measurements";
}

/**
 * Counts have many zeros, and the rest pile up at the bottom of their range, where ratings and
 * most measurements spread over it. `unlisted` is the share of all pairs that may be zeros too.
 */
function areCounts(numbers: NumberSummary, unlisted: number): boolean {
  const { count, zeros, signLike, high, lowestAboveZero, sum, areWhole, few } = numbers;
  if (zeros >= count / 2) return true;
  const zeroShare = unlisted + ((1 - unlisted) * zeros) / count;
  const mean = sum / (count - zeros);
  const pileUp = 3 * (mean - lowestAboveZero) < high - lowestAboveZero;
  if (zeros > 0) return zeroShare >= 0.25 && areWhole && (pileUp || high > HIGHEST_RATING);
  if (!areWhole) return pileUp && !few && zeroShare >= 0.9;
  // A code such as 99 makes any ratings look piled up, but it does not make 1 common.
  return pileUp && zeroShare >= 0.5 && lowestAboveZero === 1 && (!few || 4 * signLike >= count);
}

/** A list of links, or a table of counts that writes no zero or has no blank, has no gaps. */
export function unlistedOf(
  kind: ValueKind,
  isComplete: boolean,
  { numbers }: Meanings,
  { absent }: ReaderOptions,
): ValueMatrix["unlisted"] {
  const hasNoGaps = isComplete || (numbers.zeros === 0 && absent === undefined);
  return (kind === "counts" || kind === "presence") && hasNoGaps ? "zero" : "missing";
}
