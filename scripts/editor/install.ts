/** code-server is VS Code's own workbench and extension host, served to a browser, from npm. */
import { existsSync } from "node:fs";
import { mkdir, rm, symlink, writeFile } from "node:fs/promises";
import { delimiter, join, resolve } from "node:path";
import { canInstall, installFromConda, type CondaEnvironment } from "../conda";
import { outputOf } from "../debian";
import { npm } from "../npm.mjs";

export interface Release {
  readonly vscode: string;
  readonly codeServer: string;
  /** The Node to install for it. It runs on any of the same major version, and on no other. */
  readonly node: string;
  readonly overrides?: Record<string, string>;
}

export const NEWEST: Release = { vscode: "1.139.1", codeServer: "4.139.1", node: "24.16.0" };
export const OLDEST: Release = {
  vscode: "1.100.3",
  codeServer: "4.100.3",
  node: "20.20.2",
  // The first version that ships its binary, so that no compiler is needed.
  overrides: { argon2: "0.44.0" },
};

export const CODE_SERVER_RUNS_HERE = ["linux", "darwin"].includes(process.platform);

function majorOf({ node }: Release): string {
  return node.split(".")[0];
}

function condaNode(release: Release): CondaEnvironment {
  return { name: `node-${majorOf(release)}`, packages: [`nodejs=${release.node}`] };
}

function nodeAtHand(release: Release): string | undefined {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "node"));
  return [process.execPath, ...onPath]
    .filter((node) => existsSync(node))
    .find((node) => outputOf(node, "--version")?.startsWith(`v${majorOf(release)}.`));
}

/** Why the release cannot run on this machine, with what to install. Undefined if it can. */
export function obstacleTo(release: Release): string | undefined {
  if (!CODE_SERVER_RUNS_HERE) return "code-server runs on Linux and macOS. On Windows, use WSL.";
  if (nodeAtHand(release) || canInstall(condaNode(release))) return undefined;
  return (
    `VS Code ${release.vscode} runs on Node ${majorOf(release)}. ` +
    `Put one anywhere on the PATH, or install micromamba, which fetches it from conda-forge.`
  );
}

/** Installs the release under `.cache`, unless it is there, and gives the command that starts it. */
export async function installCodeServer(release: Release): Promise<[node: string, entry: string]> {
  const obstacle = obstacleTo(release);
  if (obstacle) throw new Error(obstacle);
  const node = nodeAtHand(release) ?? join(installFromConda(condaNode(release)), "node");
  const folder = resolve(".cache", `code-server-${release.codeServer}`);
  const server = join(folder, "node_modules", "code-server");
  const workbench = join(server, "lib", "vscode");
  // Made last, so that an interrupted installation starts again.
  const link = join(workbench, "node_modules.asar");

  if (!existsSync(link)) {
    console.log(`Installing VS Code ${release.vscode}, as code-server, in ${folder}`);
    await rm(folder, { recursive: true, force: true });
    await mkdir(folder, { recursive: true });
    const dependencies = { "code-server": release.codeServer };
    const manifest = { private: true, dependencies, overrides: release.overrides };
    await writeFile(join(folder, "package.json"), JSON.stringify(manifest));
    for (const where of [folder, workbench]) {
      npm(["install", "--ignore-scripts", "--omit=dev", "--loglevel=error"], where);
    }
    await symlink("node_modules", link);
  }
  return [node, join(server, "out", "node", "entry.js")];
}
