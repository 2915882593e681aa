import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";

/** It has the wheel installed. `npm test` makes it, outside the checkout. */
export const PYTHON = process.env.BICLUSTER_PYTHON;

/** Registers the wheel's kernel where only programs with the given environment see it. */
export function registerKernel(folder: string) {
  const home = (name: string) => join(folder, ".jupyter", name);
  const env = {
    ...process.env,
    JUPYTER_DATA_DIR: home("data"),
    JUPYTER_CONFIG_DIR: home("config"),
    JUPYTER_RUNTIME_DIR: home("runtime"),
    IPYTHONDIR: home("ipython"),
  };
  execFileSync(PYTHON, ["-m", "bicluster", "kernel", "install", "--user"], { env });
  return env;
}

/** Writes a notebook with one cell, which has not run. */
export function writeNotebook(path: string, kernel: string, source: string) {
  const cell = { cell_type: "code", id: "a", metadata: {}, execution_count: null, outputs: [] };
  const metadata = { kernelspec: { name: kernel, display_name: kernel } };
  const notebook = { cells: [{ ...cell, source }], metadata, nbformat: 4, nbformat_minor: 5 };
  return writeFile(path, JSON.stringify(notebook));
}

export const SENATE_IN_PYTHON = `import bicluster, pandas
votes = pandas.read_csv("senate-109.csv", index_col=0)
bicluster.groups(votes, column_info="senate-109-votes.csv")`;
