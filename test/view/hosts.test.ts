import { describe, expect, it } from "vitest";
import { storeResult } from "../../src/stored/store";
import { datasetOf, plantedResult, resultOf, smallVote, solutionOf } from "../result/results";
import { fromGrid } from "../support/matrices";
import {
  choose,
  legend,
  openPanel,
  show,
  drawn,
  eventually,
  firstColumn,
  labels,
  pointAt,
  press,
  usePages,
} from "./pages";

const pages = usePages();
const large = plantedResult(2000, 1500, 0.15);

async function zoomIn(page, times) {
  for (let step = 0; step < times; step++) await press(page, "Zoom in");
  await eventually(async () => (await labels(page, "y")).length).toBeGreaterThan(1);
}

async function hoverText(page) {
  const { x, y } = await pointAt(page, (await labels(page, "y"))[3], (await labels(page, "x"))[3]);
  await page.mouse.move(x, y);
  return page.getByRole("tooltip").textContent();
}

describe("a cell's output", () => {
  it("gets single entries of a large matrix from the kernel", async () => {
    const { page, render } = await pages.notebook(large);
    await render(storeResult(large, "one"));
    await zoomIn(page, 7);
    await show(page, "Signs");
    await eventually(() => legend(page)).toEqual(["+", "−", "missing"]);
    await eventually(() => hoverText(page)).toMatch(/(agrees|missing)$/);
  });

  it("draws with no kernel, and says what it lacks", async () => {
    const { page, render } = await pages.notebook();
    await render(storeResult(large, "one"));
    await drawn(page);
    await zoomIn(page, 7);
    await page.getByText("Only an overview was saved").waitFor();
  });

  it("keeps the zoom and the selection when the bound follows, even in a new output", async () => {
    const { page, render } = await pages.notebook();
    await render(storeResult(smallVote({ bound: null }, { boundPending: true }), "one"));
    await press(page, "List the members of group 2");
    await press(page, "Zoom to it");
    await eventually(() => labels(page, "y")).toEqual(["Bob", "Dee"]);
    for (const id of ["a", "b"]) {
      await render(storeResult(smallVote(), "one"), id);
      const output = page.locator(`#${id}`);
      expect(await output.locator(".headline").textContent()).toContain("at least 90.9%");
      await eventually(() => firstColumn(output, "Members")).toEqual(["Bob", "Dee"]);
      await eventually(() => labels(output, "y")).toEqual(["Bob", "Dee"]);
    }
    await page.evaluate(() => renderer.disposeOutputItem());
    expect(await page.locator(".painting").count()).toBe(0);
  });

  it("hands exports and copies to the host", async () => {
    const { page, render, sent } = await pages.notebook();
    await render(storeResult(smallVote(), "one"));
    await choose(page, "Arrange", "File order");
    await press(page, "Export");
    await page.getByRole("menuitem", { name: "SVG" }).click();
    await openPanel(page, "Details");
    await press(page, "Copy the command");
    await eventually(() => sent).toMatchObject([
      { type: "export", format: "svg", report: { id: "one" }, framing: { order: "file" } },
      { type: "copy", text: "cluster t.csv --seed 1" },
    ]);
  });

  it("gives a message for a damaged or newer report", async () => {
    const { page, render } = await pages.notebook();
    const report = storeResult(smallVote());
    const cases = [
      ["{", /damaged/],
      [{ ...report, packed: { ...report.packed, rows: "AAAA" } }, /damaged/],
      [{ ...report, version: 2 }, /newer Bicluster/],
    ];
    for (const [stored, message] of cases) {
      await render(stored);
      await eventually(() => page.getByRole("alert").textContent()).toMatch(message);
    }
  });
});

describe("the editor tab", () => {
  const state = {
    type: "tab",
    fileName: "t.csv",
    verb: "cluster",
    history: [],
    options: { k: "3" },
    restricted: false,
    controls: [
      { name: "k", help: "", group: "search", input: "text" },
      { name: "layout", help: "", group: "reading", input: ["wide", "long"] },
      { name: "sign", help: "", group: "reading", input: "text", suggestions: ["mean"] },
      { name: "weighted", help: "", group: "reading", input: "flag" },
    ],
  };

  it("runs with what its controls hold, shows progress, and cancels", async () => {
    const { page, post, sent } = await pages.tab();
    await eventually(() => sent).toEqual([{ type: "ready" }]);
    await post(state);
    await page.getByRole("button", { name: "Set up" }).click();
    await page.getByText("All reading options").click();
    await page.getByLabel("layout", { exact: true }).selectOption("long");
    await page.getByLabel("weighted").check();
    await page.getByLabel("k", { exact: true }).press("Enter");
    await post({ type: "progress", phase: "Searching", fraction: 0.5 });
    await eventually(() => page.getByRole("progressbar").getAttribute("aria-valuenow")).toBe("0.5");
    await press(page, "Cancel");
    await press(page, "Open in Notebook");
    await eventually(() => sent.slice(1).filter(({ type }) => type !== "preview")).toEqual([
      {
        type: "run",
        verb: "cluster",
        options: { k: "3", layout: "long", weighted: true },
        label: "--layout long --weighted",
      },
      { type: "cancel" },
      { type: "openInNotebook" },
    ]);
    await post({ type: "error", message: "t.csv, line 3: <b>x</b>" });
    expect(await page.getByRole("alert").textContent()).toBe("t.csv, line 3: <b>x</b>");
    expect(await page.getByRole("progressbar").count()).toBe(0);
  });

  it("offers the suggested command and a changed file, and explains Restricted Mode", async () => {
    const { page, post, sent } = await pages.tab();
    const matrix = fromGrid([
      [1, 1],
      [1, 1],
    ]);
    await post({ ...state, restricted: true });
    await post({
      type: "report",
      report: storeResult(
        resultOf(datasetOf(matrix), solutionOf(matrix, [1, 1], [1, 1]), {
          command: "cluster t.csv --k 3",
        }),
      ),
    });
    await press(page, "Try it");
    await post({ type: "fileChanged", deleted: false });
    await press(page, "Read it again");
    await eventually(() => sent.slice(1).map(({ options }) => options)).toEqual([
      { k: "3", sign: "column-mean", weighted: true },
      { k: "3" },
    ]);
    await page.getByText("Restricted Mode").waitFor();
  });

  it("comes back as it was after being hidden", async () => {
    const { page, post } = await pages.tab();
    const message = { type: "report", report: storeResult(smallVote(), "one") };
    await post(message);
    await choose(page, "Arrange", "File order");
    await page.reload();
    await post(message);
    await eventually(() => labels(page, "y")).toEqual(["Ann", "Bob", "Cy", "Dee", "Eve", "Fay"]);
  });
});
