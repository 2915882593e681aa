/** A profile in the data's words, with its counts. Short enough for a card. */
import { otherSide } from "../../core/model/sides";
import type { Profile, Profiles, SharedTrait, Tally, Trait } from "../schema";
import { counted, fixed, numeral } from "../wording";

export const TRAIT_LISTS = ["favours", "rejects", "hubs"] as const satisfies (keyof Profile)[];
export type TraitList = (typeof TRAIT_LISTS)[number];

type Vocabulary = Pick<Profiles, "valueKind" | "words">;

const HEADINGS: Readonly<Record<string, readonly [string, string]>> = {
  ratings: ["Rates higher", "Rates lower"],
  measurements: ["Higher", "Lower"],
  counts: ["More of", "Less of"],
  presence: ["More often", "Less often"],
};

export function listHeading({ valueKind }: Vocabulary, list: TraitList): string {
  if (list === "hubs") return "Hubs";
  const headings = Object.hasOwn(HEADINGS, valueKind) ? HEADINGS[valueKind] : undefined;
  return (headings ?? ["Favours", "Rejects"])[TRAIT_LISTS.indexOf(list)];
}

/** Such as "95% agree of 80 · others 12% of 101". */
export function traitFigures(vocabulary: Vocabulary, list: TraitList, trait: Trait): string {
  const { inside, rest } = trait;
  const { valueKind, words } = vocabulary;
  if (words) {
    const answer = list === "rejects" ? "negative" : "positive";
    const [own, theirs] = [inside, rest].map((tally) => wholePercent(tally, answer));
    return `${own} ${words[answer]} ${among(inside)} · others ${theirs} ${among(rest)}`;
  }
  if (valueKind === "counts" || valueKind === "presence") {
    if (list === "hubs") return hubFigures(valueKind, trait);
    const total = (tally: Tally): string =>
      valueKind === "counts" && tally.positive ? `${sum(tally)} ` : "";
    const own = `${total(inside) && "total "}${total(inside)}in ${partners(trait, inside)}`;
    return `${own} · others ${total(rest)}in ${links(rest)}`;
  }
  // A stern group may mark its favourite lower than the others do.
  const isMasked = (inside.mean - rest.mean) * trait.effect <= 0;
  const remark = isMasked ? ` · ${trait.effect > 0 ? "high" : "low"} for this group` : "";
  return `mean ${sampled(inside)} · others ${sampled(rest)}${remark}`;
}

function hubFigures(valueKind: "counts" | "presence", trait: Trait): string {
  const { inside, rest } = trait;
  return valueKind === "counts"
    ? `${sum(inside)} in the group, with ${partners(trait, inside)} · ${sum(rest)} outside`
    : `linked to ${partners(trait, inside)} in the group · ${links(rest)} outside`;
}

/** Such as "91% agree of 170 · least keen group 85%". */
export function sharedFigures({ valueKind, words }: Vocabulary, trait: SharedTrait): string {
  const { favoured, all, weakest } = trait;
  if (words) {
    const answer = favoured ? "positive" : "negative";
    const [overall, least] = [all, weakest].map((tally) => wholePercent(tally, answer));
    return `${overall} ${words[answer]} ${among(all)} · least keen group ${least}`;
  }
  if (valueKind === "counts" || valueKind === "presence") {
    return `in ${partners(trait, all)} · least keen group ${links(weakest)}`;
  }
  return `mean ${sampled(all)} · ${favoured ? "lowest" : "highest"} group ${mean(weakest)}`;
}

/** Only all is 100%, and only none is 0%. */
function wholePercent(tally: Tally, answer: "positive" | "negative"): string {
  const share = (100 * tally[answer]) / tally.entries;
  return `${share % 100 === 0 ? share : Math.min(Math.max(Math.round(share), 1), 99)}%`;
}

function among({ entries }: Tally): string {
  return `of ${numeral(entries)}`;
}

function links(tally: Tally): string {
  return `${numeral(tally.positive)} ${among(tally)}`;
}

/** Such as "4 of 6 rows", said of a column. */
function partners({ side }: Trait | SharedTrait, { positive, entries }: Tally): string {
  return `${numeral(positive)} of ${counted(entries, otherSide(side).slice(0, -1))}`;
}

function sum(tally: Tally): string {
  return brief(tally.positive ? tally.mean * tally.entries : 0);
}

function sampled(tally: Tally): string {
  return `${mean(tally)} (n = ${numeral(tally.entries)})`;
}

function mean(tally: Tally): string {
  const size = Math.abs(tally.mean);
  return size >= 1 && size < 100 ? fixed(tally.mean, 1) : brief(tally.mean);
}

/** Three figures, or all those before the point. */
function brief(value: number): string {
  return numeral(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}
