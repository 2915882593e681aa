/** Jupyter, Python and R for the tests and benchmarks, and the wheel that they try. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { version } from "../package.json";
import { canInstall, installFromConda, type CondaEnvironment } from "./conda";

const DATA_SCIENCE: CondaEnvironment = {
  name: "data-science",
  packages: [
    ...["python=3.12", "numpy=2.4", "pandas=3.0", "scipy=1.17", "scikit-learn=1.9", "anndata=0.13"],
    ...["jupyterlab=4.6", "nbconvert-core=7.17", "jupyter_kernel_test=0.7", "r-base=4.6"],
    ...["hatchling=1.32", "pip", "pytest=9.1", "ruff=0.16", "mypy=1.20", "pandas-stubs=3.0"],
  ],
};

export const WHEEL = resolve(`bicluster-${version}-py3-none-any.whl`);

/** Why these tests cannot run on this machine, with what to install. Undefined if they can. */
export function obstacleToPython(): string | undefined {
  if (process.platform !== "win32" && canInstall(DATA_SCIENCE)) return undefined;
  return "Jupyter, Python and R come from conda-forge. Install micromamba, on Linux or macOS.";
}

/** The path of one of the environment's programs, such as `Rscript`. */
export function condaProgram(name: string): string {
  return join(installFromConda(DATA_SCIENCE), name);
}

function pip(python: string, ...args: string[]): void {
  execFileSync(python, ["-m", "pip", "--quiet", ...args, "--no-index"], { stdio: "inherit" });
}

/**
 * Builds the wheel, and lends `work` the Python of a fresh environment, outside the checkout, in
 * which it is installed. pandas and the rest are those of the conda environment.
 */
export async function withInstalledWheel<Value>(
  work: (python: string) => Value | Promise<Value>,
): Promise<Value> {
  const base = condaProgram("python");
  const folder = mkdtempSync(join(tmpdir(), "bicluster-python-"));
  const python = join(folder, "bin", "python");
  try {
    pip(base, "wheel", "--no-deps", "--no-build-isolation", "./python");
    execFileSync(base, ["-m", "venv", "--system-site-packages", "--without-pip", folder]);
    pip(python, "install", WHEEL);
    return await work(python);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
