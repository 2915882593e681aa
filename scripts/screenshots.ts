/** Retakes the manual's two pictures, in a real editor with the packaged extension. */
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { notebookText } from "../test/editor/support/notebook-text";
import { Workbench } from "../test/editor/support/workbench";
import { packageExtension } from "./editor/vsix";
import { script } from "./script";

const CELL = "blocs = groups senate-109.csv --column-info senate-109-votes.csv";

async function take(editor: Workbench, name: string): Promise<void> {
  const view = await editor.view("more than chance");
  await view.locator(".bicluster[data-state=drawn]").waitFor();
  await editor.page.mouse.move(0, 0);
  // Tooltips and focus rings fade.
  await editor.page.waitForTimeout(2000);
  await editor.page.screenshot({ path: `media/screenshot-${name}.png` });
}

script(async () => {
  await packageExtension();
  const editor = await Workbench.open({
    folderName: "samples",
    prepare: (folder) => writeFile(join(folder, "senate.ipynb"), notebookText([CELL])),
    settings: { "breadcrumbs.enabled": false },
    window: { viewport: { width: 1480, height: 920 }, deviceScaleFactor: 1.5 },
  });
  try {
    await editor.explorerMenu("senate-109.csv", "Find Groups");
    await take(editor, "tab");

    await editor.closeTabs();
    await editor.command("Preferences: Toggle between Light/Dark Themes");
    await editor.openFile("senate.ipynb");
    await editor.page.getByRole("button", { name: "Run All" }).click();
    await editor.page.locator(".codicon-notebook-state-success").waitFor();
    await take(editor, "notebook");
  } finally {
    await editor.close();
  }
});
