/** The heatmap: asks for the picture that the user's choices call for, and paints it. */
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { layOutHeatmap, pictureQuery, type HeatmapRequest } from "../../render/figure/heatmap";
import { heatmapLegend } from "../../render/figure/legend";
import { matrixText } from "../../result/facts";
import { BLANK, levelsOf } from "../../result/raster";
import { groupLabel } from "../../result/groups";
import { bySide } from "../../core/model/sides";
import { keeping, leavingOut } from "../../result/steps";
import { numeral, oneLine } from "../../result/wording";
import { useAnswer, type Answered } from "../answers";
import type { ExplorerProps } from "../explorer";
import { reveal } from "../host";
import { Painting, useSize } from "../painting";
import { membersInSight, zoomedSides } from "../selection";
import { useLook } from "../theme";
import { memberName } from "../widgets";
import { followKeys, KEYS_HELP, usePointer } from "./gestures";
import { Tooltip } from "./tooltip";

const LARGEST_CELL = 36;
const LEGEND_GAP = 4;

interface HeatmapProps extends ExplorerProps {
  /** What it may take, with its legend. */
  readonly height: number;
  readonly onDrawn: () => void;
}

export function HeatmapView({ explorer, height, onDrawn }: HeatmapProps): JSX.Element {
  const { summary, host } = explorer;
  const { framing, cluster, found, dragging } = explorer.choices;
  const frame = useRef<HTMLDivElement>(null);
  const [{ width }, look] = [useSize(frame), useLook()];
  const request: HeatmapRequest = {
    summary,
    framing,
    look,
    room: { width, height: Math.min(height, Math.max(1.2 * width, 380)) },
    longest: bySide((side) => summary.matrix[side] * LARGEST_CELL),
    chosen: cluster,
  };
  const answered = useAnswer<"picture">(
    explorer,
    width > 0 && height > 0 ? pictureQuery(request) : undefined,
  );
  const drawn = useMemo(() => {
    if (!answered) return undefined;
    // The picture may be a moment behind what the user has chosen.
    const { framing } = answered.query;
    const legend = heatmapLegend(summary, framing, answered.answer, width, look);
    const room = { width, height: request.room.height - legend.height - LEGEND_GAP };
    const marked = found && {
      side: found.side,
      place: framing.order === "clusters" ? found.position : found.index,
    };
    return {
      framing,
      legend,
      heatmap: layOutHeatmap({ ...request, framing, room, marked }, answered.answer),
    };
  }, [answered, summary, look, width, height, cluster, found]);
  useLayoutEffect(() => drawn && onDrawn(), [drawn]);
  useEffect(() => found && reveal(host, frame.current), [found]);
  const { handlers, hover, dragged } = usePointer(
    explorer,
    drawn && { framing: drawn.framing, plot: drawn.heatmap.plot },
  );

  return (
    <div class="heatmap" ref={frame}>
      <div
        class={`plot ${dragging}`}
        role="img"
        tabIndex={0}
        aria-label={`Heatmap of ${matrixText(summary.matrix)}`}
        aria-description={KEYS_HELP}
        onKeyDown={(event) => followKeys(explorer, event)}
        {...handlers}
      >
        {drawn && <Painting drawing={drawn.heatmap} />}
        {dragged && <div class="dragged" style={dragged} />}
      </div>
      <Tooltip explorer={explorer} hover={hover} />
      <div class="legend" role="group" aria-label="Legend">
        {drawn && <Painting drawing={drawn.legend} />}
      </div>
      {answered && <InSight explorer={explorer} answered={answered} />}
    </div>
  );
}

/** Says which part is in sight, and offers to go on with it or without it. */
function InSight({
  explorer,
  answered,
}: ExplorerProps & { readonly answered: Answered<"picture"> }): JSX.Element {
  const { summary } = explorer;
  const { found, framing } = explorer.choices;
  const { answer: picture, isFinal } = answered;
  const sides = zoomedSides(explorer);
  const parts = sides.map((side) => {
    const { from, to } = framing[side];
    return `${side} ${numeral(from + 1)} to ${numeral(to)} of ${numeral(summary.matrix[side])}`;
  });
  const isEmpty = useMemo(
    () => levelsOf(picture.tile).every((level) => level === BLANK),
    [picture],
  );
  const group =
    found && summary.clustering ? ` (${oneLine(groupLabel(summary, found.cluster))})` : "";
  const sentences = [
    found && `Marked: ${memberName(found)}${group}.`,
    parts.length > 0 && `Showing ${parts.join(", ")}.`,
    isEmpty &&
      `There are no ${framing.show === "disagreements" ? "disagreements" : "entries"} here.`,
    picture.coarse &&
      isFinal &&
      parts.length > 0 &&
      "Only an overview was saved: run the command again to see single entries.",
  ];
  const keep = (): void =>
    explorer.goOn(
      membersInSight(explorer, sides).then((ids) => keeping(`Keep ${parts.join(", ")}`, ids)),
    );
  return (
    <p class="caption in-sight">
      <span role="status">{sentences.filter(Boolean).join(" ")}</span>
      {sides.length > 0 && (
        <button type="button" onClick={keep}>
          Keep only these
        </button>
      )}
      {sides.map((side, at) => (
        <button
          type="button"
          onClick={() =>
            explorer.goOn(
              membersInSight(explorer, [side]).then((ids) =>
                leavingOut(`Leave out ${parts[at]}`, ids, summary.command),
              ),
            )
          }
        >
          Leave out these {side}
        </button>
      ))}
    </p>
  );
}
