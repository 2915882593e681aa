/** The table of clusters, beside the heatmap. */
import { stripColours } from "../../render/palette";
import { CLUSTER_HEADER, clusterLines, type ClusterLine } from "../../result/facts";
import { SIDES, type Side } from "../../result/sides";
import { makeUpText } from "../../result/strips";
import { plain } from "../../result/wording";
import { button, create, fill, type Child } from "../dom";
import { reveal } from "../host";
import { selectCluster } from "../navigation";
import type { Explorer } from "../state";
import { clusterName, swatch } from "../widgets";

const FEW = 7;
const EXPLANATIONS: Record<string, string | undefined> = {
  Agree: "The share of the entries in its rows that agree: + inside it, or − outside it",
};

export function clusterTable(explorer: Explorer): HTMLElement {
  const { state, summary } = explorer;
  const frame = create("div", { class: "scroller clusters" });
  let most = FEW;

  const tableRow = ({ cluster, cells: [name, ...figures] }: ClusterLine): HTMLElement => {
    const isSelected = cluster !== undefined && cluster === state.value.cluster;
    const onclick = (): void => {
      if (cluster === undefined) return list(Infinity);
      selectCluster(explorer, isSelected ? undefined : cluster);
      if (!isSelected)
        reveal(explorer.host, frame.closest(".bicluster")?.querySelector(".members"));
    };
    const opener = create(
      "button",
      cluster === undefined
        ? { class: "link", "data-key": FEW + 1, "aria-label": `List the ${name} clusters` }
        : {
            class: "link",
            "data-key": cluster,
            "aria-label": clusterName(cluster),
            "aria-pressed": isSelected,
          },
      name,
    );
    const cells = figures.map((text, at) =>
      create(
        "td",
        {},
        text,
        at < SIDES.length && !!cluster && makeUpBar(explorer, SIDES[at], cluster),
      ),
    );
    const isInert = cluster === undefined && most > FEW;
    const head = create("th", { scope: "row" }, isInert ? name : opener);
    return create("tr", { class: isSelected ? "selected" : undefined, onclick }, head, cells);
  };
  const list = (count: number): void => {
    most = count;
    render();
  };
  const render = (): void => {
    const header = CLUSTER_HEADER.map((name) =>
      create("th", { scope: "col", title: EXPLANATIONS[name] }, name),
    );
    const body = create("tbody", {}, clusterLines(summary, most).map(tableRow));
    const table = create(
      "table",
      { "aria-label": "Clusters" },
      create("thead", {}, create("tr", {}, header)),
      body,
    );
    fill(
      frame,
      table,
      most > FEW && button("Show fewer", () => list(FEW), { class: "link", "data-key": FEW + 1 }),
    );
  };
  state.watch(["cluster", "theme", "framing"], render);
  return frame;
}

function makeUpBar({ summary, state }: Explorer, side: Side, cluster: number): Child {
  const strip = summary.strips[side][state.value.framing.strips[side][0]];
  const counts = strip?.makeUp[cluster - 1];
  if (!counts) return false;
  const colours = stripColours(state.value.theme.palette, strip, side);
  const parts = counts.map((count, at) => {
    const part = swatch({ colour: colours[at] });
    part.style.flex = `${count} 0 0`;
    return part;
  });
  const text = plain(`${strip.name}: ${makeUpText(strip, cluster, Infinity)}`);
  return create("span", { class: "make-up", role: "img", "aria-label": text, title: text }, parts);
}
