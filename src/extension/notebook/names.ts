/** Show Names: lists what a notebook's cells have named, and opens the one that is chosen. */
import { ViewColumn, window, type NotebookDocument } from "vscode";
import type { Engine } from "../../engine/engine";
import type { ViewMessage } from "../../render/protocol";
import { NAMED_VALUE } from "../ids";
import { complain, inform } from "../notify";
import { loadPage } from "../tab/page";
import { answerView } from "../view-requests";

export async function showNames(
  notebook: NotebookDocument,
  engine: Engine,
  assets: string,
): Promise<void> {
  if (engine.values.length === 0) {
    return inform("This notebook has no names yet. Run a cell such as: votes = load votes.csv");
  }
  const chosen = await window.showQuickPick(
    engine.values.map(({ name, shape, reportId }) => ({
      label: name,
      description: shape,
      reportId,
    })),
    {
      title: "Names in this notebook",
      placeHolder: "Choose one to open it",
      matchOnDescription: true,
    },
  );
  if (!chosen) return;

  const { report } = await engine.preview(chosen.reportId);
  const panel = window.createWebviewPanel(NAMED_VALUE, chosen.label, ViewColumn.Beside, {
    retainContextWhenHidden: true,
  });
  const page = loadPage(panel.webview, assets);
  page.show({ type: "report", report });
  const host = { engine, document: notebook.uri, post: page.post };
  panel.webview.onDidReceiveMessage((message: ViewMessage) =>
    message.type === "ready" ? page.catchUp() : answerView(message, host).catch(complain),
  );
}
