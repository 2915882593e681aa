/** The view of a sweep, a comparison or an experiment. */
import type { StudyTable } from "../result/schema";
import { plain } from "../result/wording";
import type { StudyReport } from "../stored/report";
import { chartView } from "./chart";
import { create, type Child } from "./dom";
import { header } from "./header";
import type { Host } from "./host";
import { Store } from "./state";
import { readTheme, watchTheme } from "./theme";
import { origin } from "./widgets";

export function studyView(
  report: StudyReport,
  host: Host,
  signal: AbortSignal,
  onDrawn: () => void,
): Child {
  const { title, finding, facts, charts, tables, command } = report.study;
  const state = new Store({ theme: readTheme() });
  watchTheme(signal, (theme) => state.set({ theme }));
  return [
    header(report, { claim: title, quality: "" }, host),
    finding && create("p", {}, plain(finding)),
    create(
      "div",
      { class: "charts" },
      charts.map((chart) => chartView(chart, state, signal, onDrawn)),
      tables.map(tableView),
    ),
    create("footer", {}, origin(host, facts, command)),
  ];
}

function tableView({ title, header, rows, marked }: StudyTable): HTMLElement {
  const head = create(
    "tr",
    {},
    header.map((name) => create("th", { scope: "col" }, plain(name))),
  );
  const body = rows.map(([name, ...figures], place) =>
    create(
      "tr",
      { class: place === marked ? "selected" : undefined },
      create("th", { scope: "row" }, plain(name)),
      figures.map((text) => create("td", {}, plain(text))),
    ),
  );
  const table = create(
    "table",
    { "aria-label": plain(title) },
    create("thead", {}, head),
    create("tbody", {}, body),
  );
  return create(
    "figure",
    {},
    create("figcaption", {}, plain(title)),
    create("div", { class: "scroller" }, table),
  );
}
