/** What the pointer is over, in words. */
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { scoresSigns } from "../../result/facts";
import { groupLabel } from "../../result/groups";
import type { Entry, Member } from "../../result/queries";
import type { Summary } from "../../result/schema";
import { holdsAmounts } from "../../result/value-tile";
import { clip, numeral, oneLine } from "../../result/wording";
import { useAnswer } from "../answers";
import type { ExplorerProps } from "../explorer";
import { memberName } from "../widgets";
import type { Hover } from "./gestures";

const MOST_ANNOTATIONS = 3;
const OFFSET = 14;

export function Tooltip({
  explorer,
  hover,
}: ExplorerProps & { readonly hover?: Hover }): JSX.Element | null {
  const { summary } = explorer;
  const entry = useAnswer<"entry">(explorer, hover?.query)?.answer;
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const frame = box.current?.parentElement;
    if (!hover || !box.current || !frame) return;
    const { offsetWidth, offsetHeight, style } = box.current;
    const above = hover.y - OFFSET - offsetHeight;
    const fitsBelow = hover.y + OFFSET + offsetHeight < frame.clientHeight || above < 0;
    style.left = `${Math.max(Math.min(hover.x + OFFSET, frame.clientWidth - offsetWidth), 0)}px`;
    style.top = `${fitsBelow ? hover.y + OFFSET : above}px`;
  });
  if (!entry?.row && !entry?.column) return null;
  return (
    <div class="tooltip" role="tooltip" ref={box}>
      {[entry.row, entry.column].map(
        (member) =>
          member && (
            <p>
              <strong>{clip(memberName(member), 300)}</strong>
              <small>{oneLine(about(summary, member))}</small>
            </p>
          ),
      )}
      {entry.weight !== undefined && <p class="value">{entryText(summary, entry)}</p>}
    </div>
  );
}

function about(summary: Summary, member: Member): string {
  const known = member.annotations.filter(({ value }) => value !== "");
  return [
    `${member.side === "rows" ? "Row" : "Column"}${member.title ? ` ${member.id}` : ""}`,
    ...(summary.clustering ? [groupLabel(summary, member.cluster)] : []),
    ...known.slice(0, MOST_ANNOTATIONS).map(({ name, value }) => `${name}: ${clip(value, 40)}`),
  ].join(" · ");
}

function entryText(summary: Summary, { row, column, weight = 0, value }: Entry): string {
  const { matrix, clustering } = summary;
  if (!scoresSigns(summary) && value) return oneLine(value);
  if (!scoresSigns(summary) && holdsAmounts(summary) && weight < 0) return "none";
  const sign =
    weight > 0 ? "+" : weight < 0 ? "−" : matrix.weighted && value ? "no weight" : "missing";
  const parts = [value ? `${oneLine(value)} (${sign})` : sign];
  if (weight !== 0 && matrix.weighted) parts.push(`weight ${numeral(Math.abs(weight))}`);
  if (weight !== 0 && clustering && scoresSigns(summary) && row && column) {
    const together = row.cluster !== 0 && row.cluster === column.cluster;
    parts.push(together === weight > 0 ? "agrees" : "disagrees");
  }
  return parts.join(" · ");
}
