/** How long a person waits for the first picture in a real editor, beside the terminal's answer. */
import { copyFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { packageExtension } from "../scripts/editor/vsix";
import { Workbench } from "../test/editor/support/workbench";
import { MOVIELENS_1M } from "./support/datasets";
import { figure, median, printTable } from "./support/print";
import { measure } from "./support/process";

const ROUNDS = 5;

/** The editor's time runs from the Explorer's menu to the drawn heatmap. */
export async function benchPicture(): Promise<void> {
  const file = MOVIELENS_1M.path;
  const name = basename(file);
  await packageExtension();
  const editor = await Workbench.open({ prepare: (folder) => copyFile(file, join(folder, name)) });
  const terminal: number[] = [];
  const picture: number[] = [];
  try {
    for (let round = 0; round < ROUNDS; round++) {
      terminal.push(
        measure([process.execPath, "dist/cli.js", "cluster", file, "--no-bound"]).seconds,
      );
      picture.push(await timePicture(editor, name));
      await editor.closeTabs();
    }
  } finally {
    await editor.close();
  }
  const row = (label: string, seconds: number): string[] => {
    const ratio = seconds / median(terminal);
    return [label, figure(seconds), figure(median(terminal)), figure(ratio)];
  };
  printTable(
    "The first picture in the editor",
    [name, "editor (s)", "CLI with --no-bound (s)", "ratio"],
    [
      row(`median of ${ROUNDS} new tabs`, median(picture)),
      row("the first, in an editor just started", picture[0]),
    ],
  );
}

async function timePicture(editor: Workbench, name: string): Promise<number> {
  await editor.pointAtMenu(name, "Cluster Matrix");
  const began = performance.now();
  await editor.page.keyboard.press("Enter");
  const view = await editor.view("Open in Notebook");
  // Playwright's own waiting backs off, and would notice the picture late.
  while ((await view.locator(".bicluster[data-state=drawn]").count()) === 0) await sleep(20);
  return (performance.now() - began) / 1000;
}
