/** A real JupyterLab, on a copy of the samples, in a real browser. */
import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { removeSampleFolder, sampleFolder } from "../editor/support/sample-folder";
import { launchBrowser } from "../support/browser";

const PATIENCE = 120_000;

/** `python` has the wheel installed, whose kernel is the one that is registered. */
export async function startLab(python: string) {
  const folder = await sampleFolder();
  const home = (name: string) => join(folder, ".jupyter", name);
  const token = randomUUID();
  const env = {
    ...process.env,
    JUPYTER_DATA_DIR: home("data"),
    JUPYTER_CONFIG_DIR: home("config"),
    JUPYTER_RUNTIME_DIR: home("runtime"),
    IPYTHONDIR: home("ipython"),
    JUPYTER_TOKEN: token,
  };
  execFileSync(python, ["-m", "bicluster", "kernel", "install", "--user"], { env });
  const flags = [
    ...["--no-browser", "--ip=127.0.0.1", "--port=0", "--expose-app-in-browser"],
    ...(process.getuid?.() === 0 ? ["--allow-root"] : []),
    // Each of these would reach for the network.
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
  ];
  const server = spawn(python, ["-m", "jupyterlab", ...flags], { cwd: folder, env });
  const ended = once(server, "exit");
  const address = new Promise<string>((resolve, reject) => {
    let log = "";
    server.stderr.on("data", (chunk) => {
      const url = /http:\/\/127\.0\.0\.1:[1-9]\d*(?=\/lab)/.exec((log += chunk))?.[0];
      if (url) resolve(url);
    });
    void ended.then(() => reject(new Error(`JupyterLab did not start:\n${log}`)));
  });
  const [url, browser] = await Promise.all([address, launchBrowser()]);
  const page = await browser.newPage({ viewport: { width: 1300, height: 1200 } });
  page.setDefaultTimeout(PATIENCE);
  const command = (id: string, args = {}) =>
    page.evaluate(([id, args]) => void window.jupyterapp.commands.execute(id, args), [id, args]);

  return {
    page,
    command,
    /** Writes a notebook with one cell, opens it, and waits for its kernel. */
    async open(kernel: string, source: string) {
      const cell = { cell_type: "code", id: "a", metadata: {}, execution_count: null, outputs: [] };
      const metadata = { kernelspec: { name: kernel, display_name: kernel } };
      const notebook = { cells: [{ ...cell, source }], metadata, nbformat: 4, nbformat_minor: 5 };
      const name = `${randomUUID().slice(0, 8)}.ipynb`;
      await writeFile(join(folder, name), JSON.stringify(notebook));
      await page.goto(`${url}/lab/workspaces/${name.slice(0, 8)}/tree/${name}?token=${token}`);
      await page.locator('.jp-Notebook-ExecutionIndicator[data-status="idle"]').waitFor();
    },
    async close() {
      await browser.close();
      server.kill();
      await ended;
      await removeSampleFolder(folder);
    },
  };
}
