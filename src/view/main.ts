/** The view's one bundle: a notebook's renderer, and the script of the tab's page and the saved one. */
import { REPORT_ID, ROOT_ID } from "../render/page";
import { browserHost } from "./host";
import { showReport } from "./report-view";
import { startTab, type WebviewApi } from "./tab/tab-page";
import { installStyles } from "./theme";

export { activate } from "./renderer";

declare function acquireVsCodeApi(): WebviewApi;

function startPage(root: HTMLElement): void {
  installStyles();
  const saved = document.getElementById(REPORT_ID);
  if (!saved) return startTab(root, acquireVsCodeApi());
  document.documentElement.classList.add("bicluster-saved");
  // In a Jupyter output the page is a frame, which takes its height from the view.
  const surroundings = { host: browserHost(self === top), memory: new Map() };
  showReport(root, surroundings, () => JSON.parse(saved.textContent));
}

// In a notebook, another output could hold an element of that id, but not as the body's child.
const root = document.querySelector<HTMLElement>(`body > #${ROOT_ID}`);
if (root) startPage(root);
