/** The notebook renderer. All of a notebook's outputs share it. */
import type { HostMessage, ViewMessage } from "../render/protocol";
import { browserHost, linkedHost } from "./host";
import { ReportView } from "./report-view";
import type { Choices } from "./state";
import { installStyles } from "./theme";

/** The parts of VS Code's renderer API that are used here. Messaging needs the extension. */
interface RendererContext {
  postMessage?(message: ViewMessage): void;
  onDidReceiveMessage?(listener: (message: HostMessage) => void): unknown;
}

interface Renderer {
  renderOutputItem(item: { readonly id: string; json(): unknown }, element: HTMLElement): void;
  /** Without an id, all of them. */
  disposeOutputItem(id?: string): void;
}

export function activate(context: RendererContext): Renderer {
  installStyles();
  const linked = context.postMessage && linkedHost(context.postMessage.bind(context), false);
  context.onDidReceiveMessage?.((message) => linked?.receive(message));
  const surroundings = { host: linked ?? browserHost(false), memory: new Map<string, Choices>() };
  const views = new Map<string, ReportView>();
  return {
    renderOutputItem(item, element) {
      const view = views.get(item.id) ?? new ReportView(surroundings);
      views.set(item.id, view);
      if (view.element.parentNode !== element) element.replaceChildren(view.element);
      view.show(() => item.json());
    },
    disposeOutputItem(id) {
      for (const key of id === undefined ? [...views.keys()] : [id]) {
        views.get(key)?.dispose();
        views.delete(key);
      }
    },
  };
}
