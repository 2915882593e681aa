import { readFile } from "node:fs/promises";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { SENATE_IN_PYTHON } from "./jupyter-home";
import { startLab } from "./lab";

describe("in JupyterLab, with no extension and no network", () => {
  let lab: Awaited<ReturnType<typeof startLab>>;
  beforeAll(async () => void (lab = await startLab()));
  afterAll(() => lab?.close());

  const output = () => lab.page.locator(".jp-OutputArea-output");
  const frame = () => output().locator("iframe");
  const view = () => frame().contentFrame().locator('.bicluster[data-state="drawn"]');
  const screenshot = (name: string) =>
    lab.page.screenshot({ path: `.cache/jupyterlab-${name}.png` });

  /** The frame is as tall as the view, so that nothing is cut off and nothing scrolls. */
  async function expectFrameToFit() {
    const spare = async () => {
      const [outer, inner] = [await frame().boundingBox(), await view().boundingBox()];
      return outer.height - inner.height;
    };
    await expect.poll(spare).toSatisfy((pixels) => pixels >= 0 && pixels < 80);
  }

  it("a cell shows progress, and when interrupted a picture that can be explored", async () => {
    await lab.open("bicluster", "cluster senate-109.csv --time 100");
    await lab.command("notebook:run-all-cells");
    await output()
      .getByText(/Searching… [1-9]/)
      .waitFor();
    await lab.command("notebook:interrupt-kernel");
    await lab.idle();
    await output().getByText("Interrupted.").waitFor();
    await view().getByRole("searchbox").fill("obama");
    await view().getByRole("option", { name: /obama/i }).waitFor();
    expect(await output().getByText("Searching").count()).toBe(0);
    await screenshot("interrupted");

    await view().getByRole("button", { name: "Export" }).click();
    const download = lab.page.waitForEvent("download");
    await view().getByRole("menuitem", { name: /CSV/ }).first().click();
    expect(await readFile(await (await download).path(), "utf8")).toContain("OBAMA");
  });

  it("a Python result draws itself, follows the theme, and draws again once saved", async () => {
    await lab.open("python3", SENATE_IN_PYTHON);
    await lab.command("notebook:run-all-cells");
    await view().waitFor();
    await screenshot("light");
    await lab.command("docmanager:save");
    await lab.page.locator(".lm-TabBar-tab.jp-mod-dirty").waitFor({ state: "detached" });
    await lab.page.reload();
    await expectFrameToFit();

    const ink = () => view().evaluate((element) => getComputedStyle(element).color);
    const onLight = await ink();
    await lab.command("apputils:change-theme", { theme: "JupyterLab Dark" });
    await expect.poll(ink).not.toBe(onLight);
    await lab.page.locator("#jupyterlab-splash").waitFor({ state: "detached" });
    await screenshot("dark");
  });
});
