/** The view of a matrix, clustered or not. */
import { originFacts, scoreFacts } from "../result/facts";
import { headline } from "../result/headline";
import type { MatrixResult } from "../result/result";
import { wholeFraming } from "../result/span";
import type { MatrixReport } from "../stored/report";
import { create, fill, type Child } from "./dom";
import { header } from "./header";
import { heatmap } from "./heatmap/heatmap";
import type { Host } from "./host";
import { clusterTable } from "./panels/clusters";
import { panels } from "./panels/panels";
import { Store, type Choices, type State } from "./state";
import { readTheme, watchTheme } from "./theme";
import { toolbar } from "./toolbar";
import { factList, origin } from "./widgets";

/** Keeps the user's choices for a report while no view shows it. */
export interface Memory {
  get(reportId: string): Choices | undefined;
  set(reportId: string, choices: Choices): void;
}

export interface Surroundings {
  readonly host: Host;
  readonly memory: Memory;
}

export interface MatrixView {
  readonly parts: Child;
  /** Shows the words of a report of the same clustering, as when its bound has come. */
  describe(report: MatrixReport): void;
}

export function matrixView(
  { id: reportId }: MatrixReport,
  result: MatrixResult,
  { host, memory }: Surroundings,
  signal: AbortSignal,
  onDrawn: () => void,
): MatrixView {
  const { summary } = result;
  const state = new Store<State>({
    framing: wholeFraming(summary),
    dragging: "zoom",
    panel: summary.clustering?.clusters ? "Highlights" : "Members",
    side: "rows",
    ...(reportId && memory.get(reportId)),
    theme: readTheme(),
  });
  watchTheme(signal, (theme) => state.set({ theme }));
  state.watch(["framing", "dragging", "panel", "side", "cluster", "found"], () => {
    const { framing, dragging, panel, side, cluster, found } = state.value;
    if (reportId) memory.set(reportId, { framing, dragging, panel, side, cluster, found });
  });

  const explorer = { result, reportId, host, summary, state, signal };
  const [top, score, footer] = [create("div"), create("div"), create("footer")];
  const aside =
    summary.clustering && create("div", { class: "aside" }, clusterTable(explorer), score);
  return {
    parts: [
      top,
      toolbar(explorer),
      create("div", { class: "overview" }, heatmap(explorer, onDrawn), aside),
      panels(explorer),
      footer,
    ],
    describe(report) {
      fill(
        top,
        header(report, headline(report.summary), host, () => state.value.framing),
      );
      fill(score, factList(scoreFacts(report.summary)));
      fill(footer, origin(host, originFacts(report.summary), report.summary.command));
    },
  };
}
