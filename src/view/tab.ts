/** The editor tab's page: its controls, its progress, and the report. */
import type { HostMessage, TabState, ViewMessage } from "../render/protocol";
import type { TypedOptions } from "../result/schema";
import { controlForm } from "./controls";
import { button, create, fill } from "./dom";
import type { Memory } from "./explorer";
import { linkedHost } from "./host";
import { ReportView } from "./report-view";
import type { Choices } from "./state";
import { alertBox } from "./widgets";

/** What VS Code gives a webview. The state outlives the page, which is destroyed when hidden. */
export interface WebviewApi {
  postMessage(message: ViewMessage): void;
  getState(): { reportId: string; choices: Choices } | undefined;
  setState(state: { reportId: string; choices: Choices }): void;
}

const RESTRICTED =
  "Restricted Mode: you can explore here, but notebook cells will not run until you trust this folder.";

export function startTab(root: HTMLElement, api: WebviewApi): void {
  let tab: TabState = { fileName: "", controls: [], options: {}, restricted: false };
  const run = (options: TypedOptions): void => api.postMessage({ type: "run", options });
  const host = {
    ...linkedHost((message) => api.postMessage(message), true),
    get rerun() {
      return tab.controls.length
        ? (more: TypedOptions) => run({ ...tab.options, ...more })
        : undefined;
    },
  };
  const memory: Memory = {
    get: (reportId) =>
      api.getState()?.reportId === reportId ? api.getState()?.choices : undefined,
    set: (reportId, choices) => api.setState({ reportId, choices }),
  };
  const view = new ReportView({ host, memory });
  const [form, problem, change] = [create("div"), create("div"), create("div")];
  const phase = create("span", { role: "status" });
  const bar = create("progress", { "aria-label": "Progress" });
  const cancel = button("Cancel", () => api.postMessage({ type: "cancel" }));
  const progress = create("div", { class: "progress", hidden: "" }, phase, bar, cancel);
  fill(root, create("div", { class: "bicluster-controls" }, form, progress, problem, change));

  const showControls = (next: TabState): void => {
    tab = next;
    const wasOpen = form.querySelector("[aria-expanded=true]");
    const openInNotebook = (): void => api.postMessage({ type: "openInNotebook" });
    const restricted =
      tab.restricted && create("p", { class: "caption", role: "note" }, RESTRICTED);
    fill(form, controlForm(tab, { run, openInNotebook }), restricted);
    if (wasOpen) form.querySelector<HTMLElement>("[aria-expanded]")?.click();
  };
  const receive = (message: HostMessage): void => {
    switch (message.type) {
      case "tab":
        // The same state again must not wipe what is being typed.
        return JSON.stringify(message) === JSON.stringify(tab) ? undefined : showControls(message);
      case "report":
        fill(change);
        if (!view.element.isConnected) root.append(view.element);
        return view.show(() => message.report);
      case "progress":
        [problem, change].forEach((part) => fill(part));
        progress.hidden = false;
        phase.textContent = message.phase;
        return message.fraction === undefined
          ? bar.removeAttribute("value")
          : bar.setAttribute("value", String(message.fraction));
      case "idle":
      case "error":
        progress.hidden = true;
        return message.type === "error" ? fill(problem, alertBox(message.message)) : undefined;
      case "fileChanged": {
        const news = `${tab.fileName} has ${message.deleted ? "been deleted" : "changed"} since it was read. `;
        const again = !message.deleted && button("Read it again", () => run(tab.options));
        return fill(change, create("p", { class: "notice", role: "status" }, news, again));
      }
      default:
        return host.receive(message);
    }
  };
  addEventListener("message", (event: MessageEvent<HostMessage>) => receive(event.data));
  api.postMessage({ type: "ready" });
}
