import assert from "node:assert/strict";
import { join } from "node:path";
import { commands, Selection, TabInputCustom, TabInputText, Uri, window, workspace } from "vscode";
import { EDITOR } from "../../../src/extension/ids";
import { eventually } from "../support/eventually";
import { closeEverything, FOLDER, openTabs, reportOf } from "./support";

const WOMEN = Uri.file(join(FOLDER, "southern-women.csv"));

async function selectLines(content: string, from: number, to: number) {
  const editor = await window.showTextDocument(await workspace.openTextDocument({ content }));
  editor.selection = new Selection(from, 0, to, 0);
}

describe("the commands", () => {
  afterEach(closeEverything);

  it("Find Groups and Cluster Matrix open the tab, which is never a CSV file's default editor", async () => {
    for (const id of ["bicluster.findGroups", "bicluster.clusterMatrix"]) {
      await commands.executeCommand(id, WOMEN);
      const { input } = await eventually("the tab", async () => openTabs()[0]);
      assert.ok(input instanceof TabInputCustom && input.viewType === EDITOR);
      await closeEverything();
    }

    await commands.executeCommand("vscode.open", WOMEN);
    assert.ok(
      (await eventually("the text", async () => openTabs()[0])).input instanceof TabInputText,
    );
  });

  it("Cluster Selection clusters the selected table in a new notebook", async () => {
    await selectLines("Minutes\nid,x,y\nann,1,-1\nbob,-1,1\nThe end", 1, 4);
    await commands.executeCommand("bicluster.clusterSelection");
    const cell = window.activeNotebookEditor.notebook.cellAt(0);
    await eventually("the cell to end", async () => cell.executionSummary?.success);
    const { agreements, clusters } = reportOf(cell).summary.clustering;
    assert.deepEqual([agreements, clusters], [4, 2]);
  });

  it("Cluster Selection does not run selected commands", async () => {
    await selectLines("generate --out made.csv\n", 0, 1);
    await commands.executeCommand("bicluster.clusterSelection");
    assert.equal(window.activeNotebookEditor, undefined);
  });

  it("New Notebook has one empty cell in our language", async () => {
    await commands.executeCommand("bicluster.newNotebook");
    const cells = window.activeNotebookEditor.notebook.getCells();
    assert.deepEqual(
      cells.map(({ document }) => [document.languageId, document.getText()]),
      [["bicluster", ""]],
    );
  });
});
