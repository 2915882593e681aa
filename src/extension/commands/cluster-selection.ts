import { commands, window } from "vscode";
import { VERBS } from "../../engine/verbs";
import { parseCell } from "../../language/parse";
import { openNewNotebook } from "../notebook/open";

/** Puts the selected table in a new notebook, where it can be kept, and runs it. */
export async function clusterSelection(): Promise<void> {
  const editor = window.activeTextEditor;
  const table = editor?.document.getText(editor.selection) ?? "";
  // Text that reads as commands is never run unseen.
  const [first] = parseCell(table, VERBS).commands;
  if (first?.verb !== "cluster" || first.pasted === undefined) {
    throw new Error("Select the rows of a table first, or use Find Groups on a whole file.");
  }
  const notebook = await openNewNotebook([table]);
  void commands.executeCommand("notebook.cell.execute", {
    ranges: [{ start: 0, end: 1 }],
    document: notebook.uri,
  });
}
