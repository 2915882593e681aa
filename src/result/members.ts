/** Lists of rows and columns: by cluster, and by name. */
import { UNMATCHED } from "../core/model/clustering";
import { distinctness, entryCount, nameOf, type Details, type Roster } from "./details";
import type { Member, MemberPage, MembersQuery, SearchQuery } from "./queries";
import { SIDES, type Side } from "../core/model/sides";

function share(part: number, rest: number): number | null {
  return part + rest === 0 ? null : part / (part + rest);
}

const SORT_KEYS = {
  position: (roster: Roster, slot: number) => roster.position[slot],
  index: (roster: Roster, slot: number) => roster.index?.[slot] ?? slot,
  margin: (roster: Roster, slot: number) => roster.margin[slot],
  agreeing: (roster: Roster, slot: number) =>
    share(
      roster.insidePositive[slot] + roster.outsideNegative[slot],
      roster.insideNegative[slot] + roster.outsidePositive[slot],
    ),
  typical: (roster: Roster, slot: number) =>
    roster.dissents && roster.cluster[slot] !== UNMATCHED
      ? share(entryCount(roster, slot) - roster.dissents[slot], roster.dissents[slot])
      : null,
  distinctness,
  inside: (roster: Roster, slot: number) =>
    share(roster.insidePositive[slot], roster.insideNegative[slot]),
  outside: (roster: Roster, slot: number) =>
    share(roster.outsidePositive[slot], roster.outsideNegative[slot]),
};

export function memberAt(details: Details, side: Side, slot: number): Member {
  const roster = details[side];
  return {
    side,
    index: roster.index?.[slot] ?? slot,
    position: roster.position[slot],
    id: roster.ids[slot],
    title: roster.titles?.[slot] ?? "",
    cluster: roster.cluster[slot],
    margin: roster.margin[slot],
    agreeing: SORT_KEYS.agreeing(roster, slot),
    typical: SORT_KEYS.typical(roster, slot),
    inside: SORT_KEYS.inside(roster, slot),
    outside: SORT_KEYS.outside(roster, slot),
    entries: entryCount(roster, slot),
    measures: (roster.measures ?? []).map(({ name, help, values }) => ({
      name,
      help,
      value: Number.isFinite(values[slot]) ? values[slot] : null,
    })),
    annotations: roster.annotations.map(({ name, values }) => ({ name, value: values[slot] })),
  };
}

/** Members that have no such figure come last either way, and of equals the fullest first. */
export function sortedSlots(
  roster: Roster,
  { cluster, sort, descending }: Pick<MembersQuery, "cluster" | "sort" | "descending">,
): number[] {
  const slots = [...roster.ids.keys()].filter(
    (slot) => cluster === undefined || roster.cluster[slot] === cluster,
  );
  const direction = descending ? -1 : 1;
  if (sort === "name") {
    const { compare } = new Intl.Collator("en", { numeric: true });
    return slots.sort((a, b) => direction * compare(nameOf(roster, a), nameOf(roster, b)));
  }
  const keys = new Float64Array(roster.ids.length);
  for (const slot of slots) {
    keys[slot] = direction * (SORT_KEYS[sort](roster, slot) ?? direction * Number.MAX_VALUE);
  }
  return slots.sort((a, b) => keys[a] - keys[b] || entryCount(roster, b) - entryCount(roster, a));
}

export function listMembers(details: Details, query: MembersQuery): MemberPage {
  const { side, offset, limit } = query;
  const slots = sortedSlots(details[side], query);
  return {
    members: slots.slice(offset, offset + limit).map((slot) => memberAt(details, side, slot)),
    total: slots.length,
    partial: details[side].index !== undefined,
  };
}

function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** By id or title, whatever the case and accents: whole matches, then beginnings, then the rest. */
export function searchMembers(details: Details, { text, limit }: SearchQuery): MemberPage {
  const wanted = folded(text.trim());
  const byCloseness: [Side, number][][] = [[], [], []];
  for (const side of SIDES) {
    const { ids, titles } = details[side];
    ids.forEach((id, slot) => {
      const names = [id, titles?.[slot] ?? ""].map(folded).filter((name) => name.includes(wanted));
      if (names.length === 0) return;
      const begins = names.some((name) => name.startsWith(wanted));
      byCloseness[names.includes(wanted) ? 0 : begins ? 1 : 2].push([side, slot]);
    });
  }
  const found = byCloseness.flat();
  return {
    members: found.slice(0, limit).map(([side, slot]) => memberAt(details, side, slot)),
    total: found.length,
    partial: SIDES.some((side) => details[side].index !== undefined),
  };
}
