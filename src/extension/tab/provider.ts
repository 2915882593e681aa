import { window, type CustomReadonlyEditorProvider, type Disposable, type Memento } from "vscode";
import { Engine } from "../../engine/engine";
import type { ViewMessage } from "../../render/protocol";
import { TAB } from "../ids";
import { complain } from "../notify";
import { loadPage } from "./page";
import { Recollection } from "./recollection";
import { Tab } from "./tab";

/** Open With → Bicluster. As a read-only editor, it has no means to write to the file. */
export function registerTabs(assets: string, state: Memento): Disposable {
  const provider: CustomReadonlyEditorProvider = {
    openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
    resolveCustomEditor({ uri }, panel) {
      const { webview } = panel;
      const tab = new Tab(
        uri,
        new Engine(assets),
        loadPage(webview, assets),
        new Recollection(state, uri),
      );
      panel.onDidDispose(() => tab.dispose());
      webview.onDidReceiveMessage((message: ViewMessage) => tab.receive(message).catch(complain));
    },
  };
  // Kept while hidden, so that the zoom and the selection are there on return.
  return window.registerCustomEditorProvider(TAB, provider, {
    webviewOptions: { retainContextWhenHidden: true },
  });
}
