import assert from "node:assert/strict";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { commands, languages, Position, workspace, WorkspaceEdit } from "vscode";
import type { CompletionList, Hover, MarkdownString, SemanticTokens } from "vscode";
import { eventually } from "../support/eventually";
import { closeEverything, FOLDER, openNotebook } from "./support";

async function cellWith(text: string) {
  return (await openNotebook(["blocs = cluster senate-109.csv", text])).cellAt(1).document;
}

/** What the cell would hold after taking the offer called `label` at its end. */
async function completed(text: string, label: string) {
  const cell = await cellWith(text);
  const { items } = await commands.executeCommand<CompletionList>(
    "vscode.executeCompletionItemProvider",
    cell.uri,
    cell.positionAt(text.length),
  );
  const item = items.find((one) => one.label === label);
  assert.ok(item, `"${label}" is not among ${items.map((one) => one.label)}`);
  const { start } = "replacing" in item.range ? item.range.replacing : item.range;
  return text.slice(0, cell.offsetAt(start)) + (item.insertText ?? label);
}

describe("a cell being typed", () => {
  afterEach(closeEverything);

  it("completes verbs, options, values and other cells' names", async () => {
    assert.equal(await completed("x = sw", "sweep"), "x = sweep");
    assert.equal(await completed("cluster a --me", "--method"), "cluster a --method");
    assert.equal(await completed("cluster a --method p", "pivot"), "cluster a --method pivot");
    assert.equal(await completed("export b", "blocs"), "export blocs");
  });

  it("completes paths, and quotes those that need it", async () => {
    await mkdir(join(FOLDER, "my data"));
    await writeFile(join(FOLDER, "my data", "poll.csv"), "");
    assert.equal(await completed("load sou", "southern-women.csv"), "load southern-women.csv");
    assert.equal(await completed("load my", "my data/"), "load 'my data/'");
    assert.equal(await completed("load 'my data/'p", "poll.csv"), "load 'my data/poll.csv'");
  });

  it("explains an option on hover", async () => {
    const { uri } = await cellWith("cluster a --k 3");
    const [hover] = await commands.executeCommand<Hover[]>(
      "vscode.executeHoverProvider",
      uri,
      new Position(0, 12),
    );
    assert.match((hover.contents[0] as MarkdownString).value, /at most N clusters/);
  });

  it("colours names, verbs and sources", async () => {
    const { uri } = await cellWith("x = load a.csv");
    const { data } = await commands.executeCommand<SemanticTokens>(
      "vscode.provideDocumentSemanticTokens",
      uri,
    );
    const lengths = [...data].filter((_, index) => index % 5 === 2);
    assert.deepEqual(lengths, ["x".length, "load".length, "a.csv".length]);
  });

  it("underlines a mistake until it is mended", async () => {
    const cell = await cellWith("cluster a --k 0");
    const { range, message } = await eventually(
      "an underline",
      async () => languages.getDiagnostics(cell.uri)[0],
    );
    assert.equal(cell.getText(range), "0");
    assert.match(message, /--k/);

    const edit = new WorkspaceEdit();
    edit.replace(cell.uri, range, "2");
    await workspace.applyEdit(edit);
    await eventually("it to go", async () => languages.getDiagnostics(cell.uri).length === 0);
  });
});
