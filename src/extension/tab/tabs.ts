import { commands, window, type CustomReadonlyEditorProvider } from "vscode";
import type { Disposable, Memento, Uri, WebviewPanel } from "vscode";
import { Engine } from "../../engine/engine";
import type { ViewMessage } from "../../render/protocol";
import type { TabVerb } from "../../result/steps";
import { EDITOR } from "../ids";
import { complain } from "../notify";
import { loadPage } from "./page";
import { Recollection } from "./recollection";
import { Tab } from "./tab";

/** The open tabs, one for each file. As a read-only editor, a tab has no means to write to its file. */
export class Tabs implements Disposable {
  private readonly tabs = new Map<string, Tab>();
  /** The editor passes no arguments to a tab that it opens, so its verb waits here. */
  private readonly wanted = new Map<string, TabVerb>();
  private readonly registration: Disposable;

  constructor(
    private readonly assets: string,
    private readonly state: Memento,
  ) {
    const provider: CustomReadonlyEditorProvider = {
      openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
      resolveCustomEditor: ({ uri }, panel) => this.start(uri, panel),
    };
    // Kept while hidden, so that the zoom and the selection are there on return.
    this.registration = window.registerCustomEditorProvider(EDITOR, provider, {
      webviewOptions: { retainContextWhenHidden: true },
    });
  }

  async open(file: Uri, verb: TabVerb): Promise<void> {
    const tab = this.tabs.get(file.toString());
    if (tab) void tab.switchTo(verb);
    else this.wanted.set(file.toString(), verb);
    await commands.executeCommand("vscode.openWith", file, EDITOR, { preview: false });
  }

  dispose(): void {
    this.registration.dispose();
  }

  private start(file: Uri, panel: WebviewPanel): void {
    const { assets, state, tabs, wanted } = this;
    const key = file.toString();
    const page = loadPage(panel.webview, assets);
    const tab = new Tab(file, new Engine(assets), page, new Recollection(state, file));
    tabs.set(key, tab);
    // The search runs while the page is still loading.
    void tab.start(wanted.get(key));
    wanted.delete(key);
    panel.onDidDispose(() => {
      if (tabs.get(key) === tab) tabs.delete(key);
      tab.dispose();
    });
    panel.webview.onDidReceiveMessage((message: ViewMessage) =>
      tab.receive(message).catch(complain),
    );
  }
}
