import { execFile, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { installCodeServer, NEWEST, type Release } from "./install";

export interface ServerOptions {
  readonly release?: Release;
  /** A packaged extension to install first. */
  readonly vsix?: string;
  readonly settings?: Record<string, unknown>;
  /** Without one, anyone on this machine can use the server. */
  readonly password?: string;
  /** Whether folders open in Restricted Mode. */
  readonly restricted?: boolean;
  readonly env?: Record<string, string>;
}

export interface Server {
  readonly url: string;
  stop(): Promise<void>;
}

const QUIET_WORKBENCH = {
  "files.autoSave": "off",
  "chat.disableAIFeatures": true,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "extensions.ignoreRecommendations": true,
  "security.workspace.trust.startupPrompt": "never",
  "git.enabled": false,
  "remote.autoForwardPorts": false,
};

/** Starts code-server on a free port of this machine, with a profile that lasts until it stops. */
export async function serve(options: ServerOptions): Promise<Server> {
  const [node, entry] = await installCodeServer(options.release ?? NEWEST);
  const profile = await mkdtemp(join(tmpdir(), "bicluster-editor-"));
  await mkdir(join(profile, "User"));
  const settings = JSON.stringify({ ...QUIET_WORKBENCH, ...options.settings });
  await writeFile(join(profile, "User", "settings.json"), settings);

  const env = environment(profile, options);
  const command = [
    entry,
    `--config=${join(profile, "config.yaml")}`,
    `--user-data-dir=${profile}`,
    `--extensions-dir=${join(profile, "extensions")}`,
  ];
  if (options.vsix) {
    await promisify(execFile)(node, [...command, "--install-extension", options.vsix], { env });
  }
  const flags = [
    "--bind-addr=127.0.0.1:0",
    `--auth=${options.password ? "password" : "none"}`,
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-proxy",
    ...(options.restricted ? [] : ["--disable-workspace-trust"]),
  ];
  const server = spawn(node, [...command, ...flags], { env });
  const ended = once(server, "exit");
  const kill = (): void => void server.kill();
  process.once("exit", kill);
  return {
    url: await address(server),
    async stop() {
      process.off("exit", kill);
      kill();
      await ended;
      await rm(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

function environment(profile: string, { password, env }: ServerOptions): NodeJS.ProcessEnv {
  return {
    ...process.env,
    // Each of these would hand the work to the editor whose terminal this is, or move the address.
    VSCODE_IPC_HOOK_CLI: undefined,
    PORT: undefined,
    CODE_SERVER_HOST: undefined,
    HASHED_PASSWORD: undefined,
    PASSWORD: password,
    XDG_DATA_HOME: profile,
    EXTENSIONS_GALLERY: "{}",
    ...env,
  };
}

function address(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = "";
    const read = (chunk: Buffer): void => {
      log = log.slice(-10_000) + chunk.toString();
      const url = /HTTP server listening on (http:\/\/[\d.:]+)\//.exec(log)?.[1];
      if (url) resolve(url);
    };
    server.stdout?.on("data", read);
    server.stderr?.on("data", read);
    server.once("exit", () => reject(new Error(`code-server did not start:\n${log}`)));
  });
}
