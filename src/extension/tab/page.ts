import type { Webview } from "vscode";
import type { HostMessage } from "../../render/protocol";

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
