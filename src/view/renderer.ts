/** The notebook renderer. All of a notebook's outputs share it. */
import type { RendererApi, RendererContext } from "vscode-notebook-renderer";
import type { Reply, StripNames } from "../render/protocol";
import { commandAfter } from "../result/steps";
import type { Choices } from "./explorer";
import { browserHost, linkedHost, type Host } from "./host";
import { removeReport, showReport } from "./report-view";
import { installStyles } from "./theme";

/** The editor keeps this for each notebook: the annotations chosen for each source. */
type Saved = readonly (readonly [source: string, names: StripNames])[];

/** Messaging needs the extension. */
function hostFor(context: Partial<RendererContext<Saved>>): Host {
  const chosen = new Map(context.getState?.() ?? []);
  const strips: Host["strips"] = {
    get: (source) => chosen.get(source),
    set: (source, names) => context.setState?.([...chosen.set(source, names)]),
  };
  const post = context.postMessage?.bind(context);
  if (!post) return { ...browserHost(false), strips };
  const linked = linkedHost(post, false);
  context.onDidReceiveMessage?.((reply: Reply) => linked.receive(reply));
  return {
    ...linked,
    strips,
    goOn: (step, command, reportId) =>
      post({ type: "goOn", reportId, command: commandAfter(command, step) }),
  };
}

export function activate(context: Partial<RendererContext<Saved>>): RendererApi {
  installStyles();
  const surroundings = { host: hostFor(context), memory: new Map<string, Choices>() };
  const views = new Map<string, HTMLElement>();
  return {
    renderOutputItem(item, element) {
      const view = views.get(item.id) ?? document.createElement("div");
      views.set(item.id, view);
      if (view.parentNode !== element) element.replaceChildren(view);
      showReport(view, surroundings, () => item.json());
    },
    // Without an id, all of them.
    disposeOutputItem(id) {
      for (const [key, view] of views) {
        if (id !== undefined && id !== key) continue;
        removeReport(view);
        views.delete(key);
      }
    },
  };
}
