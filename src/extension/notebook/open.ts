import { commands, NotebookCellData, NotebookCellKind, NotebookData } from "vscode";
import { window, workspace, type NotebookDocument } from "vscode";
import { KERNELSPEC } from "../../jupyter/kernelspec";
import { EXTENSION, KERNEL, LANGUAGE, NOTEBOOK_TYPE } from "../ids";

/** Opens an unsaved notebook with these cells. */
export async function openNewNotebook(cells: readonly string[]): Promise<NotebookDocument> {
  const data = new NotebookData(
    cells.map((cell) => new NotebookCellData(NotebookCellKind.Code, cell, LANGUAGE)),
  );
  data.metadata = {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: { kernelspec: KERNELSPEC, language_info: { name: LANGUAGE } },
  };
  const notebook = await workspace.openNotebookDocument(NOTEBOOK_TYPE, data);
  await showWithKernel(notebook);
  return notebook;
}

/** Chooses our kernel, so that running a cell asks no question even where Jupyter is installed. */
export async function showWithKernel(notebook: NotebookDocument): Promise<void> {
  const notebookEditor = await window.showNotebookDocument(notebook, { preview: false });
  await commands.executeCommand("notebook.selectKernel", {
    notebookEditor,
    id: KERNEL,
    extension: EXTENSION,
  });
}
