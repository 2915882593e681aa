/** The view of real commands' results: what it says of the groups, and where it leads. */
import { readFile } from "node:fs/promises";
import { describe, expect, it } from "vitest";
import { REPORT_MIME } from "../../src/stored/version";
import {
  choose,
  drawn,
  eventually,
  firstColumn,
  legend,
  openPanel,
  press,
  show,
  usePages,
} from "./pages";

const pages = usePages();
const SENATE = "groups senate-109.csv --column-info senate-109-votes.csv";
const WOMEN = "cluster southern-women.csv --objective modularity --k 3 --evidence";
const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };

const card = (page, number: number) =>
  page.getByRole("region", { name: `Group ${number}`, exact: true });
const resultOf = async (command: string) => JSON.parse(await pages.run(`${command} --json`));

async function copied(page, button: string): Promise<string> {
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await press(page, button);
  await eventually(read).not.toBe("");
  return read();
}

async function downloaded(page, click: () => Promise<void>): Promise<string> {
  const waiting = page.waitForEvent("download");
  await click();
  return readFile(await (await waiting).path(), "utf8");
}

describe("the first screen", () => {
  it("has the sentence, the picture and whole cards, with no scrolling at 1,280 × 800", async () => {
    const page = await pages.savedBy(SENATE, { viewport: { width: 1280, height: 800 } });
    expect(await page.locator(".headline").textContent()).toBe(
      "2 groups, of 55 and 46 rows: clearly more than chance",
    );
    expect(await card(page, 1).innerText()).toMatch(/party: R \(54\), D \(1\).*% Yea of 5\d/s);
    expect(await legend(page)).toEqual(expect.arrayContaining(["Yea", "Nay"]));
    await page.getByRole("list", { name: "What all groups share" }).waitFor();
    const overflows = () =>
      page
        .locator("html, .traits")
        .evaluateAll((all) => all.filter((one) => one.scrollHeight > one.clientHeight + 1).length);
    await eventually(overflows).toBe(0);
  });

  it("is under 700 pixels high in a notebook", async () => {
    const { page, render } = await pages.notebook();
    await render((await resultOf(SENATE)).report);
    await drawn(page);
    const { height } = await page.locator(".bicluster").boundingBox();
    expect(height).toBeGreaterThan(500);
    expect(height).toBeLessThan(700);
  });

  it("opens on the test against chance, and on each choice", async () => {
    const page = await pages.savedBy(SENATE);
    await openPanel(page, "Evidence");
    expect(await page.getByRole("region", { name: "Test against chance" }).innerText()).toMatch(
      /Yes\..*groups predict [\d.]+% of the variance/s,
    );
    const { choices } = (await resultOf(SENATE)).report.summary;
    expect(choices.length).toBeGreaterThan(1);
    expect(
      await page.getByRole("region", { name: "Choices" }).getByRole("listitem").allTextContents(),
    ).toEqual(choices);
  });

  it("does not describe noise unasked", async () => {
    await pages.run("generate --noise 0.5 --out noise.csv");
    const page = await pages.savedBy("groups noise.csv");
    expect(await page.locator(".headline").textContent()).toContain("No groups were found");
    expect(await card(page, 1).count()).toBe(0);
    await press(page, "Show their cards");
    await card(page, 1).waitFor();
  });

  it.each(["agreements", "contrast", "modularity", "profile"])(
    "speaks of agreeing signs only if that is what %s scores",
    async (objective) => {
      const page = await pages.savedBy(
        `cluster southern-women.csv --objective ${objective} --k 2 --no-bound`,
      );
      const expected = Number(objective === "agreements");
      expect(await page.locator("option", { hasText: "Disagreements" }).count()).toBe(expected);
      for (const [panel, table] of [
        ["Members", "Members"],
        ["Sizes", "Clusters"],
      ]) {
        await openPanel(page, panel);
        await eventually(async () => (await firstColumn(page, table)).length).toBeGreaterThan(1);
        expect(await page.getByRole("columnheader", { name: "Agree" }).count()).toBe(expected);
      }
      await show(page, "Block means");
      await eventually(() => page.locator("text.mean").count()).toBeGreaterThan(1);
    },
  );
});

describe("going on from a saved page", () => {
  async function after(page, button: string) {
    await press(page, button);
    return resultOf(await copied(page, "Copy the next command"));
  }

  it("writes the commands for more and fewer groups, and for the fit against k", async () => {
    const page = await pages.savedBy(WOMEN, CLIPBOARD);
    expect((await after(page, "More groups")).clustering).toMatchObject({
      objective: "modularity",
      clusters: 4,
    });
    expect((await after(page, "Fewer groups")).clustering.clusters).toBe(2);
    const { sweep, command } = await after(page, "Fit against k");
    expect(sweep.points.map(({ k }) => k)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
    const swept = await pages.savedBy(command, CLIPBOARD);
    expect(await after(swept, "2")).toMatchObject({
      clustering: { objective: "modularity", clusters: 2 },
      evidence: {},
    });
  });

  it("writes the commands that split a group, and keep or leave out its rows", async () => {
    const { matrix, clustering } = await resultOf(WOMEN);
    const rows = (isInside: boolean) =>
      matrix.rowIds.filter((_, row) => (clustering.rowClusters[row] === 1) === isInside);
    const page = await pages.savedBy(WOMEN, CLIPBOARD);
    expect(await after(page, "Split group 1")).toMatchObject({
      matrix: { rowIds: rows(true) },
      clustering: { clusters: 2 },
    });
    await press(page, "List the members of group 1");
    expect((await after(page, "Keep only these rows")).matrix).toMatchObject({
      rowIds: rows(true),
      columns: 14,
    });
    expect((await after(page, "Leave them out")).matrix.rowIds).toEqual(rows(false));
  });

  it("writes the command that tests the paper's clusters against chance", async () => {
    const page = await pages.savedBy("cluster southern-women.csv --k 2", CLIPBOARD);
    expect(await after(page, "Test against chance")).toMatchObject({
      clustering: { objective: "agreements", k: 2 },
      evidence: {},
    });
  });
});

describe("showing the groups to others", () => {
  it("crosses them with an annotation", async () => {
    const page = await pages.savedBy(SENATE);
    await openPanel(page, "Cross-table");
    await page.getByLabel("Compare the groups with").selectOption("party, of the rows");
    await eventually(() => page.getByRole("tabpanel").getByRole("status").textContent()).toMatch(
      /party.*adjusted Rand index 0\.90/,
    );
    expect(
      await page.getByRole("table", { name: "Cross-table" }).getByRole("row").nth(1).innerText(),
    ).toMatch(/party R\s+54\s+1\s/);
  });

  it("makes a figure with a title, a size and the user's names, as its command does", async () => {
    const page = await pages.savedBy(WOMEN, CLIPBOARD);
    await page.getByRole("button", { name: /^Rename group 2/ }).press("Enter");
    await page.keyboard.type("<b>Late</b> set\n");
    await choose(page, "Export", "Figure for a paper…");
    await page.keyboard.type("Who met whom");
    await page.getByLabel("Width").fill("wide");
    expect(await page.getByRole("alert").textContent()).toMatch(/^Width takes a length/);
    await page.getByLabel("Width").fill("120mm");
    await page.getByLabel("Colours").selectOption("grey");
    const svg = await downloaded(page, () => press(page, "Save SVG"));
    expect(svg).toMatch(/width="340.16pt".*Who met whom.*&#60;b&#62;Late/s);
    await pages.run((await copied(page, "Copy the figure's command")).replace(".pdf", ".svg"));
    expect(await pages.read("figure.svg")).toBe(svg);

    await page.getByLabel("Title", { exact: true }).press("Escape");
    await eventually(() => page.locator(":focus").textContent()).toBe("Export");
    expect(await downloaded(page, () => choose(page, "Export", "Profiles"))).toContain(
      "<b>Late</b> set",
    );
  });
});

describe("the keyboard", () => {
  it("reaches every control of the first screen, each with a ring in sight", async () => {
    const page = await pages.savedBy(WOMEN);
    const controls = page.locator(
      ":is(button, select, input, [tabindex]):not(:disabled, [tabindex='-1'])",
    );
    await eventually(() => page.getByRole("list", { name: "What sets it apart" }).count()).toBe(3);
    for (const control of await controls.all()) {
      await page.keyboard.press("Tab");
      const ring = await control.evaluate(
        (one) => one === document.activeElement && getComputedStyle(one).outlineWidth,
      );
      expect(ring, await control.innerHTML()).toBe("2px");
    }
  });
});

describe("what release 1.0 stored", () => {
  const fixture = async (name: string) =>
    JSON.parse(await readFile(`test/fixtures/v1/${name}`, "utf8"));

  it("draws, in every panel and picture that it offers", async () => {
    const { cells } = await fixture("notebook.ipynb");
    const reports = [
      ...cells.map(({ outputs }) => outputs[0].data[REPORT_MIME]),
      await fixture("result.json"),
      await fixture("overview.json"),
    ];
    const { page, render } = await pages.notebook();
    for (const report of reports) {
      await page.evaluate(() => renderer.disposeOutputItem());
      await render(report);
      await drawn(page);
      for (const tab of await page.getByRole("tab").all()) {
        await tab.click();
        await eventually(() => page.getByRole("tabpanel").innerText()).toMatch(/\w/);
      }
      for (const label of await page
        .getByLabel("What the cells show")
        .locator("option")
        .allTextContents()) {
        await show(page, label);
      }
      expect(await page.locator(".painting").count()).toBeGreaterThan(0);
      expect(await page.getByRole("alert").allTextContents()).toEqual([]);
    }
  });
});
