import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { NEWEST, OLDEST } from "../../scripts/editor/install";
import { chessboard, quarters, TWO_BLOCKS } from "./support/drawn";
import { Workbench } from "./support/workbench";

const NO_DATA = ["package.json", "requirements.txt", "old.xls"];

describe.each([NEWEST, OLDEST])("the main job, in VS Code $vscode", (release) => {
  let editor: Workbench;
  beforeAll(async () => {
    const prepare = async (folder: string) => {
      await writeFile(join(folder, "board.csv"), chessboard());
      for (const name of NO_DATA) await writeFile(join(folder, name), "");
    };
    editor = await Workbench.open({
      release,
      prepare,
      window: { viewport: { width: 1280, height: 800 } },
    });
    return () => editor.close();
  });

  it("takes a right-click on a file to its groups, with no scrolling at 1,280 × 800", async () => {
    await editor.explorerMenu("senate-109.csv", "Find Groups");
    const view = await editor.view("2 groups, of 55 and 46 rows: clearly more than chance");
    await view.getByRole("img", { name: /^Heatmap of 101 rows × 645 columns/ }).waitFor();
    expect(await view.getByRole("region", { name: "Group 2" }).innerText()).toContain("D (44)");
    await expect
      .poll(() => view.evaluate("document.documentElement.scrollHeight - innerHeight"))
      .toBe(0);
    await view.getByRole("searchbox").fill("obama");
    await view.getByRole("option", { name: /^OBAMA \(D IL\)/ }).waitFor();
  });

  it("is not in the menu of a file that holds no table", async () => {
    for (const name of NO_DATA) {
      await editor.pointAtMenu(name, "Open With...");
      expect(await editor.page.getByRole("menuitem", { name: "Find Groups" }).count()).toBe(0);
    }
    await editor.page.keyboard.press("Escape");
  });

  it("offers the workspace's matrices in the palette, and draws the blocks", async () => {
    await editor.command("Bicluster: Cluster Matrix");
    await editor.quickPicks.filter({ hasText: "southern-women.csv" }).waitFor();
    expect(
      await editor.quickPicks.filter({ hasText: /README|ipynb|package|requirements|xls/ }).count(),
    ).toBe(0);
    await editor.pick("board.csv");
    const view = await editor.view("144 agreements");
    await expect.poll(() => quarters(view)).toEqual(TWO_BLOCKS);
  });

  it("runs a cell typed in a new notebook, and draws the blocks under it", async () => {
    await editor.closeTabs();
    await editor.command("Bicluster: New Notebook");
    await editor.typeInCell("groups board.csv");
    await editor.command("Notebook: Run All");
    const view = await editor.view("2 groups, of 6 and 6 rows");
    await expect.poll(() => quarters(view)).toEqual(TWO_BLOCKS);
  });
});
