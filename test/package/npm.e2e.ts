import { execFile } from "node:child_process";
import { readdir, readFile, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { npm } from "../../scripts/npm.mjs";
import { removeSampleFolder, sampleFolder } from "../editor/support/sample-folder";
import { expectEveryFileToLoad } from "./every-file";

let folder: string;

async function output(program: string, ...args: string[]) {
  return (await promisify(execFile)(program, args, { cwd: folder })).stdout;
}

/** Runs the main job with the installed command, through to a picture. */
async function expectToWork(command: string) {
  const args = ["cluster", "southern-women.csv", "--json", "--out", "a.png", "--out", "a.html"];
  const { matrix, clustering } = JSON.parse(await output(command, ...args));
  expect([matrix.rows, matrix.columns]).toEqual([18, 14]);
  expect(clustering.agreements).toBeGreaterThan(matrix.negative);
  expect(await readFile(join(folder, "a.png"), "latin1")).toMatch(/^.PNG/);
  expect(await readFile(join(folder, "a.html"), "utf8")).toMatch(/^<!DOCTYPE html>/);
}

async function pack() {
  npm(["pack", "--loglevel=error", "--pack-destination", folder], resolve());
  return join(
    folder,
    (await readdir(folder)).find((name) => name.endsWith(".tgz")),
  );
}

describe("the npm package", () => {
  beforeEach(async () => {
    folder = await sampleFolder();
    await writeFile(join(folder, "package.json"), "{}");
  });
  afterEach(() => removeSampleFolder(folder));

  it("installs from its tarball, as a command and as a typed API with nothing else public", async () => {
    const tarball = await pack();
    npm(["install", "--global", "--prefix", join(folder, "global"), tarball], folder);
    await expectToWork(join(folder, "global", "bin", "bicluster"));

    npm(["install", tarball], folder);
    const installed = join(folder, "node_modules", "bicluster");
    await expectEveryFileToLoad(join(installed, "dist"));
    expect(await readFile(join(installed, "r", "bicluster.R"), "utf8")).toContain("bicluster <-");

    await output(
      process.execPath,
      join(installed, "dist/cli.js"),
      "kernel",
      "install",
      "--prefix=.",
    );
    const spec = await readFile(
      join(folder, "share/jupyter/kernels/bicluster/kernel.json"),
      "utf8",
    );
    const [node, script] = JSON.parse(spec).argv;
    await expect(output(node, script, "package.json")).rejects.toThrow("not a connection file");

    await writeFile(
      join(folder, "use.mts"),
      `import { cluster, read } from "bicluster";
       const result = await cluster(await read("southern-women.csv"), { k: 2 });
       const clusters: ArrayLike<number> = result.rowClusters;
       console.log(clusters.length);
       // @ts-expect-error: the types are real, not "any".
       export const wrong = () => cluster(1, { k: "two" });`,
    );
    const compiler = resolve("node_modules/typescript/bin/tsc");
    await output(process.execPath, compiler, "--strict", "--module", "node16", "use.mts");
    expect(await output(process.execPath, "use.mjs")).toBe("18\n");
    await expect(
      output(process.execPath, "-e", "require('bicluster/dist/cli.js')"),
    ).rejects.toThrow("ERR_PACKAGE_PATH_NOT_EXPORTED");
  });

  it("installs from a git URL, which builds the last commit from nothing", async () => {
    npm(["install", `git+${pathToFileURL(resolve()).href}`], folder);
    await expectToWork(join(folder, "node_modules", ".bin", "bicluster"));
  });
});
