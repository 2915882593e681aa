import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { startLab } from "./lab";

describe("in JupyterLab, with no extension and no network", () => {
  let lab: Awaited<ReturnType<typeof startLab>>;
  beforeAll(async () => void (lab = await startLab(process.env.BICLUSTER_PYTHON)));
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
    await lab.page.locator('.jp-Notebook-ExecutionIndicator[data-status="idle"]').waitFor();
    await output().getByText("Interrupted.").waitFor();
    await view().getByRole("searchbox").fill("obama");
    await view().getByRole("option", { name: /obama/i }).waitFor();
    expect(await output().getByText("Searching").count()).toBe(0);
  });

  it("a Python result draws itself, follows the theme, and draws again once saved", async () => {
    const code = `import bicluster, pandas
bicluster.groups(pandas.read_csv("senate-109.csv", index_col=0), column_info="senate-109-votes.csv")`;
    await lab.open("python3", code);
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
