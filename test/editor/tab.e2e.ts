import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { extractText } from "unpdf";
import { afterEach, beforeAll, describe, expect, it } from "vitest";
import { choose } from "../view/pages";
import { chessboard, quarters, TWO_BLOCKS } from "./support/drawn";
import { Workbench } from "./support/workbench";

const FILES = {
  "board.csv": chessboard(),
  "named.csv": chessboard(),
  "steps.csv": chessboard(),
  "scores.csv":
    "id,pilot,q1,q2,q3,q4\np1,1,1,1,-1,-1\np2,-1,1,1,-1,-1\np3,1,-1,-1,1,1\np4,-1,-1,-1,1,1\n",
  "questions.csv":
    "id,title\nq1,Cats are best\nq2,Tea is best\nq3,Dogs are best\nq4,Cola is best\n",
  "people.csv": "id,name\np1,Ann Archer\np2,Bo Baker\np3,Cy Cook\np4,Di Dyer\n",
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
    const view = await cluster("steps.csv", "144 agreements");
    await view.getByLabel("k", { exact: true }).fill("1");
    await button(view, "Set up").click();
    await view.getByText("All reading options").click();
    await view.getByLabel("drop", { exact: true }).fill("c0,c1");
    await button(view, "Run").click();
    await editor.view("60 agreements");

    await button(view, "Open in Notebook").click();
    await expect
      .poll(() => editor.cellTexts())
      .toEqual([
        expect.not.stringContaining("--drop"),
        expect.stringMatching(/^cluster steps\.csv .*--drop c0,c1/),
      ]);
    await editor.page.getByText("c0,c1").click();
    await editor.runFocusedCell();
    await editor.page.locator(".codicon-notebook-state-success").waitFor();
    await editor.view("60 agreements");
    expect(await readFile(inFolder("steps.csv"), "utf8")).toBe(FILES["steps.csv"]);
  });

  it("finds a file in a second root, and names it so that a notebook finds it too", async () => {
    await editor.command("Bicluster: Cluster Matrix");
    await editor.pick("it's far.csv");
    await button(await editor.view("36 agreements"), "Open in Notebook").click();
    await expect.poll(() => editor.cellText()).toContain("/second root/it's far.csv");
    await editor.command("Notebook: Run All");
    await editor.view("36 agreements");
  });

  it("goes on from its groups, lists each run, and writes the path as cells", async () => {
    await editor.explorerMenu("senate-109.csv", "Find Groups");
    const view = await editor.view("2 groups, of 55 and 46 rows: clearly more than chance");
    const headline = () => view.locator(".headline").innerText();
    await button(view, "More groups").click();
    await view.getByText("3 were allowed, and 2 fit best.").waitFor();
    await view.getByRole("progressbar").waitFor({ state: "detached" });
    await button(view, "More groups").click();
    await expect.poll(headline).toMatch(/^3 groups.*more than chance/);
    expect(await view.getByLabel("objective", { exact: true }).inputValue()).toBe("profile");
    expect(await view.getByLabel("k", { exact: true }).inputValue()).toBe("3");

    await view.getByRole("tab", { name: "Cross-table" }).click();
    await view.getByLabel("Compare the groups with").selectOption("Run 1 (First run), of the rows");
    await view.getByText(/Run 1.*adjusted Rand index 0\.\d/).waitFor();

    await choose(view, "History (3)", "1. First run");
    await expect.poll(headline).toMatch(/^2 groups, of 55 and 46/);
    await button(view, "Split group 2").click();
    await view.getByRole("img", { name: /^Heatmap of 46 rows/ }).waitFor();
    await view.getByRole("progressbar").waitFor({ state: "detached" });
    await button(view, "Use the whole file").click();
    await view.getByRole("img", { name: /^Heatmap of 101 rows/ }).waitFor();
    await view.getByRole("progressbar").waitFor({ state: "detached" });

    await button(view, "Fit against k").click();
    await view.getByRole("table").getByRole("button", { name: "2", exact: true }).click();
    await expect.poll(headline).toMatch(/^2 groups.*more than chance/);
    await view.getByRole("progressbar").waitFor({ state: "detached" });
    await button(view, "Paper's objective").click();
    await expect.poll(headline).toMatch(/^48,\d+ agreements/);

    await choose(view, "History (8)", "3. More groups");
    await expect.poll(headline).toMatch(/^3 groups/);
    await button(view, "Open in Notebook").click();
    await expect
      .poll(() => editor.cellTexts())
      .toEqual([
        expect.stringMatching(/^cluster senate-109\.csv .*--k 2/s),
        expect.stringMatching(/^cluster senate-109\.csv .*--k 3/s),
        expect.stringMatching(/^cluster senate-109\.csv .*--objective profile/s),
      ]);
  });

  it("keeps a group's new name, for its files and for the next opening", async () => {
    const view = await cluster("named.csv", "proved optimal");
    await view.getByRole("button", { name: /^Rename group 1/ }).click();
    await view.getByLabel("Name of group 1").fill("Evens");
    await view.getByLabel("Name of group 1").press("Enter");
    await choose(view, "Export", "Figure for a paper…");
    await view.getByLabel("Title", { exact: true }).fill("Two camps");
    await view.getByLabel("Width").fill("5in");
    await button(view, "Save PDF").click();
    await editor.saveAs(inFolder("camps.pdf"));
    const pdf = Buffer.from(await editor.saved("camps.pdf", "latin1"), "latin1");
    const { text } = await extractText(new Uint8Array(pdf), { mergePages: true });
    expect(text).toMatch(/Two camps.*Evens/s);
    await editor.closeTabs();
    await cluster("named.csv", "Evens");
  });

  it("is set up by clicks on the file's first rows, and offers the titles beside it", async () => {
    const view = await cluster("scores.csv", "proved optimal");
    await view.getByRole("img", { name: /^Heatmap of 4 rows × 5 columns/ }).waitFor();
    await button(view, "Set up").click();
    await view.getByLabel("The part of pilot").selectOption("Describes");
    await view.getByRole("button", { name: /^Use questions\.csv/ }).click();
    await button(view, "Read it this way").click();
    await view.getByRole("img", { name: /^Heatmap of 4 rows × 4 columns/ }).waitFor();
    await editor.view("Cats are best");

    await view
      .getByRole("group", { name: "Titles for the rows" })
      .getByText("Choose a file…")
      .click();
    await editor.pick("people.csv");
    await view.locator("code", { hasText: "people.csv" }).waitFor();
    await button(view, "Read it this way").click();
    await editor.view("Ann Archer");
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
    const view = await editor.view("4 agreements");
    await view.getByRole("tab", { name: "Details" }).click();
    await editor.view("--value taste");
  });

  it("says where a file is wrong, with the file's text as text", async () => {
    const view = await cluster("stray.csv", "<b>oops</b>");
    expect(await view.getByRole("alert").innerText()).toMatch(/stray\.csv.*line 3/i);
  });

  it("exports by button, never over the data, and opens the saved result again", async () => {
    const view = await cluster("board.csv", "proved optimal");
    await editor.exportAs(view, "CSV", "board.csv");
    await editor.page.getByText("board.csv already exists").waitFor();
    await editor.page.keyboard.press("Enter");
    await editor.notification(/board\.csv/).waitFor();
    expect(await readFile(inFolder("board.csv"), "utf8")).toBe(FILES["board.csv"]);

    await editor.exportAs(view, "PNG", "figure.png");
    expect(await editor.saved("figure.png", "latin1")).toMatch(/^.PNG/);

    await editor.exportAs(view, "JSON", "kept.json");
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
      await editor.setTheme(theme);
      await expect.poll(() => quarters(view, palette)).toEqual(TWO_BLOCKS);
    }
  });
});
