import { closest, distance } from "fastest-levenshtein";

/** " Did you mean …?", or nothing if no candidate is close. */
export function didYouMean(text: string, candidates: readonly string[]): string {
  const lowered = candidates.map((candidate) => candidate.toLowerCase());
  const guess = closest(text.toLowerCase(), lowered) ?? "";
  const slips = Math.min(2, Math.ceil(guess.replace("--", "").length / 2));
  const isNear = guess && distance(text.toLowerCase(), guess) <= slips;
  return isNear ? ` Did you mean ${candidates[lowered.indexOf(guess)]}?` : "";
}
