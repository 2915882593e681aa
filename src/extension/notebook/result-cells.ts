/** What a result's view asks to be done to its notebook. */
import { commands, NotebookCellData, NotebookCellKind, NotebookCellOutput } from "vscode";
import {
  NotebookCellOutputItem,
  NotebookEdit,
  NotebookRange,
  workspace,
  WorkspaceEdit,
} from "vscode";
import type { NotebookCell, NotebookDocument, NotebookEditor } from "vscode";
import { REPORT_MIME } from "../../stored/version";
import { LANGUAGE } from "../ids";

function textOf({ data }: NotebookCellOutputItem): string {
  return new TextDecoder().decode(data);
}

function holds(item: NotebookCellOutputItem, reportId: string): boolean {
  return item.mime === REPORT_MIME && textOf(item).includes(JSON.stringify(reportId));
}

function cellShowing(
  notebook: NotebookDocument,
  reportId: string | undefined,
): NotebookCell | undefined {
  if (reportId === undefined) return undefined;
  return notebook
    .getCells()
    .find(({ outputs }) =>
      outputs.some(({ items }) => items.some((item) => holds(item, reportId))),
    );
}

async function apply(notebook: NotebookDocument, change: NotebookEdit): Promise<void> {
  const edit = new WorkspaceEdit();
  edit.set(notebook.uri, [change]);
  await workspace.applyEdit(edit);
}

/** Writes the names into the stored output, so that they are saved with the notebook. */
export async function storeNames(
  notebook: NotebookDocument,
  reportId: string,
  groupNames: readonly string[],
): Promise<void> {
  const cell = cellShowing(notebook, reportId);
  if (!cell) return;
  const renamed = (item: NotebookCellOutputItem): NotebookCellOutputItem => {
    if (!holds(item, reportId)) return item;
    const report = JSON.parse(textOf(item)) as { summary: object };
    return NotebookCellOutputItem.text(
      JSON.stringify({ ...report, summary: { ...report.summary, groupNames } }),
      REPORT_MIME,
    );
  };
  // Outside a run, the editor lets an output change only with its whole cell.
  const copy = Object.assign(
    new NotebookCellData(cell.kind, cell.document.getText(), cell.document.languageId),
    {
      outputs: cell.outputs.map(
        ({ items, metadata }) => new NotebookCellOutput(items.map(renamed), metadata),
      ),
      metadata: cell.metadata,
      executionSummary: cell.executionSummary,
    },
  );
  await apply(
    notebook,
    NotebookEdit.replaceCells(new NotebookRange(cell.index, cell.index + 1), [copy]),
  );
}

/** Puts a command in a new cell below the result's, and runs it if `runs`. */
export async function addStep(
  editor: NotebookEditor,
  reportId: string | undefined,
  command: string,
  runs: boolean,
): Promise<void> {
  const { notebook } = editor;
  const start = (cellShowing(notebook, reportId)?.index ?? notebook.cellCount - 1) + 1;
  await apply(
    notebook,
    NotebookEdit.insertCells(start, [
      new NotebookCellData(NotebookCellKind.Code, command, LANGUAGE),
    ]),
  );
  const range = new NotebookRange(start, start + 1);
  editor.selection = range;
  editor.revealRange(range);
  if (runs)
    await commands.executeCommand("notebook.cell.execute", {
      ranges: [{ start, end: start + 1 }],
      document: notebook.uri,
    });
}
