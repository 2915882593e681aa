/** How long a person waits for the first picture in a real editor, beside the terminal's answer. */
import { execFileSync } from "node:child_process";
import { copyFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { packageExtension } from "../scripts/editor/vsix";
import { Workbench } from "../test/editor/support/workbench";

const ROUNDS = 5;
const TARGET = 2;

/** `file` is MovieLens 1M. The editor's time runs from the Explorer's menu to the drawn heatmap. */
export async function benchmarkPicture(file: string): Promise<void> {
  const name = basename(file);
  await packageExtension();
  const editor = await Workbench.open({ prepare: (folder) => copyFile(file, join(folder, name)) });
  const terminal: number[] = [];
  const picture: number[] = [];
  try {
    for (let round = 0; round < ROUNDS; round++) {
      terminal.push(timeTerminal(file));
      picture.push(await timePicture(editor, name));
      await editor.closeTabs();
    }
  } finally {
    await editor.close();
  }
  const ratio = (seconds: number): string => (seconds / median(terminal)).toFixed(2);
  console.log(`| ${name}, median of ${ROUNDS} | seconds | ratio (target: at most ${TARGET}) |
| --- | --- | --- |
| bicluster cluster --no-bound | ${median(terminal).toFixed(2)} | 1 |
| first picture in a new tab | ${median(picture).toFixed(2)} | ${ratio(median(picture))} |
| the first of these, in an editor just started | ${picture[0].toFixed(2)} | ${ratio(picture[0])} |`);
}

function timeTerminal(file: string): number {
  const began = performance.now();
  execFileSync(process.execPath, ["dist/cli.js", "cluster", file, "--no-bound"], {
    stdio: "ignore",
  });
  return (performance.now() - began) / 1000;
}

async function timePicture(editor: Workbench, name: string): Promise<number> {
  await editor.pointAtMenu(name, "Cluster Matrix");
  const began = performance.now();
  await editor.page.keyboard.press("Enter");
  const view = await editor.view("Open in Notebook");
  await view.waitForFunction(`document.querySelector(".bicluster[data-state=drawn]")`, null, {
    polling: 20,
  });
  return (performance.now() - began) / 1000;
}

function median(values: number[]): number {
  return values.toSorted((first, second) => first - second)[values.length >> 1];
}
