import { randomUUID } from "node:crypto";
import { Uri, window, type CustomReadonlyEditorProvider, type Disposable } from "vscode";
import { Engine } from "../../engine/engine";
import { tabPage } from "../../render/page";
import type { ViewMessage } from "../../render/protocol";
import { TAB } from "../ids";
import { complain } from "../notify";
import { Page } from "./page";
import { Tab } from "./tab";

/** Open With → Bicluster. As a read-only editor, it has no means to write to the file. */
export function registerTabs(assets: string): Disposable {
  const root = Uri.file(assets);
  const provider: CustomReadonlyEditorProvider = {
    openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
    resolveCustomEditor({ uri }, panel) {
      const { webview } = panel;
      const tab = new Tab(uri, new Engine(assets), new Page(webview));
      panel.onDidDispose(() => tab.dispose());
      webview.onDidReceiveMessage((message: ViewMessage) => tab.receive(message).catch(complain));
      webview.options = { enableScripts: true, localResourceRoots: [root] };
      const script = webview.asWebviewUri(Uri.joinPath(root, "view.js"));
      webview.html = tabPage(script.toString(), randomUUID());
    },
  };
  // Kept while hidden, so that the zoom and the selection are there on return.
  return window.registerCustomEditorProvider(TAB, provider, {
    webviewOptions: { retainContextWhenHidden: true },
  });
}
