import { Disposable, EventEmitter, NotebookCellStatusBarAlignment } from "vscode";
import { NotebookCellStatusBarItem, notebooks, type NotebookCell } from "vscode";
import { progressText, type Progress } from "../../engine/calls";
import { NOTEBOOK_TYPE } from "../ids";

/** Shows what a running cell is doing in its status bar, where it is never saved with the outputs. */
export class CellProgress implements Disposable {
  private readonly texts = new WeakMap<NotebookCell, string | undefined>();
  private readonly changed = new EventEmitter<void>();
  private readonly registration = notebooks.registerNotebookCellStatusBarItemProvider(
    NOTEBOOK_TYPE,
    {
      onDidChangeCellStatusBarItems: this.changed.event,
      provideCellStatusBarItems: (cell) => {
        const text = this.texts.get(cell);
        return text ? new NotebookCellStatusBarItem(text, NotebookCellStatusBarAlignment.Left) : [];
      },
    },
  );

  show(cell: NotebookCell, progress: Progress | undefined): void {
    const text = progress && progressText(progress);
    if (text === this.texts.get(cell)) return;
    this.texts.set(cell, text);
    this.changed.fire();
  }

  dispose(): void {
    Disposable.from(this.registration, this.changed).dispose();
  }
}
