/** A short name for each group: what its members are known to be, or else what it is about. */
import type { Axis } from "../../core/model/dataset";
import type { Profile, Profiles, Strip, Trait } from "../schema";
import { clip, oneLine } from "../wording";
import type { Grouping } from "./sums";

/** A statement says nothing until it is nearly whole, so it may be longer than another name. */
const LONGEST = { name: 32, statement: 56 };
/** A name that fits whole is looked for among so many of the strongest traits. */
const LEADING_TRAITS = 3;
/** A label names a group if so much of the group has it, and so much of those who have it are there. */
const LEAST_SHARE = 2 / 3;
/** A label that several groups have is still said of one that is this pure, unless most have it. */
const [PURE, WIDESPREAD] = [0.85, 0.6];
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
  const everyone = profiles.groups.reduce((sum, { members }) => sum + members, 0);
  const longest = profiles.words ? LONGEST.statement : LONGEST.name;
  const taken = new Set([""]);
  return profiles.groups.map((profile) => {
    const kind = sharedLabel(sources.flat(), profile, everyone);
    const described = namesFromTraits(profile, profiles).map((name) =>
      kind ? `${kind}, ${name}` : name,
    );
    const candidates = [
      ...sources.flatMap((labels) => ownLabel(labels, profile) ?? []),
      ...described.slice(0, LEADING_TRAITS).filter(({ length }) => length <= longest),
      ...described,
    ].map((name) => shortened(oneLine(name), longest));
    const name = candidates.find((one) => !taken.has(one)) ?? "";
    taken.add(name);
    return name;
  });
}

function hasLetter(text: string): boolean {
  return /\p{L}/u.test(text);
}

/** A bare code, such as R or "group 2", needs its heading. Numbers, such as another tool's groups, name nothing. */
function labelsOfStrip({ name, categories, makeUp, limits }: Strip): Label[] {
  if (limits) return [];
  return categories.flatMap((category, at) => {
    const needsHeading =
      category.length <= 2 || /^(yes|true|false|(group|cluster) ?\d+)$/i.test(category);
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

function holders({ counts }: Label): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

/** The label that comes nearest to being the group. */
function ownLabel(labels: readonly Label[], { cluster, members }: Profile): string | undefined {
  const fits = labels.flatMap((label) => {
    const [inside, all] = [label.counts[cluster - 1], holders(label)];
    const isFitting = inside >= Math.max(3, LEAST_SHARE * members, LEAST_SHARE * all);
    return isFitting ? { name: label.name, overlap: inside / (members + all - inside) } : [];
  });
  return fits.sort((a, b) => b.overlap - a.overlap).at(0)?.name;
}

/** The narrowest label that the group is a part of, as when one kind of sample falls in two. */
function sharedLabel(
  labels: readonly Label[],
  { cluster, members }: Profile,
  everyone: number,
): string | undefined {
  return labels
    .filter(({ counts }) => counts[cluster - 1] >= Math.max(3, PURE * members))
    .filter((label) => holders(label) <= WIDESPREAD * everyone)
    .sort((a, b) => holders(a) - holders(b))
    .at(0)?.name;
}

/** The most fitting first. */
function namesFromTraits(profile: Profile, { valueKind, words }: Profiles): string[] {
  const named = (traits: readonly Trait[]): string[] =>
    traits.map(({ name }) => name).filter(hasLetter);
  const [favours, rejects, hubs] = [profile.favours, profile.rejects, profile.hubs].map(named);
  if (valueKind === "counts" || valueKind === "presence") {
    const leading = named(profile.hubs.filter(({ effect }) => effect >= LEADING_HUB));
    return [...leading, ...[favours, hubs].filter((names) => names.length > 0).map(asManyAsFit)];
  }
  const [high, low] = words
    ? [`${words.positive}:`, `${words.negative}:`]
    : valueKind === "ratings"
      ? ["likes", "dislikes"]
      : ["high", "low"];
  const short = (name: string): string => (words ? name.replace(/(?<!\.)\.$/, "") : bare(name));
  return [
    ...favours.map((name) => `${high} ${short(name)}`),
    ...rejects.map((name) => `${low} ${short(name)}`),
  ];
}

/** "Rock, The (1996)" is "Rock", and "HMG1 High-mobility group protein 1" is "HMG1". */
function bare(name: string): string {
  const symbol = /^[A-Z]+\d[A-Z\d]*(?= [A-Z][a-z])/.exec(name)?.[0];
  return symbol ?? name.replace(/(?<=\S) \(.*$/s, "").replace(/, (The|An?)$/, "");
}

function asManyAsFit([first, ...others]: readonly string[]): string {
  const lists = others.slice(0, 2).map((_, at) => [first, ...others.slice(0, at + 1)].join(", "));
  return lists.findLast((list) => list.length <= LONGEST.name) ?? first;
}

/** Cut between words, where that loses little. */
function shortened(name: string, longest: number): string {
  const cut = clip(name, longest);
  return cut === name ? name : cut.replace(/[\s,:;]+\S{0,6}…$/, "…");
}
