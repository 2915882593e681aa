import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { commands, Uri, window, workspace, type NotebookCell, type NotebookDocument } from "vscode";
import { EXTENSION, KERNEL } from "../../../src/extension/ids";
import { REPORT_MIME } from "../../../src/stored/version";
import { notebookText, type CellSource } from "../support/notebook-text";

export const FOLDER = workspace.workspaceFolders[0].uri.fsPath;

/** Keeps a search busy for longer than any test lasts. */
export const ENDLESS = "cluster senate-109.csv --time 3000";

let notebooks = 0;

/** Saves the cells as a notebook, opens it, and chooses our kernel. */
export async function openNotebook(cells: CellSource[], name = `test-${++notebooks}.ipynb`) {
  const path = join(FOLDER, name);
  await writeFile(path, notebookText(cells));
  const notebook = await workspace.openNotebookDocument(Uri.file(path));
  const notebookEditor = await window.showNotebookDocument(notebook, { preview: false });
  await commands.executeCommand("notebook.selectKernel", {
    notebookEditor,
    id: KERNEL,
    extension: EXTENSION,
  });
  return notebook;
}

/** Runs the cells from `start` up to `end`, and waits for them. */
export async function run(notebook: NotebookDocument, start = 0, end = notebook.cellCount) {
  await commands.executeCommand("notebook.cell.execute", {
    ranges: [{ start, end }],
    document: notebook.uri,
  });
}

export async function savedJson(notebook: NotebookDocument) {
  await notebook.save();
  return JSON.parse(await readFile(notebook.uri.fsPath, "utf8"));
}

function lastOutput(cell: NotebookCell, mime: string) {
  const item = cell.outputs.at(-1)?.items.find((one) => one.mime === mime);
  return item && new TextDecoder().decode(item.data);
}

export const textOf = (cell: NotebookCell) => lastOutput(cell, "text/plain");
export const reportOf = (cell: NotebookCell) => JSON.parse(lastOutput(cell, REPORT_MIME) ?? "null");
export const errorOf = (cell: NotebookCell) =>
  JSON.parse(lastOutput(cell, "application/vnd.code.notebook.error") ?? "null");

export const openTabs = () => window.tabGroups.all.flatMap(({ tabs }) => tabs);

/** Drops any changes, since a dialog about them would block the tests. */
export async function closeEverything() {
  while (openTabs().length > 0) {
    await commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
  }
}
