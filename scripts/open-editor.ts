/** Opens the extension with the samples: in the person's own VS Code, or else in a browser. */
import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { cp } from "node:fs/promises";
import { resolve } from "node:path";
import { NEWEST, obstacleTo, OLDEST } from "./editor/install";
import { serve } from "./editor/serve";
import { packageExtension } from "./editor/vsix";
import { script } from "./script";

/** A copy, so that trying things leaves the checkout as it was. Work saved there is kept. */
const FOLDER = resolve(".cache", "samples");

function openOnDesktop(): boolean {
  // In a remote editor's terminal, `code` is a stand-in that cannot load an extension from a folder.
  if (process.env.VSCODE_IPC_HOOK_CLI) return false;
  const args = ["--new-window", `--extensionDevelopmentPath=${resolve()}`, FOLDER];
  const { status } =
    process.platform === "win32"
      ? spawnSync(`code "${args.join('" "')}"`, { shell: true })
      : spawnSync("code", args);
  return status === 0;
}

async function openInBrowser(): Promise<void> {
  const password = randomBytes(12).toString("base64url");
  // The oldest runs on Node 20, which is here whatever else is not.
  const release = [NEWEST, OLDEST].find((one) => !obstacleTo(one));
  const server = await serve({ release, vsix: await packageExtension(), password });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => void server.stop());
  }
  console.log(`
VS Code is running with Bicluster. Stop it with Ctrl-C.
  Open:      ${server.url}/?folder=${encodeURIComponent(FOLDER)}
  Password:  ${password}`);
}

script(async () => {
  await cp("samples", FOLDER, { recursive: true, force: false });
  if (!openOnDesktop()) await openInBrowser();
  console.log("\nRight-click senate-109.csv in the Explorer, and choose Find Groups.");
});
