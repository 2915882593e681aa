/** Programs that npm does not have come from conda-forge, into `.cache`. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { outputOf } from "./debian";

export interface CondaEnvironment {
  /** Its folder in `.cache`. */
  readonly name: string;
  readonly packages: readonly string[];
}

function prefixOf({ name }: CondaEnvironment): string {
  return resolve(".cache", name);
}

/** Written last, so that an interrupted installation, or one of other versions, starts again. */
function receiptOf(environment: CondaEnvironment): string {
  return join(prefixOf(environment), "installed.txt");
}

function isInstalled(environment: CondaEnvironment): boolean {
  const receipt = receiptOf(environment);
  return existsSync(receipt) && readFileSync(receipt, "utf8") === environment.packages.join("\n");
}

export function canInstall(environment: CondaEnvironment): boolean {
  return isInstalled(environment) || outputOf("micromamba", "--version") !== undefined;
}

/** Installs the environment unless it is there, and gives the folder of its programs. */
export function installFromConda(environment: CondaEnvironment): string {
  const { packages } = environment;
  const prefix = prefixOf(environment);
  if (!isInstalled(environment)) {
    console.log(`Installing from conda-forge, in ${prefix}: ${packages.join(" ")}`);
    rmSync(prefix, { recursive: true, force: true });
    const flags = ["--yes", "--quiet", "--override-channels", "--channel=conda-forge"];
    const command = ["create", ...flags, `--prefix=${prefix}`, ...packages];
    const { status } = spawnSync("micromamba", command, { stdio: ["ignore", 2, 2] });
    if (status !== 0) throw new Error(`micromamba could not install ${packages.join(" ")}.`);
    writeFileSync(receiptOf(environment), packages.join("\n"));
  }
  return join(prefix, "bin");
}
