/** What the groups are called. */
import { UNMATCHED } from "../core/model/clustering";
import type { Summary } from "./schema";

/** The name that the user gave the group, or else its profile's. Undefined for one that has only its number. */
export function groupName({ groupNames, profiles }: Summary, cluster: number): string | undefined {
  return groupNames?.[cluster - 1] || profiles?.groups[cluster - 1]?.name || undefined;
}

/** Such as "Group 2", or "2 · Remainers". */
export function groupLabel(summary: Summary, cluster: number): string {
  if (cluster === UNMATCHED) return "Unmatched";
  const name = groupName(summary, cluster);
  return name ? `${cluster} · ${name}` : `Group ${cluster}`;
}
