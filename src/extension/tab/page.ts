import { randomUUID } from "node:crypto";
import { Uri, type Webview } from "vscode";
import { tabPage } from "../../render/page";
import type { HostMessage } from "../../render/protocol";

/** Starts the view in a webview. */
export function loadPage(webview: Webview, assets: string): Page {
  const root = Uri.file(assets);
  webview.options = { enableScripts: true, localResourceRoots: [root] };
  const script = webview.asWebviewUri(Uri.joinPath(root, "view.js"));
  webview.html = tabPage(script.toString(), randomUUID());
  return new Page(webview);
}

/** A tab's page, which may load late, and again when the tab moves to another window. */
export class Page {
  /** The latest message of each type, oldest first. Sent in that order, they rebuild the page. */
  private readonly latest = new Map<HostMessage["type"], HostMessage>();
  private loaded = false;

  constructor(private readonly webview: Webview) {}

  /** Sends a message that is of no use to a later page. */
  readonly post = (message: HostMessage): void => void this.webview.postMessage(message);

  show(message: HostMessage): void {
    this.latest.delete(message.type);
    this.latest.set(message.type, message);
    if (this.loaded) this.post(message);
  }

  catchUp(): void {
    this.loaded = true;
    this.latest.forEach(this.post);
  }
}
