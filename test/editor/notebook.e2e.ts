import { execFileSync } from "node:child_process";
import { readFile, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { afterEach, beforeAll, describe, expect, it } from "vitest";
import { REPORT_MIME } from "../../src/stored/version";
import { chessboard, quarters, TWO_BLOCKS } from "./support/drawn";
import { notebookText } from "./support/notebook-text";
import { Workbench } from "./support/workbench";

/** Writes a notebook that was run elsewhere, on data that is gone, and one from a later version. */
async function prepare(folder: string) {
  const write = (name: string, text: string) => writeFile(join(folder, name), text);
  await write("gone.csv", chessboard());
  await write("saved.ipynb", notebookText(["cluster gone.csv"]));
  execFileSync(process.execPath, [resolve("dist/cli.js"), "run", "saved.ipynb"], {
    cwd: folder,
    stdio: "ignore",
  });
  await rm(join(folder, "gone.csv"));

  const data = { [REPORT_MIME]: { version: 99 } };
  const outputs = [{ output_type: "display_data", data, metadata: {} }];
  await write("newer.ipynb", notebookText([{ source: "help", outputs }]));
  await write("steps.ipynb", notebookText(["cluster board.csv"]));
  await write("board.csv", chessboard(8));
}

describe("a notebook", () => {
  let editor: Workbench;
  beforeAll(async () => {
    editor = await Workbench.open({ prepare });
    return () => editor.close();
  });
  afterEach(() => editor.closeTabs());

  it("draws its saved output with no kernel, and exports from it", async () => {
    await editor.openFile("saved.ipynb");
    const view = await editor.view("144 agreements");
    await expect.poll(() => quarters(view)).toEqual(TWO_BLOCKS);

    await editor.exportAs(view, "CSV", "members.csv");
    const lines = (await editor.saved("members.csv")).trim().split("\n");
    expect(lines[0]).toContain("side,index,id,cluster,position,margin");
    expect(lines).toHaveLength(1 + 12 + 12);
  });

  it("goes on in a new cell, and saves a group's new name", async () => {
    await editor.openFile("steps.ipynb");
    await editor.command("Notebook: Run All");
    const view = await editor.view("proved optimal");
    await editor.page.locator(".codicon-notebook-state-success").waitFor();
    await view.getByRole("button", { name: /^Rename group 1/ }).click();
    await view.getByLabel("Name of group 1").fill("Evens");
    await view.getByLabel("Name of group 1").press("Enter");
    const saved = async () => {
      await editor.command("File: Save");
      return JSON.parse(await readFile(join(editor.folder, "steps.ipynb"), "utf8")).cells;
    };
    const summaries = async () =>
      (await saved()).map(({ outputs }) => outputs[0]?.data[REPORT_MIME]?.summary);
    await expect.poll(summaries).toMatchObject([{ groupNames: ["Evens"] }]);

    await view.getByRole("button", { name: "Fewer groups" }).click();
    await expect
      .poll(summaries)
      .toMatchObject([{ groupNames: ["Evens"] }, { clustering: { k: 1 } }]);
    expect((await saved())[1].source.join("")).toMatch(/^cluster board\.csv .*--k 1/);
  });

  it("says so when an output is from a later version", async () => {
    await editor.openFile("newer.ipynb");
    await editor.view(/newer|later version/i);
  });

  it("completes what is typed, underlines a mistake, and explains it when run", async () => {
    const { page } = editor;
    await editor.command("Bicluster: New Notebook");
    await editor.typeInCell("cluster boa");
    await page.keyboard.press("Control+Space");
    await page.locator(".suggest-widget .focused").filter({ hasText: "board.csv" }).waitFor();
    await page.keyboard.press("Tab");
    await page.keyboard.insertText(" --k 0");
    await expect.poll(() => editor.cellText()).toBe("cluster board.csv --k 0");
    await page.locator(".cell-editor-container .squiggly-error").waitFor();

    await editor.command("Notebook: Run All");
    const view = await editor.view(/--k takes a whole number/);
    expect(await view.locator("#container").innerText()).not.toMatch(/\.js:\d/);
  });

  it("shows a cell's progress, and on Interrupt the best answer so far", async () => {
    const { page } = editor;
    await editor.command("Bicluster: New Notebook");
    await editor.typeInCell("cluster senate-109.csv --time 3000");
    await editor.command("Notebook: Run All");
    await page
      .locator(".cell-status-item")
      .filter({ hasText: /search/i })
      .waitFor();
    await page.getByRole("button", { name: "Interrupt" }).click();
    const view = await editor.view(/interrupted/i);
    await view.getByRole("img", { name: /^Heatmap/ }).waitFor();

    await page.getByRole("button", { name: "Restart" }).click();
    await page.getByText("Bicluster restarted").waitFor();
  });

  it("opens from Open Sample, and runs", async () => {
    await editor.command("Bicluster: Open Sample");
    await editor.pick("Getting started");
    await editor.view("Getting started");
    await editor.page.locator(".run-button-container .action-label").first().dispatchEvent("click");
    await editor.view(/more than chance|of the best possible/);
  });
});

describe("Restricted Mode", () => {
  let editor: Workbench;
  beforeAll(async () => {
    editor = await Workbench.open({ prepare, restricted: true });
    return () => editor.close();
  });

  it("clusters a file in a tab", async () => {
    await editor.explorerMenu("board.csv", "Cluster Matrix");
    const view = await editor.view("Restricted Mode");
    await expect.poll(() => quarters(view)).toEqual(TWO_BLOCKS);
  });

  it("draws a saved notebook, and does not run its cell", async () => {
    await editor.openFile("saved.ipynb");
    const view = await editor.view("144 agreements");
    await editor.command("Notebook: Run All");
    const dialog = editor.page.locator(".monaco-dialog-box").filter({ hasText: /trust/i });
    await dialog.getByRole("button", { name: "Cancel" }).click();
    // Its data is gone, so running it would have put an error in place of the picture.
    await expect.poll(() => quarters(view)).toEqual(TWO_BLOCKS);
  });
});
