/** `bicluster kernel install`. */
import { copyFile, mkdir } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { writeAtomically } from "../node/files/atomic";
import { explain, locate } from "../node/files/paths";
import { KERNELSPEC } from "./kernelspec";

interface Destination {
  readonly user?: boolean;
  readonly prefix?: string;
}

/** Registers the kernel that lies in `assets`, and says where. */
export async function installKernel(destination: Destination, assets: string): Promise<string> {
  const { name, ...described } = KERNELSPEC;
  const folder = join(dataFolder(destination), "kernels", name);
  const spec = {
    argv: [process.execPath, join(assets, "kernel.js"), "{connection_file}"],
    ...described,
    // Windows has no signal for it.
    interrupt_mode: "message",
  };
  try {
    await mkdir(folder, { recursive: true });
    await copyFile(join(assets, "icon.png"), join(folder, "logo-64x64.png"));
  } catch (error) {
    const cause = explain(error, "write", folder) as Error;
    if (!destination.user) cause.message += " For yourself alone, use --user.";
    throw cause;
  }
  const path = join(folder, "kernel.json");
  await writeAtomically({ name: path, path }, `${JSON.stringify(spec, null, 1)}\n`);
  return folder;
}

/** The folders that jupyter_core looks in. */
function dataFolder({ user, prefix }: Destination): string {
  const { env, platform } = process;
  if (prefix) return join(locate(prefix, process.cwd()).path, "share", "jupyter");
  if (!user) {
    return platform === "win32"
      ? join(env.PROGRAMDATA ?? "C:\\ProgramData", "jupyter")
      : "/usr/local/share/jupyter";
  }
  if (env.JUPYTER_DATA_DIR) return env.JUPYTER_DATA_DIR;
  if (platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (platform === "win32") return join(env.APPDATA ?? homedir(), "jupyter");
  return join(env.XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}
