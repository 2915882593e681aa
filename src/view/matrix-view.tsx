/** The view of a matrix, clustered or not: the sentence, the picture, the cards, and what opens below. */
import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { StripNames } from "../render/protocol";
import { headline } from "../result/headline";
import { firstFraming } from "../result/picture";
import type { Framing } from "../result/queries";
import type { MatrixResult } from "../result/result";
import { bySide } from "../core/model/sides";
import type { MatrixReport } from "../stored/report";
import { restoreMatrix } from "../stored/restore";
import { Cards, NoGroups } from "./cards";
import type { ChoiceMemory, Choices, Explorer } from "./explorer";
import { Header, useSteps } from "./header";
import { HeatmapView } from "./heatmap/heatmap-view";
import type { Host } from "./host";
import { Panels } from "./panels/panels";
import { NextSteps, slackRemark, Toolbar } from "./toolbar";

/** The height of all but an open panel in a notebook, where an output should stay under 700 pixels. */
const IN_NOTEBOOK = 680;
/** The quiet line under the picture, and the gaps around it. */
const FOOT = 50;
const TOOLBAR = 34;
const REMARK = 22;
const PAGE_MARGINS = 26;
const LEAST_HEIGHT = 320;

interface MatrixProps {
  readonly report: MatrixReport;
  readonly host: Host;
  readonly memory: ChoiceMemory;
  readonly onDrawn: () => void;
}

export function MatrixView({ report: stored, host, memory, onDrawn }: MatrixProps): JSX.Element {
  const reportId = stored.id;
  const { source } = stored.summary.reading;
  const restored = useMemo(() => restoreMatrix(stored), []);
  const [choices, setChoices] = useState<Choices>(() => ({
    framing: framingWith(restored, host.strips?.get(source)),
    dragging: "zoom",
    side: "rows",
    ...(reportId && memory.get(reportId)),
  }));
  const latest = useRef(choices);
  const summary = useMemo(
    () => ({ ...stored.summary, groupNames: choices.groupNames ?? stored.summary.groupNames }),
    [stored, choices.groupNames],
  );
  const [goOn, remark] = useSteps(host, summary.command, reportId);
  const explorer: Explorer = {
    result: { ...restored, summary },
    reportId,
    host,
    summary,
    goOn,
    get choices() {
      return latest.current;
    },
    choose(changes) {
      latest.current = { ...latest.current, ...changes };
      setChoices(latest.current);
      if (reportId) memory.set(reportId, latest.current);
    },
  };

  const overview = useRef<HTMLDivElement>(null);
  const height = useHeightLeft(overview, host);
  const isNoise = summary.evidence?.verdict === "none" && !choices.describesNoise;
  const slack = slackRemark(summary);
  const hasCards = Boolean(summary.clustering?.clusters);
  return (
    <>
      <Header
        report={{ ...stored, summary }}
        result={explorer.result}
        headline={headline(summary)}
        host={host}
        framing={choices.framing}
        goOn={goOn}
      />
      {remark}
      <div class="overview" ref={overview} style={{ "--height": `${height}px` }}>
        <div class="picture">
          <Toolbar explorer={explorer} />
          <HeatmapView explorer={explorer} height={height - TOOLBAR} onDrawn={onDrawn} />
        </div>
        <div class="aside" hidden={!summary.clustering}>
          {summary.clustering && <NextSteps explorer={explorer} />}
          {slack && <p class="caption name slack">{slack}</p>}
          {isNoise ? (
            <NoGroups explorer={explorer} />
          ) : (
            hasCards && (
              <Cards explorer={explorer} height={height - TOOLBAR - (slack ? REMARK : 0)} />
            )
          )}
        </div>
      </div>
      <Panels explorer={explorer} />
    </>
  );
}

/** A choice of which this result has nothing does not hide the annotations that it does have. */
function framingWith(result: MatrixResult, chosen: StripNames = {}): Framing {
  const first = firstFraming(result);
  const strips = bySide((side) => {
    const names = result.summary.strips[side].map(({ name }) => name);
    const places = chosen[side]?.map((name) => names.indexOf(name)).filter((place) => place >= 0);
    return places && (places.length > 0 || chosen[side]?.length === 0)
      ? places
      : first.strips[side];
  });
  return { ...first, strips };
}

/**
 * What the first screen has left for the element. It is measured when the view or the window
 * changes, and not when something opens above it, so that the picture does not jump.
 */
function useHeightLeft(element: RefObject<HTMLElement>, { fillsPage }: Host): number {
  const [height, setHeight] = useState(0);
  useLayoutEffect(() => {
    const bar = document.querySelector(".bicluster-controls > .toolbar");
    const measure = (): void => {
      const view = element.current?.closest(".bicluster");
      if (!element.current || !view) return;
      const inView = element.current.getBoundingClientRect().top - view.getBoundingClientRect().top;
      const whole = fillsPage ? innerHeight - (bar?.clientHeight ?? 0) - PAGE_MARGINS : IN_NOTEBOOK;
      setHeight(Math.max(Math.floor(whole - inView - FOOT), LEAST_HEIGHT));
    };
    measure();
    if (fillsPage) addEventListener("resize", measure);
    // The tab's bar may wrap, and a later headline may take another line.
    const observer = new ResizeObserver(() => setTimeout(measure));
    const title = element.current?.closest(".bicluster")?.querySelector(".title");
    for (const above of [bar, title]) if (above) observer.observe(above);
    return () => {
      observer.disconnect();
      removeEventListener("resize", measure);
    };
  }, []);
  return height;
}
