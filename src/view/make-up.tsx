import type { JSX } from "preact";
import { stripColours } from "../render/palette";
import type { Side } from "../core/model/sides";
import { makeUpText } from "../result/strips";
import { oneLine } from "../result/wording";
import type { ExplorerProps } from "./explorer";
import { groupSides } from "./selection";
import { useLook } from "./theme";

interface MakeUpProps extends ExplorerProps {
  readonly side: Side;
  readonly cluster: number;
}

/** How a group's members divide by the first annotation in the picture, as a bar and in words. */
export function MakeUp({
  explorer: { summary, choices },
  side,
  cluster,
}: MakeUpProps): JSX.Element | null {
  const { palette } = useLook();
  const place = choices.framing.strips[side].at(0);
  const strip = place === undefined ? undefined : summary.strips[side][place];
  const counts = strip?.makeUp[cluster - 1];
  if (!strip || !counts?.some(Boolean)) return null;
  const colours = stripColours(palette, strip, side, summary.strips.rows);
  const whose = groupSides(summary).includes(side) ? "" : `Its ${side} by `;
  const text = oneLine(`${whose}${strip.name}: ${makeUpText(strip, cluster, Infinity)}`);
  return (
    <p class="make-up" title={text}>
      <span class="bar">
        {counts.map((count, at) => (
          <span style={{ flexGrow: count, background: colours[at] }} />
        ))}
      </span>
      <span class="name">{text}</span>
    </p>
  );
}
