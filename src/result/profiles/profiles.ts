/** What the groups are about. The same data chose them, so these are descriptions and not tests. */
import { minOf } from "../../core/extremes";
import { UNMATCHED, type Clustering } from "../../core/model/clustering";
import type { Dataset } from "../../core/model/dataset";
import { clusterSizes } from "../../core/model/score";
import type { Profiles, SharedTrait, Strip, Trait } from "../schema";
import { otherSide, type Side } from "../../core/model/sides";
import { defaultNames } from "./default-names";
import { findHubs } from "./hubs";
import { identify, Ranking } from "./ranking";
import { rounded, sumByFeature, Sums, type Grouping } from "./sums";
import { yardstickFor, type Yardstick } from "./yardsticks";

const PROFILED_GROUPS = 20;
const LISTED_TRAITS = 8;
/** The chance that a group drawn at random is given any trait at all. */
const FALSE_ALARMS = 0.05;
/** A group with less of the members than this may be silent on what the others share. */
const MAIN_SHARE = 0.05;

/** `strips` are those of `side`, the side whose groups are described. */
export function findProfiles(
  dataset: Dataset,
  clustering: Clustering,
  side: Side,
  strips: readonly Strip[],
): Profiles {
  const listed = Math.min(clustering.clusters, PROFILED_GROUPS);
  const clusters = side === "rows" ? clustering.rowClusters : clustering.columnClusters;
  const groupOf = clusters.map((cluster) =>
    cluster === UNMATCHED || cluster > listed ? listed : cluster - 1,
  );
  const grouping = { side, groupOf, sizes: clusterSizes(groupOf, listed) };
  const { valueKind } = dataset.reading;
  const { traits, shared } = findTraits(dataset, grouping);
  const hasHubs = valueKind === "counts" || valueKind === "presence";
  const hubs = hasHubs ? findHubs(dataset, clustering, listed) : [];
  const groups = traits.map((lists, group) => ({
    cluster: group + 1,
    members: grouping.sizes[group],
    name: "",
    ...lists,
    hubs: hubs[group] ?? [],
  }));
  const words = valueKind === "votes" ? voteWords(dataset) : undefined;
  const unnamed = { side, valueKind, words, groups, shared };
  const names = defaultNames(unnamed, grouping, dataset[side], strips);
  return { ...unnamed, groups: groups.map((group, at) => ({ ...group, name: names[at] })) };
}

/** Groups that chance could give get no traits: the search makes them differ, even in noise. */
export function credibleProfiles(profiles: Profiles, evidence?: { verdict: string }): Profiles {
  if (evidence?.verdict !== "none") return profiles;
  const blank = { name: "", favours: [], rejects: [], hubs: [] };
  return { ...profiles, groups: profiles.groups.map((group) => ({ ...group, ...blank })) };
}

function findTraits(
  dataset: Dataset,
  grouping: Grouping,
): { traits: { favours: Trait[]; rejects: Trait[] }[]; shared: SharedTrait[] } {
  const side = otherSide(grouping.side);
  const yardstick = yardstickFor(dataset, grouping.side);
  const bar = bonferroniBar(dataset.matrix[side]);
  const rankings = Array.from(grouping.sizes.subarray(0, -1), () => ({
    favours: new Ranking<Trait>(LISTED_TRAITS),
    rejects: new Ranking<Trait>(LISTED_TRAITS),
  }));
  const shared = new Ranking<SharedTrait>(LISTED_TRAITS);
  const main = mainGroups(grouping);
  const [all, rest] = [new Sums(), new Sums()];

  sumByFeature(dataset.values(), grouping, yardstick, (feature, groups) => {
    all.clear();
    for (const sums of groups) all.add(sums);
    let divides = false;
    for (let group = 0; group < rankings.length; group++) {
      const inside = groups[group];
      if (inside.entries === 0) continue;
      rest.clear();
      rest.add(all);
      rest.add(inside, -1);
      const effect = yardstick.effect(inside, rest, bar);
      if (effect === 0 || !Number.isFinite(effect)) continue;
      divides = true;
      const ranking = effect > 0 ? rankings[group].favours : rankings[group].rejects;
      if (!ranking.admits(Math.abs(effect))) continue;
      ranking.add(Math.abs(effect), {
        ...identify(dataset, side, feature),
        inside: inside.tally(),
        rest: rest.tally(),
        effect: rounded(effect),
      });
    }
    const accord = divides ? undefined : accordOf(yardstick, all, groups, main);
    if (!accord || !shared.admits(accord.firmness)) return;
    shared.add(accord.firmness, {
      ...identify(dataset, side, feature),
      favoured: accord.favoured,
      all: all.tally(),
      weakest: accord.weakest.tally(),
    });
  });
  return {
    traits: rankings.map(({ favours, rejects }) => ({
      favours: favours.best(),
      rejects: rejects.best(),
    })),
    shared: shared.best(),
  };
}

function mainGroups({ sizes }: Grouping): number[] {
  const listed = [...sizes.subarray(0, -1)];
  const least = MAIN_SHARE * listed.reduce((sum, size) => sum + size, 0);
  return [...listed.keys()].filter((group) => listed[group] >= Math.max(least, 1));
}

/** Whether every main group takes the same side, and no other group the opposite one. */
function accordOf(
  { stance }: Yardstick,
  all: Sums,
  groups: readonly Sums[],
  main: readonly number[],
): { favoured: boolean; firmness: number; weakest: Sums } | undefined {
  const sign = Math.sign(stance?.(all) ?? 0);
  if (!stance || !sign || main.length === 0) return undefined;
  if (groups.slice(0, -1).some((sums) => sign * stance(sums) < 0)) return undefined;
  const firmest = main.map((group) => sign * stance(groups[group]));
  const firmness = minOf(firmest);
  if (!(firmness > 0)) return undefined;
  const lean = ({ values, entries }: Sums): number => (sign * values) / entries;
  const [weakest] = main.map((group) => groups[group]).sort((a, b) => lean(a) - lean(b));
  return { favoured: sign > 0, firmness, weakest };
}

/** The z that any of so many normal variables passes, up or down, with a chance of `FALSE_ALARMS`. */
function bonferroniBar(features: number): number {
  // Solves 2 φ(z) / z = chance / features, which overstates the tail a little.
  const target = 2 * Math.log(features / FALSE_ALARMS);
  let square = target;
  for (let step = 0; step < 4; step++) square = target - Math.log((Math.PI / 2) * square);
  return Math.sqrt(square);
}

/** On a scale with several steps each way, the mildest word stands for its side. */
function voteWords({ valueNames = [] }: Dataset): Profiles["words"] {
  return {
    positive: valueNames.find(({ value }) => value > 0)?.name ?? "for",
    negative: valueNames.findLast(({ value }) => value < 0)?.name ?? "against",
  };
}
