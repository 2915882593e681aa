/** What a word in the lexicon says, and which step of its scale it is. */
import { GAP_MARKS, LANGUAGES, STRENGTHS, type Strength } from "./lexicon";

const LONGEST_ANSWER = 60;
/** Unicode's own class of letters takes milliseconds to compile, which a small file would feel. */
const LETTER = "[a-z\\xc0-\\uffff]";
const TWO_LETTERS = new RegExp(`${LETTER}.*${LETTER}`);
/** Survey tools may give a step its number too: "5 - Agree", "(5) Agree" or "Agree (5)". */
const NUMBERED = new RegExp(
  String.raw`^[([]?(-?\d{1,2})[)\] =:.-]+(${LETTER}.+)$|^(${LETTER}.+?) ?[([](-?\d{1,2})[)\]]$`,
);

let leanings: Map<string, number> | undefined;

/**
 * A sign times a strength, from 1 for "slightly". It is 0 for neither, NaN for no answer, and
 * undefined for a word that no language lists. `word` has been normalised.
 */
export function leaningOf(word: string): number | undefined {
  if (word.length > LONGEST_ANSWER) return undefined;
  leanings ??= allLeanings();
  const numbered = NUMBERED.exec(word);
  return leanings.get(word) ?? leanings.get(keyOf(numbered?.[2] ?? numbered?.[3] ?? word));
}

/** The number that stands beside a normalised answer, or NaN. */
export function numberBeside(word: string): number {
  const numbered = NUMBERED.exec(word);
  return Number(numbered?.[1] ?? numbered?.[4]);
}

/**
 * Gives the leanings that a file uses the steps 1, 2, 3 on each side of 0. The sides may be worded
 * differently, so each is counted alone, unless that would hide a step that nobody chose.
 */
export function stepsOf(used: readonly number[]): Map<number, number> {
  const rising = (numbers: number[]): number[] =>
    [...new Set(numbers)].sort((one, other) => one - other);
  const [pro, contra] = [1, -1].map((sign) =>
    rising(used.map((one) => one * sign).filter((one) => one > 0)),
  );
  const both = rising([...pro, ...contra]);
  const scaleOf = (leaning: number): number[] =>
    pro.length !== contra.length ? both : leaning > 0 ? pro : contra;
  return new Map(
    used.map((leaning) => [
      leaning,
      Math.sign(leaning) * (scaleOf(leaning).indexOf(Math.abs(leaning)) + 1),
    ]),
  );
}

function strengthOf(strength: Strength): number {
  return STRENGTHS.indexOf(strength) + 1;
}

/** Without accents, spaces and punctuation, which vary with the keyboard and the export. */
function keyOf(word: string): string {
  if (!TWO_LETTERS.test(word)) return word;
  return word.normalize("NFD").replace(/[\u0300-\u036f\s_'’,./-]/g, "");
}

function allLeanings(): Map<string, number> {
  const all = new Map(GAP_MARKS.map((mark) => [mark, NaN]));
  const items = (list: string): string[] => list.split(", ");
  const addPairs = (list: string, strength: Strength, phrase = (pole: string) => [pole]): void => {
    for (const pair of items(list)) {
      pair.split("/").forEach((pole, side) => {
        for (const key of phrase(keyOf(pole))) all.set(key, (side ? -1 : 1) * strengthOf(strength));
      });
    }
  };
  for (const { votes, poles, degrees, phrases = {}, neutral, missing } of Object.values(
    LANGUAGES,
  )) {
    addPairs(`${votes}, ${poles}`, "plain");
    for (const [strength, list] of Object.entries(degrees)) {
      const keys = items(list).map(keyOf);
      addPairs(poles, strength as Strength, (pole) =>
        keys.flatMap((degree) => [degree + pole, pole + degree]),
      );
    }
    for (const [strength, list] of Object.entries(phrases)) addPairs(list, strength as Strength);
    for (const word of items(neutral)) all.set(keyOf(word), 0);
    for (const word of items(missing)) all.set(keyOf(word), NaN);
  }
  return all;
}
