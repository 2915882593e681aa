/** How long a person waits for the first picture in a real editor, beside the terminal's answer. */
import { copyFile, stat, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { packageExtension } from "../scripts/editor/vsix";
import { notebookText } from "../test/editor/support/notebook-text";
import { Workbench } from "../test/editor/support/workbench";
import { MOVIELENS_1M } from "./support/datasets";
import { figure, median, printTable } from "./support/print";
import { measure } from "./support/process";

const ROUNDS = 3;
const MENU_ITEMS = { groups: "Find Groups", cluster: "Cluster Matrix" };

export async function benchPicture(): Promise<void> {
  const file = MOVIELENS_1M.path;
  const name = basename(file);
  await packageExtension();
  const editor = await Workbench.open({ prepare: (folder) => copyFile(file, join(folder, name)) });
  const rows: string[][] = [];
  try {
    for (const [verb, item] of Object.entries(MENU_ITEMS)) {
      const [terminal, picture]: number[][] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        terminal.push(runCommand(verb, file));
        picture.push(await timePicture(editor, name, item));
        await editor.closeTabs();
      }
      const [waited, printed] = [picture, terminal].map(median);
      const size = await notebookSize(editor.folder, `${verb} ${name}`);
      const figures = [waited, Math.max(...picture), printed, waited / printed, size / 1e6];
      rows.push([verb, ...figures.map((one) => figure(one))]);
    }
  } finally {
    await editor.close();
  }
  printTable(
    "The first picture",
    ["verb", "editor, s", "its slowest, s", "terminal, s", "ratio", "saved notebook, MB"],
    rows,
  );
}

function runCommand(...words: string[]): number {
  return measure([process.execPath, "dist/cli.js", ...words]).seconds;
}

/** From the Explorer's menu to the drawn heatmap. */
async function timePicture(editor: Workbench, name: string, item: string): Promise<number> {
  await editor.pointAtMenu(name, item);
  const began = performance.now();
  await editor.page.keyboard.press("Enter");
  const view = await editor.view("Open in Notebook");
  // Playwright's own waiting backs off, and would notice the picture late.
  while ((await view.locator(".bicluster[data-state=drawn]").count()) === 0) await sleep(20);
  return (performance.now() - began) / 1000;
}

async function notebookSize(folder: string, cell: string): Promise<number> {
  const path = join(folder, "saved.ipynb");
  await writeFile(path, notebookText([cell]));
  runCommand("run", path);
  return (await stat(path)).size;
}
