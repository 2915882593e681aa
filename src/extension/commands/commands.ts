import {
  commands,
  Disposable,
  window,
  type ExtensionContext,
  type NotebookDocument,
  type Uri,
} from "vscode";
import type { Controller } from "../notebook/controller";
import { showNames } from "../notebook/names";
import { openNewNotebook } from "../notebook/open";
import { complain } from "../notify";
import type { Tabs } from "../tab/tabs";
import { clusterSelection } from "./cluster-selection";
import { openInTab } from "./open-in-tab";
import { openSample } from "./open-sample";

export function registerCommands(
  context: ExtensionContext,
  controller: Controller,
  tabs: Tabs,
): Disposable {
  return Disposable.from(
    register("bicluster.findGroups", openInTab(tabs, "groups")),
    register("bicluster.clusterMatrix", openInTab(tabs, "cluster")),
    register("bicluster.clusterSelection", clusterSelection),
    register("bicluster.newNotebook", () => openNewNotebook([""])),
    register("bicluster.openSample", () => openSample(context, tabs)),
    register("bicluster.restartKernel", (toolbar?: ToolbarContext) => restart(controller, toolbar)),
    register("bicluster.showNames", async (toolbar?: ToolbarContext) => {
      const notebook = notebookOf(toolbar);
      await showNames(notebook, controller.engineOf(notebook), context.asAbsolutePath("dist"));
    }),
  );
}

function register<Args extends unknown[]>(
  id: string,
  action: (...args: Args) => Promise<unknown>,
): Disposable {
  return commands.registerCommand(
    id,
    async (...args: Args) => void (await action(...args).catch(complain)),
  );
}

/** What a notebook's toolbar passes: its notebook need not be the active one. */
interface ToolbarContext {
  readonly notebookEditor?: { readonly notebookUri: Uri };
}

function notebookOf(toolbar?: ToolbarContext): NotebookDocument {
  const uri = toolbar?.notebookEditor?.notebookUri.toString();
  const editor =
    window.visibleNotebookEditors.find(({ notebook }) => notebook.uri.toString() === uri) ??
    window.activeNotebookEditor;
  if (!editor) throw new Error("Open a notebook first.");
  return editor.notebook;
}

async function restart(controller: Controller, toolbar?: ToolbarContext): Promise<void> {
  await controller.end(notebookOf(toolbar));
  window.setStatusBarMessage("Bicluster restarted, with no names defined.", 5000);
}
