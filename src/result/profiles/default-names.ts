/** A short name for each group: what its members are known to be, or else what it is about. */
import type { Axis } from "../../core/model/dataset";
import type { Profile, Profiles, Strip, Trait } from "../schema";
import { clip, oneLine } from "../wording";
import type { Grouping } from "./sums";

const LONGEST = 30;
/** A label names a group if so much of the group has it, and so much of those who have it are there. */
const LEAST_SHARE = 2 / 3;
/** A hub with this share of its module stands for it. */
const LEADING_HUB = 1 / 3;
/** Beyond so many, ids are serial numbers or barcodes, and are not searched for words. */
const MOST_IDS = 2000;

interface Label {
  readonly name: string;
  /** How many members of each listed group have it. */
  readonly counts: readonly number[];
}

export function defaultNames(
  profiles: Profiles,
  grouping: Grouping,
  { ids }: Axis,
  strips: readonly Strip[],
): string[] {
  const sources = [...strips.map(labelsOfStrip), wordsOfIds(ids, grouping)];
  const taken = new Set([""]);
  return profiles.groups.map((profile) => {
    const candidates = [
      ...sources.flatMap((labels) => fittingLabel(labels, profile) ?? []),
      ...namesFromTraits(profile, profiles),
    ];
    const name = candidates.map((one) => shortened(oneLine(one))).find((one) => !taken.has(one));
    taken.add(name ?? "");
    return name ?? "";
  });
}

function hasLetter(text: string): boolean {
  return /\p{L}/u.test(text);
}

/** A bare code, such as R, needs its heading. Numbers, such as another tool's groups, name nothing. */
function labelsOfStrip({ name, categories, makeUp, limits }: Strip): Label[] {
  if (limits) return [];
  return categories.flatMap((category, at) => {
    const needsHeading = category.length <= 2 || /^(yes|true|false)$/i.test(category);
    const counts = makeUp.map((line) => line[at]);
    const label = { name: needsHeading ? `${name} ${category}` : category, counts };
    return hasLetter(category) ? label : [];
  });
}

/** Samples are often named for what they are: ALL_9692_B-cell. */
function wordsOfIds(ids: readonly string[], { groupOf, sizes }: Grouping): Label[] {
  if (ids.length > MOST_IDS) return [];
  const found = new Map<string, number[]>();
  ids.forEach((id, member) => {
    for (const word of new Set(id.match(/\p{L}[\p{L}-]*\p{L}/gu))) {
      const counts = found.get(word) ?? new Array<number>(sizes.length).fill(0);
      counts[groupOf[member]]++;
      found.set(word, counts);
    }
  });
  return [...found].map(([name, counts]) => ({ name, counts }));
}

function fittingLabel(labels: readonly Label[], { cluster, members }: Profile): string | undefined {
  const fits = labels.flatMap(({ name, counts }) => {
    const [inside, all] = [counts[cluster - 1], counts.reduce((sum, count) => sum + count, 0)];
    const isFitting = inside >= Math.max(3, LEAST_SHARE * members, LEAST_SHARE * all);
    return isFitting ? { name, overlap: inside / (members + all - inside) } : [];
  });
  return fits.sort((a, b) => b.overlap - a.overlap).at(0)?.name;
}

/** The most fitting first. */
function namesFromTraits(profile: Profile, { valueKind, words }: Profiles): string[] {
  const named = (traits: readonly Trait[]): string[] =>
    traits.map(({ name }) => name).filter(hasLetter);
  const [favours, rejects, hubs] = [profile.favours, profile.rejects, profile.hubs].map(named);
  if (words) {
    return [
      ...favours.map((name) => `${words.positive}: ${name}`),
      ...rejects.map((name) => `${words.negative}: ${name}`),
    ];
  }
  const leading = named(profile.hubs.filter(({ effect }) => effect >= LEADING_HUB));
  const [high, low] = valueKind === "ratings" ? ["Likes", "Dislikes"] : ["High", "Low"];
  if (valueKind === "counts" || valueKind === "presence") {
    return [...leading, ...[favours, hubs].filter((names) => names.length > 0).map(asManyAsFit)];
  }
  // A film's year, or a gene's full name, is the first thing to go.
  const bare = (name: string): string => name.replace(/(?<=\S) \(.*$/s, "");
  return [
    ...favours.map((name) => `${high} ${bare(name)}`),
    ...rejects.map((name) => `${low} ${bare(name)}`),
  ];
}

function asManyAsFit([first, ...others]: readonly string[]): string {
  const lists = others.slice(0, 2).map((_, at) => [first, ...others.slice(0, at + 1)].join(", "));
  return lists.findLast((list) => list.length <= LONGEST) ?? first;
}

/** Cut between words, where that loses little. */
function shortened(name: string): string {
  const cut = clip(name, LONGEST);
  return cut === name ? name : cut.replace(/[\s,:;]+\S{0,6}…$/, "…");
}
