import { cp } from "node:fs/promises";
import { join } from "node:path";
import { Uri, window, workspace, type ExtensionContext } from "vscode";
import { showWithKernel } from "../notebook/open";
import type { Tabs } from "../tab/tabs";

const SAMPLES = [
  {
    label: "US Senate",
    description: "senate-109.csv",
    detail: "How 101 senators voted in 645 roll calls",
  },
  {
    label: "Southern Women",
    description: "southern-women.csv",
    detail: "Which of 18 women went to which of 14 events",
  },
  {
    label: "Getting started",
    description: "getting-started.ipynb",
    detail: "A short first notebook",
  },
  {
    label: "The paper's planted matrices",
    description: "paper-planted.ipynb",
    detail: "How each method fares as noise grows",
  },
  {
    label: "The paper's MovieLens table",
    description: "paper-movielens.ipynb",
    detail: "From MovieLens files that you supply",
  },
];

export async function openSample(context: ExtensionContext, tabs: Tabs): Promise<void> {
  const sample = await window.showQuickPick(SAMPLES, {
    placeHolder: "Choose a sample",
    matchOnDescription: true,
  });
  if (!sample) return;
  // An update replaces the extension's own folder, and would take the person's edits with it.
  const folder = join(context.globalStorageUri.fsPath, "samples");
  await cp(context.asAbsolutePath("samples"), folder, { recursive: true, force: false });
  const file = Uri.file(join(folder, sample.description));
  if (file.path.endsWith(".ipynb"))
    await showWithKernel(await workspace.openNotebookDocument(file));
  else await tabs.open(file, "groups");
}
