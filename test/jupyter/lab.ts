/** A real JupyterLab, on a copy of the samples, in a real browser. */
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { PATIENCE } from "../editor/support/eventually";
import { removeSampleFolder, sampleFolder } from "../editor/support/sample-folder";
import { launchBrowser } from "../support/browser";
import { PYTHON, registerKernel, writeNotebook } from "./jupyter-home";

export async function startLab() {
  const folder = await sampleFolder();
  const token = randomUUID();
  const env = { ...registerKernel(folder), JUPYTER_TOKEN: token };
  const flags = [
    ...["--no-browser", "--ip=127.0.0.1", "--port=0", "--expose-app-in-browser"],
    ...(process.getuid?.() === 0 ? ["--allow-root"] : []),
    // Each of these would reach for the network.
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
  ];
  const server = spawn(PYTHON, ["-m", "jupyterlab", ...flags], { cwd: folder, env });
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
  const idle = () => page.locator("#jp-main-statusbar").getByText("| Idle").waitFor();

  return {
    page,
    idle,
    command,
    /** Writes a notebook with one cell, opens it, and waits for its kernel. */
    async open(kernel: string, source: string) {
      const name = `${randomUUID().slice(0, 8)}.ipynb`;
      await writeNotebook(join(folder, name), kernel, source);
      await page.goto(`${url}/lab/workspaces/${name.slice(0, 8)}/tree/${name}?token=${token}`);
      await idle();
    },
    async close() {
      await browser.close();
      server.kill();
      await ended;
      await removeSampleFolder(folder);
    },
  };
}
