import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import {
  commands,
  ConfigurationTarget,
  Uri,
  window,
  workspace,
  type NotebookDocument,
} from "vscode";
import { REPORT_MIME } from "../../../src/stored/version";
import { eventually } from "../support/eventually";
import { closeEverything, ENDLESS, errorOf, FOLDER, openNotebook, reportOf, run } from "./support";
import { savedJson, textOf } from "./support";

const workersIn = (report): number =>
  report.workers.reduce((sum, one) => sum + 1 + workersIn(one), 0);
let editorsOwn = 0;

// The editor starts a lasting worker of its own when it first saves a notebook.
before(async () => {
  const notebook = await openNotebook(["help"]);
  await commands.executeCommand("notebook.cell.insertCodeCellBelow");
  await notebook.save();
  await closeEverything();
  editorsOwn = workersIn(process.report.getReport());
});

/** Our worker threads in this extension host, at any depth. */
const threads = () => workersIn(process.report.getReport()) - editorsOwn;

/** The first command's output shows that the worker has reached the endless one. */
async function startEndless(notebook: NotebookDocument) {
  const ended = run(notebook);
  await eventually("the first output", async () => notebook.cellAt(0).outputs.length > 0);
  return { ended };
}
const BUSY_CELL = `women = load southern-women.csv\n${ENDLESS}`;

describe("the kernel", () => {
  afterEach(closeEverything);

  it("shows a clustering as a report, a picture and text, and saves all three", async () => {
    const notebook = await openNotebook(["cluster southern-women.csv"]);
    await run(notebook);
    const cell = notebook.cellAt(0);
    assert.equal(cell.executionSummary?.success, true);
    assert.equal(cell.outputs.length, 1);
    const { matrix, clustering } = reportOf(cell).summary;
    assert.deepEqual([matrix.rows, matrix.columns, matrix.positive], [18, 14, 89]);
    assert.ok(clustering.upperBound >= clustering.agreements);
    assert.match(textOf(cell), new RegExp(`${clustering.agreements} agreements`));

    const { data } = (await savedJson(notebook)).cells[0].outputs[0];
    assert.deepEqual(Object.keys(data).sort(), [REPORT_MIME, "image/png", "text/plain"]);
    assert.deepEqual(data[REPORT_MIME], reportOf(cell));
    assert.equal(Buffer.from(data["image/png"], "base64").toString("latin1", 1, 4), "PNG");
  });

  it("keeps names through a failure, which skips the cells that wait", async () => {
    const notebook = await openNotebook([
      "women = load southern-women.csv",
      "help\ncluster nowhere.csv",
      "cluster women --k 2",
    ]);
    await run(notebook);
    const { name, message, stack } = errorOf(notebook.cellAt(1));
    assert.deepEqual([name, stack], ["Line 2", ""]);
    assert.match(message, /nowhere\.csv/);
    assert.equal(notebook.cellAt(1).executionSummary?.success, false);
    assert.equal(notebook.cellAt(2).outputs.length, 0);

    await run(notebook, 2);
    assert.equal(reportOf(notebook.cellAt(2)).summary.clustering.k, 2);
  });

  it("gives one message for each kind of bad input", async () => {
    await writeFile(join(FOLDER, "ragged.csv"), "id,a,b\nx,1,-1\ny,1,-1,1\nz,1,1\n");
    await writeFile(join(FOLDER, "stray.csv"), "id,a,b\nx,1,-1\ny,oops,1\nz,1,1\n");
    const cases = {
      "cluster ragged.csv": /ragged\.csv.*line 3/i,
      "cluster stray.csv": /stray\.csv.*line 3.*oops/i,
      "cluster southern-women.csv --kk 2": /--kk/,
      "cluster southern-women.csv --k 0": /--k/,
    };
    const notebook = await openNotebook(Object.keys(cases));
    for (const [index, expected] of Object.values(cases).entries()) {
      await run(notebook, index, index + 1);
      assert.equal(notebook.cellAt(index).outputs.length, 1);
      assert.match(errorOf(notebook.cellAt(index)).message, expected);
    }
  });

  it("takes the next cell after an interrupt, with its names", async () => {
    const notebook = await openNotebook([BUSY_CELL, "cluster women"]);
    const { ended } = await startEndless(notebook);
    await commands.executeCommand("notebook.interruptExecution");
    await ended;
    assert.equal(notebook.cellAt(0).executionSummary?.success, undefined);
    assert.equal(notebook.cellAt(1).outputs.length, 0);
    await run(notebook, 1);
    assert.equal(reportOf(notebook.cellAt(1)).kind, "clustering");
  });

  it("forgets names on a restart, even in the middle of a search", async () => {
    const notebook = await openNotebook([BUSY_CELL, "cluster women"]);
    const { ended } = await startEndless(notebook);
    await commands.executeCommand("bicluster.restartKernel");
    await ended;
    await run(notebook, 1);
    assert.match(errorOf(notebook.cellAt(1)).message, /women/);
    assert.equal(notebook.cellAt(1).executionSummary?.executionOrder, 1);
  });

  it("runs two notebooks and a tab at once, and ends every thread when they close", async () => {
    await eventually("earlier tests' threads to end", async () => threads() === 0);
    const busy = await openNotebook([BUSY_CELL]);
    const { ended } = await startEndless(busy);
    const other = await openNotebook(["cluster southern-women.csv", "cluster women"]);
    await commands.executeCommand(
      "bicluster.clusterMatrix",
      Uri.file(join(FOLDER, "senate-109.csv")),
    );
    await window.showNotebookDocument(other);
    await run(other);
    assert.equal(reportOf(other.cellAt(0)).kind, "clustering");
    assert.match(errorOf(other.cellAt(1)).message, /women/);
    assert.equal(busy.cellAt(0).executionSummary?.timing, undefined);
    assert.ok(threads() >= 3);

    await closeEverything();
    await ended;
    await eventually("every thread to end", async () => threads() === 0);
  });

  it("starts paths beside the notebook, with either separator", async () => {
    await mkdir(join(FOLDER, "à part"));
    const cell = "w = cluster ..\\southern-women.csv\nexport w --out 'résultat 1.csv'";
    const notebook = await openNotebook([cell], "à part/paths.ipynb");
    await run(notebook);
    assert.equal(errorOf(notebook.cellAt(0)), null);
    assert.ok(existsSync(join(FOLDER, "à part", "résultat 1.csv")));
  });

  it("uses the default effort of the settings, and shows it in the command", async () => {
    const settings = workspace.getConfiguration("bicluster");
    await settings.update("effort", 0.25, ConfigurationTarget.Workspace);
    try {
      const notebook = await openNotebook(["cluster southern-women.csv"]);
      await run(notebook);
      assert.match(reportOf(notebook.cellAt(0)).summary.command, /--effort 0\.25/);
    } finally {
      await settings.update("effort", undefined, ConfigurationTarget.Workspace);
    }
  });

  it("leaves another language's cell and its output alone", async () => {
    const outputs = [{ output_type: "stream", name: "stdout", text: ["2\n"] }];
    const python = { source: "print(2)", metadata: { vscode: { languageId: "python" } }, outputs };
    const notebook = await openNotebook([python, "help"]);
    await run(notebook);
    assert.match(textOf(notebook.cellAt(1)), /cluster/);
    assert.deepEqual((await savedJson(notebook)).cells[0].outputs, outputs);
  });
});
