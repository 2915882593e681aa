/** What the pointer is over, in words. */
import type { Entry, Member } from "../../result/queries";
import type { Summary } from "../../result/schema";
import { clip, numeral, plain } from "../../result/wording";
import { create, type Child } from "../dom";
import { clusterName, memberName } from "../widgets";

const MOST_ANNOTATIONS = 3;

export function describeEntry(summary: Summary, entry: Entry): Child {
  const { row, column } = entry;
  const members = [row, column].map((member) => member && describeMember(summary, member));
  return [
    members,
    entry.weight !== undefined && create("p", { class: "value" }, valueText(summary, entry)),
  ];
}

function describeMember({ clustering }: Summary, member: Member): HTMLElement {
  const known = member.annotations.filter(({ value }) => value !== "");
  const about = [
    `${member.side === "rows" ? "Row" : "Column"}${member.title ? ` ${member.id}` : ""}`,
    ...(clustering ? [clusterName(member.cluster).toLowerCase()] : []),
    ...known.slice(0, MOST_ANNOTATIONS).map(({ name, value }) => `${name}: ${clip(value, 40)}`),
  ];
  const name = create("strong", {}, clip(memberName(member), 200));
  return create("p", {}, name, create("small", {}, plain(about.join(" · "))));
}

function valueText(
  { matrix, clustering }: Summary,
  { row, column, weight = 0, value }: Entry,
): string {
  const sign =
    weight > 0 ? "+" : weight < 0 ? "−" : matrix.weighted && value ? "no weight" : "missing";
  const parts = [value ? `${plain(value)} (${sign})` : sign];
  if (weight !== 0 && matrix.weighted) parts.push(`weight ${numeral(Math.abs(weight))}`);
  if (weight !== 0 && clustering && row && column) {
    const together = row.cluster !== 0 && row.cluster === column.cluster;
    parts.push(together === weight > 0 ? "agrees" : "disagrees");
  }
  return parts.join(" · ");
}
