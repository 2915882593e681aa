/** Things that a new user does, and that once lost their work or misled them. */
import { writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Frame } from "playwright-core";
import { afterEach, beforeAll, describe, expect, it } from "vitest";
import { choose, legend, openPanel, press } from "../view/pages";
import { chessboard, contrastOf } from "./support/drawn";
import { Workbench } from "./support/workbench";

const CAMPS = `name,party,coast,a,b,c,d
Ann,Red,East,1,1,-1,-1
Bo,Red,West,1,1,-1,-1
Cy,Red,East,1,1,-1,-1
Di,Green,West,-1,-1,1,1
Ed,Green,West,-1,-1,1,1
Flo,Green,East,-1,-1,1,1
`;
const FILES = {
  "board.csv": chessboard(),
  "dropped.csv": chessboard(),
  "camps.csv": CAMPS,
  // One cluster is best, so a notice has something to suggest.
  "lump.csv": CAMPS.replaceAll("-1", "1").replace("1,1,1,1", "-1,1,1,1"),
  "poll.csv": CAMPS,
  "poll-titles.csv": 'id,title\na,"First line\nsecond line"\nb,Tea\nc,Cola\nd,Juice\n',
};

describe("the editor", () => {
  let editor: Workbench;
  beforeAll(async () => {
    editor = await Workbench.open({
      async prepare(folder) {
        for (const [name, text] of Object.entries(FILES)) await writeFile(join(folder, name), text);
      },
      window: { permissions: ["clipboard-read", "clipboard-write"] },
    });
    return () => editor.close();
  });
  afterEach(() => editor.closeTabs());

  async function cluster(file: string): Promise<Frame> {
    await editor.explorerMenu(file, "Cluster Matrix");
    const view = await editor.view(/of the best possible|proved optimal/);
    await view.getByRole("progressbar").waitFor({ state: "detached" });
    return view;
  }

  async function searchEndlessly(view: Frame): Promise<void> {
    await view.getByLabel("effort").fill("1000000");
    await press(view, "Run");
    await view
      .getByRole("status")
      .filter({ hasText: /search/i })
      .waitFor();
  }

  async function runInNewNotebook(cell: string): Promise<void> {
    await editor.command("Bicluster: New Notebook");
    await editor.typeInCell(cell);
    await editor.command("Notebook: Run All");
    await editor.page.locator(".codicon-notebook-state-success").waitFor();
  }

  it("keeps a finished result on Cancel, and the best so far in the history", async () => {
    const view = await cluster("senate-109.csv");
    const headline = () => view.locator(".headline").innerText();
    const finished = await headline();
    await searchEndlessly(view);
    await press(view, "Cancel");
    await view.getByText("so the finished result stays").waitFor();
    expect(await headline()).toBe(finished);
    await choose(view, "History (2)", "(cancelled)");
    await expect.poll(headline).toContain("interrupted");
  });

  it("keeps a new notebook's names when it is first saved", async () => {
    await runInNewNotebook("women = load southern-women.csv");
    await editor.command("File: Save");
    await editor.saveAs(join(editor.folder, "first.ipynb"));
    await editor.tab("first.ipynb").waitFor();
    await editor.tab("Untitled").waitFor({ state: "detached" });
    // The editor draws only the outputs in sight, and the first one fills the window.
    await editor.command("Notebook: Clear All Outputs");
    await editor.page
      .getByRole("button", { name: /^Add Code Cell/ })
      .first()
      .click();
    await expect.poll(() => editor.cellTexts()).toHaveLength(2);
    await editor.page.keyboard.insertText("cluster women --k 2");
    await editor.runFocusedCell();
    await editor.view(/agreements.*with at most 2 clusters/);
  });

  it("keeps typed options and the chosen annotation through Try it, Run and reopening", async () => {
    const tracks = async (view: Frame) =>
      (await legend(view)).filter((text) => text.startsWith("Rows by"));
    const holdsBoth = async (view: Frame, runs: number) => {
      if (runs > 1) await view.getByRole("button", { name: `History (${runs})` }).waitFor();
      await openPanel(view, "Details");
      await expect.poll(() => view.getByRole("tabpanel").innerText()).toMatch(/--k 3/);
      expect(await view.getByRole("tabpanel").innerText()).toContain("--weighted");
      expect(await view.getByLabel("k", { exact: true }).inputValue()).toBe("3");
      await expect.poll(() => tracks(view)).toEqual(["Rows by coast"]);
      await view.getByRole("progressbar").waitFor({ state: "detached" });
    };
    const view = await cluster("lump.csv");
    expect(await tracks(view)).toEqual(["Rows by party", "Rows by coast"]);
    await choose(view, "Arrange", "Colour the rows by party");
    await view.getByLabel("k", { exact: true }).fill("3");
    await press(view, "Try it");
    await holdsBoth(view, 2);
    await press(view, "Run");
    await holdsBoth(view, 3);
    await editor.closeTabs();
    await holdsBoth(await cluster("lump.csv"), 1);
  });

  it("writes a PNG even if its tab closes meanwhile", async () => {
    await choose(await cluster("board.csv"), "Export", "PNG");
    await editor.quickInput.waitFor();
    await editor
      .tab("board.csv")
      .getByRole("button", { name: /^Close/ })
      .dispatchEvent("click");
    await editor.tab("board.csv").waitFor({ state: "detached" });
    await editor.saveAs(join(editor.folder, "late.png"));
    expect(await editor.saved("late.png", "latin1")).toMatch(/^.PNG/);
  });

  it("shows a line break in a title as a space", async () => {
    const view = await cluster("poll.csv");
    await openPanel(view, "Members");
    await press(view, "Columns");
    await view.getByRole("rowheader", { name: "First line second line" }).waitFor();
    await editor.exportAs(view, "SVG", "poll.svg");
    for (const text of [
      await view.locator(".bicluster").innerHTML(),
      await editor.saved("poll.svg"),
    ]) {
      expect(text).toContain("First line");
      expect(text).not.toContain("u000a");
    }
  });

  it("describes groups by the chosen annotation, and copies members with their figures", async () => {
    const view = await cluster("camps.csv");
    await view.getByText("party: Red (3)").waitFor();
    await choose(view, "Arrange", "Colour the rows by party");
    await openPanel(view, "Profiles");
    for (const name of ["Group 1", "Profile of group 1"]) {
      await view
        .getByRole("region", { name, exact: true })
        .getByText("coast: East (2), West (1)")
        .waitFor();
    }
    await press(view, "List the members of group 1");
    await press(view, "Copy the members");
    await expect
      .poll(() => editor.page.evaluate("navigator.clipboard.readText()"))
      .toMatch(/^id\tcluster\tmargin\tagreeing.*\nAnn\t1\t2\t1\t/);
  });

  it("takes a space after a comma in the columns to drop", async () => {
    const view = await cluster("dropped.csv");
    await press(view, "Set up");
    await view.getByText("All reading options").click();
    await view.getByLabel("drop", { exact: true }).fill("c0, c1");
    await press(view, "Read it this way");
    await editor.view("120 agreements");
  });

  it("opens the Senate sample with its votes' titles", async () => {
    await editor.command("Bicluster: Open Sample");
    await editor.pick("US Senate");
    const view = await editor.view("clearly more than chance");
    expect(await view.getByRole("region", { name: "Group 1" }).innerText()).toMatch(/Motion|Amdt/);
  });

  it("keeps the folders of a file's path out of its figure", async () => {
    await runInNewNotebook(`cluster '${join(editor.folder, "board.csv")}'`);
    await editor.exportAs(await editor.view("144 agreements"), "SVG", "board.svg");
    const svg = await editor.saved("board.svg");
    expect(svg).toContain("board.csv");
    expect(svg).not.toContain(dirname(editor.folder));
  });

  it("shows the progress bar against the page, in every kind of theme", async () => {
    const view = await cluster("senate-109.csv");
    await searchEndlessly(view);
    for (const [theme, kind] of [
      ["Dark Modern", "vscode-dark"],
      ["Dark High Contrast", "vscode-high-contrast"],
      ["Light High Contrast", "vscode-high-contrast-light"],
      ["Light Modern", "vscode-light"],
    ]) {
      await editor.setTheme(theme);
      await view.locator(`body[data-vscode-theme-kind=${kind}]`).waitFor();
      const colour = (selector: string, property: string) =>
        view.locator(selector).evaluate((one, name) => getComputedStyle(one)[name], property);
      const page = await colour(".progress", "backgroundColor");
      expect(
        contrastOf(await colour("[role=progressbar] > div", "backgroundColor"), page),
        theme,
      ).toBeGreaterThan(3);
      expect(
        contrastOf(await colour("[role=progressbar]", "borderTopColor"), page),
        theme,
      ).toBeGreaterThan(3);
    }
  });
});
