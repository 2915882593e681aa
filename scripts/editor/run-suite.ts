/** Runs a bundled @vscode/test-electron suite in an editor's extension host. */
import { downloadAndUnzipVSCode, runTests } from "@vscode/test-electron";
import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { launchBrowser } from "../../test/support/browser";
import { CODE_SERVER_RUNS_HERE, NEWEST } from "./install";
import { serve } from "./serve";

export interface Suite {
  readonly bundle: string;
  /** The workspace folder to open. */
  readonly folder: string;
  readonly env: Record<string, string>;
}

const LONGEST_RUN = 600_000;

export async function runSuite(suite: Suite): Promise<void> {
  const desktop = wantsDesktop() ? await downloadDesktop() : undefined;
  console.log(`VS Code ${NEWEST.vscode}, ${desktop ? "on the desktop" : "as code-server"}`);
  await (desktop ? runOnDesktop(suite, desktop) : runInCodeServer(suite));
}

/** The download is tried only on request, since many build machines reach nothing but npm. */
export function wantsDesktop(): boolean {
  if (process.env.BICLUSTER_EDITOR) return process.env.BICLUSTER_EDITOR === "desktop";
  const cached = existsSync(".vscode-test") ? readdirSync(".vscode-test") : [];
  return !CODE_SERVER_RUNS_HERE || cached.some((name) => name.endsWith(NEWEST.vscode));
}

async function downloadDesktop(): Promise<string | undefined> {
  try {
    const path = await downloadAndUnzipVSCode({ version: NEWEST.vscode, timeout: 15_000 });
    // On macOS the program is now called Code. No test-electron for Node 20 knows that.
    return existsSync(path) ? path : path.replace(/Electron$/, "Code");
  } catch (error) {
    // A build machine must not pass in another editor than the one that it asked for.
    if (process.env.CI) throw error;
    console.warn(`The desktop editor could not be downloaded: ${(error as Error).message}`);
    return undefined;
  }
}

async function runOnDesktop({ bundle, folder, env }: Suite, executable: string): Promise<void> {
  await runTests({
    vscodeExecutablePath: executable,
    extensionDevelopmentPath: resolve(),
    extensionTestsPath: bundle,
    extensionTestsEnv: env,
    launchArgs: [folder, "--disable-extensions"],
  });
}

async function runInCodeServer({ bundle, folder, env }: Suite): Promise<void> {
  const server = await serve({ env: { ...env, VSCODE_OPTIONS: "enable-smoke-test-driver" } });
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    const remote = `vscode-remote://${new URL(server.url).host}`;
    const payload = JSON.stringify([
      ["extensionDevelopmentPath", remote + encodeURI(resolve())],
      ["extensionTestsPath", remote + encodeURI(bundle)],
    ]);
    // The workbench looks for these two on its window.
    await page.exposeFunction("codeAutomationLog", () => undefined);
    await page.addInitScript("window.codeAutomationExit = (code) => (window.exit = { code })");
    const query = `folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(payload)}`;
    await page.goto(`${server.url}/?${query}`, { timeout: LONGEST_RUN });
    await page.waitForFunction("window.exit", null, { timeout: LONGEST_RUN, polling: 200 });
    const code = await page.evaluate("window.exit.code");
    if (code !== 0) throw new Error(`The editor's tests ended with code ${code}.`);
  } finally {
    await browser.close();
    await server.stop();
  }
}
