import { readFile } from "node:fs/promises";
import { decode } from "fast-png";
import { describe, expect, it } from "vitest";
import { DARK, LIGHT } from "../../src/render/palette";
import { compareResult } from "../../src/result/studies";
import { fromGrid } from "../support/matrices";
import {
  datasetOf,
  instanceOf,
  HOSTILE,
  hostileResult,
  plantedResult,
  resultOf,
  smallVote,
  solutionOf,
} from "../result/results";
import {
  choose,
  legend,
  labelsOf,
  openPanel,
  show,
  colourAt,
  eventually,
  firstColumn,
  labels,
  pointAt,
  press,
  usePages,
} from "./pages";

const pages = usePages();
const caption = (page) => page.locator(".heatmap").getByRole("status").textContent();
const colourOf = async (page, row, column) => colourAt(page, await pointAt(page, row, column));

describe("the heatmap of a saved page", () => {
  it("shows +, − and missing in cluster order, with a legend and the hovered value", async () => {
    const page = await pages.saved(smallVote());
    expect(await page.locator(".headline").textContent()).toBe(
      "22 agreements, 10 more than doing nothing: at least 90.9% of the best possible gain",
    );
    await show(page, "Signs");
    expect(await labels(page, "y")).toEqual(["Ann", "Cy", "Eve", "Bob", "Dee", "Fay"]);
    expect(await colourOf(page, "Ann", "Tax")).toBe(LIGHT.plus);
    expect(await colourOf(page, "Bob", "Tax")).toBe(LIGHT.minus);
    expect(await colourOf(page, "Cy", "Café licences")).toBe("#ffffff");
    expect((await legend(page)).slice(0, 3)).toEqual(["+", "−", "missing"]);
    const { x, y } = await pointAt(page, "Eve", "Trees");
    await page.mouse.move(x, y);
    await eventually(() => page.getByRole("tooltip").textContent()).toMatch(
      /Eve.*party: Green.*Trees.*v1 \(\+\) · disagrees/,
    );
  });

  it("switches to the file's order, and to the disagreements alone", async () => {
    const page = await pages.saved(smallVote());
    await choose(page, "Arrange", "File order");
    await eventually(() => labels(page, "y")).toEqual(["Ann", "Bob", "Cy", "Dee", "Eve", "Fay"]);
    await show(page, "Disagreements");
    await eventually(() => colourOf(page, "Ann", "Tax")).toBe("#ffffff");
    expect(await colourOf(page, "Eve", "Trees")).toBe(LIGHT.plus);
    expect(await colourOf(page, "Eve", "Café licences")).toBe(LIGHT.minus);
  });

  it("zooms to single entries by keyboard, with labels that never overlap", async () => {
    const page = await pages.saved(plantedResult(900, 1400, 0.3));
    expect(await labels(page, "y")).toEqual(["900 rows"]);
    const heatmap = page.getByRole("img", { name: /^Heatmap/ });
    const overlaps = (axis) =>
      labelsOf(page, axis).evaluateAll((texts) => {
        const boxes = texts.map((text) => text.getBoundingClientRect());
        const meet = (a, b) =>
          a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
        return boxes.filter((box, at) => at > 0 && meet(box, boxes[at - 1])).length;
      });
    for (let step = 0; step < 6; step++) {
      const before = await caption(page);
      await heatmap.press("+");
      await eventually(() => caption(page)).not.toBe(before);
      expect([await overlaps("x"), await overlaps("y")]).toEqual([0, 0]);
    }
    const names = await labels(page, "y");
    expect([names.length, (await labels(page, "x")).length]).toEqual([20, 21]);
    await heatmap.press("ArrowDown");
    await eventually(async () => (await labels(page, "y"))[0]).toBe(names[4]);
    await heatmap.press("0");
    await eventually(() => labels(page, "y")).toEqual(["900 rows"]);
  });

  it("zooms and pans by pointer", async () => {
    const page = await pages.saved(plantedResult(300, 300, 1));
    const { x, y } = await page.getByRole("img", { name: /^Heatmap/ }).boundingBox();
    const drag = async (from, to) => {
      await page.mouse.move(x + from, y + from);
      await page.mouse.down();
      await page.mouse.move(x + to, y + to, { steps: 4 });
      await page.mouse.up();
    };
    const rows = async () =>
      (await caption(page))
        .match(/rows (\d+) to (\d+)/)
        ?.slice(1)
        .map(Number);
    await drag(100, 300);
    await eventually(rows).toBeDefined();
    const [first, last] = await rows();
    await press(page, "Pan");
    await drag(300, 200);
    await eventually(async () => (await rows())[0]).toBeGreaterThan(first);
    expect((await rows()).reduce((from, to) => to - from)).toBe(last - first);
    await page.mouse.dblclick(x + 200, y + 200);
    await eventually(rows).toBeUndefined();
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, -100);
    await eventually(rows).toBeDefined();
  });

  it("finds a column by its title", async () => {
    const page = await pages.saved(smallVote());
    const box = page.getByRole("searchbox", { name: "Find a row or column" });
    await box.fill("zzz");
    await page.getByText("No row or column matches.").waitFor();
    await box.fill("cafe");
    await page.getByRole("option", { name: /Café licences.*column v5, Group 1/ }).waitFor();
    await box.press("Enter");
    await eventually(() => caption(page)).toContain("Marked: Café licences (Group 1).");
  });

  it("colours the rows by an annotation, and gives its make-up in each cluster", async () => {
    const page = await pages.saved(smallVote());
    const { x } = await page.getByRole("img", { name: /^Heatmap/ }).boundingBox();
    await choose(page, "Arrange", "Colour the rows by coast");
    const strip = async (row) =>
      colourAt(page, { x: x + 25, y: (await pointAt(page, row, "Tax")).y });
    expect([await strip("Eve"), await strip("Ann")]).toEqual(LIGHT.categories.slice(0, 2));
    await page.getByText("party: Red (2), Green (1)").waitFor();
    await page.getByText("coast: East (2), West (1)").waitFor({ state: "detached" });
    await choose(page, "Arrange", "Colour the rows by party");
    await choose(page, "Arrange", "Colour the rows by coast");
    await page.getByText("coast: East (2), West (1)").waitFor();
    await eventually(() => strip("Ann")).toBe(LIGHT.categories[0]);
  });

  it("says when there is nothing in sight", async () => {
    const page = await pages.saved(hostileResult());
    await show(page, "Disagreements");
    await eventually(() => caption(page)).toContain("There are no disagreements here.");
  });

  it("follows the theme as it changes", async () => {
    const page = await pages.saved(smallVote());
    await page.emulateMedia({ colorScheme: "dark" });
    await eventually(() => colourOf(page, "Ann", "Tax")).toBe(DARK.plus);
    await page.evaluate(() =>
      document.documentElement.style.setProperty("--vscode-foreground", "#292929"),
    );
    await eventually(() => colourOf(page, "Ann", "Tax")).toBe(LIGHT.plus);
  });
});

describe("the tables of a saved page", () => {
  it("names at once the columns that define a cluster with no profile, and the rows least like it", async () => {
    const result = smallVote();
    const page = await pages.saved({
      ...result,
      summary: { ...result.summary, profiles: undefined },
    });
    const listed = (region, name) =>
      page
        .getByRole("region", { name: region, exact: true })
        .getByRole("list", { name })
        .locator("button > span")
        .allTextContents();
    expect(await listed("Group 1", "What sets it apart")).toEqual([
      "Tax",
      "Roads",
      "Café licences",
    ]);
    await openPanel(page, "Profiles");
    await eventually(
      async () => (await listed("Profile of group 1", "Rows least like the rest"))[0],
    ).toBe("Eve");
  });

  it("lists a clicked cluster's members, to sort and copy", async () => {
    const page = await pages.saved(smallVote(), {
      permissions: ["clipboard-read", "clipboard-write"],
    });
    const { x, y } = await pointAt(page, "Bob", "Trees");
    await page.mouse.click(x, y);
    await eventually(() => firstColumn(page, "Members")).toEqual(["Bob", "Dee"]);
    await press(page, "List the members of group 1");
    await press(page, "Agree");
    await eventually(() => firstColumn(page, "Members")).toEqual(["Eve", "Ann", "Cy"]);
    await press(page, "Copy the members");
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(
      /^id\tcluster\tmargin\tagreeing\ttypical\tinside\toutside\tentries\tparty\tcoast\r?\nEve\t1\t1\t0.6\t0.8\t0.666667\t0.5\t5\tGreen\tEast/,
    );
    await press(page, "Zoom to it");
    await eventually(() => labels(page, "x")).toEqual(["Tax", "Roads", "Café licences"]);
  });

  it("shows the blocks' balance and the sizes", async () => {
    const page = await pages.saved(smallVote());
    await page.getByRole("tab", { name: "Details" }).press("ArrowLeft");
    const cells = await page
      .getByRole("table", { name: "Blocks" })
      .getByRole("cell")
      .allTextContents();
    expect(cells).toEqual(["", "87%", "16%", "0%", "100%", "–", "–"]);
    await eventually(() =>
      page.getByRole("img", { name: "Chart: Cluster sizes" }).locator("rect:has(title)").count(),
    ).toBe(4);
  });

  it("folds many small clusters into one line", async () => {
    const page = await pages.saved(plantedResult(300, 300, 0.5, 150));
    await page.getByRole("button", { name: /^and \d+ smaller groups/ }).click();
    expect(await firstColumn(page, "Clusters")).toEqual([..."1234567", "143 smaller"]);
    await press(page, "List the 143 smaller clusters");
    expect((await firstColumn(page, "Clusters")).slice(-2)).toEqual(["100", "50 smaller"]);
  });

  it("shows an unclustered matrix, and a comparison", async () => {
    const matrix = fromGrid([
      [1, -1],
      [-1, 1],
    ]);
    const loaded = await pages.saved(resultOf(datasetOf(matrix)));
    expect(await loaded.locator(".headline").textContent()).toBe(
      "2 rows × 2 columns: 2 +, 2 −, 0 missing",
    );
    await openPanel(loaded, "Members");
    await eventually(() => firstColumn(loaded, "Members")).toEqual(["r1", "r2"]);
    const runs = [
      { name: "best", solution: solutionOf(matrix, [1, 2], [1, 2]) },
      { name: "<b>x</b>", solution: solutionOf(matrix, [1, 1], [1, 1]) },
    ];
    const page = await pages.saved(
      compareResult(
        { dataset: datasetOf(matrix), instance: instanceOf(matrix), command: "compare" },
        runs,
        null,
      ),
    );
    expect(await firstColumn(page, "Methods")).toEqual(["best", "<b>x</b>"]);
    expect(await page.locator("text.tick").allTextContents()).toEqual(["best", "<b>x</b>"]);
  });
});

describe("a saved page", () => {
  it("exports by itself, from the keyboard", async () => {
    const page = await pages.saved(smallVote());
    const download = async (...keys) => {
      const waiting = page.waitForEvent("download");
      await page.getByRole("button", { name: "Export" }).press("Enter");
      for (const key of [...keys, "Enter"]) await page.keyboard.press(key);
      return readFile(await (await waiting).path());
    };
    expect(String(await download())).toContain("row,5,Eve,1,3,1,Green");
    expect(decode(await download("ArrowDown", "ArrowDown", "ArrowDown")).width).toBeGreaterThan(
      1200,
    );
  });

  it("keeps hostile ids as text everywhere", async () => {
    const page = await pages.saved(hostileResult());
    expect(await page.title()).toBe(`</title>${HOSTILE[0]}`);
    expect(await labels(page, "y")).toEqual(
      expect.arrayContaining(["<b>x</b>", "=1+1", "__proto__", "<!-- a & b"]),
    );
    const { x, y } = await pointAt(page, "<b>x</b>", "=1+1");
    await page.mouse.move(x, y);
    await eventually(() => page.getByRole("tooltip").textContent()).toContain(HOSTILE[4]);
    await page.getByRole("tab", { name: "Members" }).click();
    await eventually(() => firstColumn(page, "Members")).toEqual(HOSTILE);
    await page.getByRole("searchbox").fill("<img");
    await page.getByRole("option", { name: HOSTILE[4] }).first().click();
    expect(await page.locator("main :is(b, img, script)").count()).toBe(0);
    expect(await page.evaluate(() => window.attacked)).toBeUndefined();
  });

  it("fits a narrow pane, and names every control", async () => {
    const page = await pages.saved(smallVote(), { viewport: { width: 340, height: 800 } });
    for (const name of ["Profiles", "Members", "Cross-table", "Sizes", "Details"]) {
      await page.getByRole("tab", { name }).click();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
      expect(await page.locator("main").ariaSnapshot()).not.toMatch(
        /- (button|combobox|searchbox|tab|img|table)(?! ")\b/,
      );
    }
  });
});
