/** What the groups are called. */
import { UNMATCHED } from "../core/model/clustering";
import type { Summary } from "./schema";

/** The name that the user gave the group. Undefined for one that has only its number. */
export function groupName({ groupNames }: Summary, cluster: number): string | undefined {
  return groupNames?.[cluster - 1] || undefined;
}

/** Such as "Group 2", or "2 · Remainers". */
export function groupLabel(summary: Summary, cluster: number): string {
  if (cluster === UNMATCHED) return "Unmatched";
  const name = groupName(summary, cluster);
  return name ? `${cluster} · ${name}` : `Group ${cluster}`;
}
