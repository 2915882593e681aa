/** The clusters from afar: the balance of each block, and their sizes. */
import { signColours } from "../../render/palette";
import { LEVELS } from "../../result/grid";
import type { Block, Chart, ClusteringSummary } from "../../result/schema";
import { counted, numeral, percent } from "../../result/wording";
import { chartView } from "../chart";
import { create, fill } from "../dom";
import type { Explorer } from "../state";

const MOST_BARS = 20;

export function blocksAndSizes(explorer: Explorer, clustering: ClusteringSummary): HTMLElement {
  const { state, signal } = explorer;
  const blocks = create("div", { class: "scroller" });
  state.watch(["theme"], () => fill(blocks, blockTable(explorer, clustering)));
  return create(
    "div",
    { class: "charts" },
    create(
      "figure",
      {},
      create(
        "figcaption",
        {},
        "Share of + in each block",
        create("small", {}, "rows' cluster down, columns' across"),
      ),
      blocks,
    ),
    chartView(sizeChart(clustering), state, signal),
  );
}

/** A table, so that a screen reader can read what the colours show. */
function blockTable(
  { summary, state }: Explorer,
  { blocks, clusters, unmatched }: ClusteringSummary,
): HTMLElement {
  const colours = signColours(state.value.theme.palette, summary, "signs");
  const last = blocks.length - 1;
  const name = (group: number): string => (group < last ? String(group + 1) : "rest");
  const groups = (leftOver: number): number[] =>
    [...blocks.keys()].slice(0, clusters > last || leftOver ? undefined : last);
  const [down, across] = [groups(unmatched.rows), groups(unmatched.columns)];
  const cell = ({ positive, negative }: Block): HTMLElement => {
    const entries = positive + negative;
    const title = `${numeral(positive)} +, ${numeral(negative)} −`;
    const element = create("td", { title }, percent(positive, entries, 0));
    if (entries === 0) return element;
    element.style.background = colours[Math.round((2 * LEVELS * positive) / entries)];
    element.style.color = isDark(element.style.background) ? "#ffffff" : "#000000";
    return element;
  };
  const header = across.map((group) => create("th", { scope: "col" }, name(group)));
  const rows = down.map((group) =>
    create(
      "tr",
      {},
      create("th", { scope: "row" }, name(group)),
      across.map((other) => cell(blocks[group][other])),
    ),
  );
  return create(
    "table",
    { class: "blocks", "aria-label": "Blocks", style: `--columns: ${across.length}` },
    create("tr", {}, create("td"), header),
    rows,
  );
}

function isDark(colour: string): boolean {
  const [red, green, blue] = (colour.match(/\d+/g) ?? []).map(Number);
  return 0.3 * red + 0.59 * green + 0.11 * blue < 125;
}

function sizeChart({ largest, clusters }: ClusteringSummary): Chart {
  const shown = largest.slice(0, MOST_BARS);
  return {
    title: "Cluster sizes",
    kind: "bars",
    xTitle:
      shown.length < clusters
        ? `The ${shown.length} largest of ${counted(clusters, "cluster")}`
        : "Cluster",
    yTitle: "Members",
    x: shown.map((_, place) => String(place + 1)),
    series: [
      { name: "Rows", y: shown.map(({ rows }) => rows) },
      { name: "Columns", y: shown.map(({ columns }) => columns) },
    ],
    levels: [],
  };
}
