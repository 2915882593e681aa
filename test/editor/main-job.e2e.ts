import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { NEWEST, OLDEST } from "../../scripts/editor/install";
import { chessboard, quarters, TWO_BLOCKS } from "./support/drawn";
import { Workbench } from "./support/workbench";

describe.each([NEWEST, OLDEST])("the main job, in VS Code $vscode", (release) => {
  let editor: Workbench;
  beforeAll(async () => {
    const prepare = (folder) => writeFile(join(folder, "board.csv"), chessboard());
    editor = await Workbench.open({ release, prepare });
    return () => editor.close();
  });

  it("takes a right-click on a file to its clusters", async () => {
    await editor.explorerMenu("senate-109.csv", "Cluster Matrix");
    const view = await editor.view(/of the best possible|proved optimal/);
    expect(await view.locator(".bicluster").innerText()).toMatch(/101 rows.*645 columns/s);
    expect(
      await view.getByRole("table", { name: "Clusters" }).getByRole("row").count(),
    ).toBeGreaterThan(2);
    await view.getByRole("searchbox").fill("obama");
    await view.getByRole("option", { name: /OBAMA/i }).waitFor();
  });

  it("offers the workspace's matrices in the palette, and draws the blocks", async () => {
    await editor.command("Bicluster: Cluster Matrix");
    await editor.quickPicks.filter({ hasText: "southern-women.csv" }).waitFor();
    expect(await editor.quickPicks.filter({ hasText: /README|ipynb/ }).count()).toBe(0);
    await editor.pick("board.csv");
    const view = await editor.view("144 agreements");
    await expect.poll(() => quarters(view)).toEqual(TWO_BLOCKS);
  });

  it("runs a cell typed in a new notebook, and draws the blocks under it", async () => {
    await editor.closeTabs();
    await editor.command("Bicluster: New Notebook");
    await editor.typeInCell("cluster board.csv --k 2");
    await editor.command("Notebook: Run All");
    const view = await editor.view("144 agreements");
    await expect.poll(() => quarters(view)).toEqual(TWO_BLOCKS);
  });
});
