import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { afterEach, beforeAll, describe, expect, it } from "vitest";
import { chessboard, quarters, TWO_BLOCKS } from "./support/drawn";
import { Workbench } from "./support/workbench";

const FILES = {
  "board.csv": chessboard(),
  "changing.csv": chessboard(),
  "stray.csv": "id,a,b\nx,1,-1\ny,<b>oops</b>,1\nz,1,1\n",
  "unclear.csv":
    "user,item,price,taste,size\nann,tea,3,5,1\nann,jam,4,1,2\nbob,tea,3,2,1\nbob,jam,4,5,3\n",
};

describe("the tab", () => {
  let editor: Workbench;
  const inFolder = (name: string) => join(editor.folder, name);
  const button = (view, name: string) => view.getByRole("button", { name, exact: true });

  async function cluster(file: string, shown: string | RegExp) {
    await editor.explorerMenu(file, "Cluster Matrix");
    return editor.view(shown);
  }

  async function exportAs(view, format: string, name: string) {
    await button(view, "Export").click();
    await view.getByRole("menuitem", { name: format }).click();
    await editor.saveAs(inFolder(name));
  }

  beforeAll(async () => {
    editor = await Workbench.open({
      async prepare(folder) {
        for (const [name, text] of Object.entries(FILES)) await writeFile(join(folder, name), text);
        const second = join(folder, "..", "second root");
        await mkdir(second);
        await writeFile(join(second, "it's far.csv"), chessboard(6));
        const workspace = join(folder, "..", "two.code-workspace");
        await writeFile(
          workspace,
          JSON.stringify({ folders: [{ path: folder }, { path: second }] }),
        );
        return workspace;
      },
    });
    return () => editor.close();
  });
  afterEach(() => editor.closeTabs());

  it("runs again with its controls, and Open in Notebook reproduces that", async () => {
    const view = await cluster("board.csv", "144 agreements");
    await view.getByLabel("k", { exact: true }).fill("1");
    await button(view, "How the file is read").click();
    await view.getByLabel("drop").fill("c0,c1");
    await button(view, "Run").click();
    await editor.view("60 agreements");

    await button(view, "Open in Notebook").click();
    await expect.poll(() => editor.cellText()).toMatch(/^cluster board\.csv .*--drop c0,c1/);
    await editor.command("Notebook: Run All");
    await editor.view("60 agreements");
    expect(await readFile(inFolder("board.csv"), "utf8")).toBe(FILES["board.csv"]);
  });

  it("finds a file in a second root, and names it so that a notebook finds it too", async () => {
    await editor.command("Bicluster: Cluster Matrix");
    await editor.pick("it's far.csv");
    await button(await editor.view("36 agreements"), "Open in Notebook").click();
    await expect.poll(() => editor.cellText()).toContain("/second root/it's far.csv");
    await editor.command("Notebook: Run All");
    await editor.view("36 agreements");
  });

  it("shows progress, and on Cancel the best answer so far", async () => {
    const view = await cluster("senate-109.csv", /of the best possible|proved optimal/);
    await view.getByLabel("effort").fill("1000000");
    await button(view, "Run").click();
    await view
      .getByRole("status")
      .filter({ hasText: /search/i })
      .waitFor();
    await button(view, "Cancel").click();
    await editor.view(/interrupted|cancelled/i);
    await view.getByRole("progressbar").waitFor({ state: "hidden" });
  });

  it("notices when the file changes or goes", async () => {
    const view = await cluster("changing.csv", "proved optimal");
    await writeFile(inFolder("changing.csv"), chessboard(8));
    await button(view, "Read it again").click();
    await editor.view("64 agreements");
    await rm(inFolder("changing.csv"));
    await editor.view("has been deleted");
  });

  it("asks which field is meant where the file does not tell", async () => {
    await editor.explorerMenu("unclear.csv", "Cluster Matrix");
    await editor.quickPicks.filter({ hasText: "price" }).waitFor();
    await editor.pick("taste");
    await editor.view("4 agreements");
    await editor.view("--value taste");
  });

  it("says where a file is wrong, with the file's text as text", async () => {
    const view = await cluster("stray.csv", "<b>oops</b>");
    expect(await view.getByRole("alert").innerText()).toMatch(/stray\.csv.*line 3/i);
  });

  it("exports by button, never over the data, and opens the saved result again", async () => {
    const view = await cluster("board.csv", "proved optimal");
    await exportAs(view, "CSV", "board.csv");
    await editor.page.getByText("board.csv already exists").waitFor();
    await editor.page.keyboard.press("Enter");
    await editor.notification(/board\.csv/).waitFor();
    expect(await readFile(inFolder("board.csv"), "utf8")).toBe(FILES["board.csv"]);

    await exportAs(view, "PNG", "figure.png");
    await editor.notification("Saved figure.png").waitFor();
    expect(await readFile(inFolder("figure.png"), "latin1")).toMatch(/^.PNG/);

    await exportAs(view, "JSON", "kept.json");
    await editor.notification("Saved kept.json").waitFor();
    await editor.closeTabs();
    await editor.refreshExplorer();
    await editor.explorerMenu("kept.json", "Open With...");
    await editor.pick("Bicluster");
    const saved = await editor.view("144 agreements");
    await expect.poll(() => quarters(saved)).toEqual(TWO_BLOCKS);
    expect(await button(saved, "Run").count()).toBe(0);
  });

  it("follows a change of theme", async () => {
    const view = await cluster("board.csv", "proved optimal");
    await expect.poll(() => quarters(view, "light")).toEqual(TWO_BLOCKS);
    await editor.command("Preferences: Toggle between Light/Dark Themes");
    await expect.poll(() => quarters(view, "dark")).toEqual(TWO_BLOCKS);
    for (const [theme, palette] of [
      ["Light High Contrast", "light"],
      ["Dark High Contrast", "dark"],
    ] as const) {
      await editor.command("Preferences: Color Theme");
      await editor.quickInput.fill(theme);
      await editor.pick(theme);
      await expect.poll(() => quarters(view, palette)).toEqual(TWO_BLOCKS);
    }
  });
});
