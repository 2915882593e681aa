import { chmodSync, linkSync, lstatSync, mkdirSync, readdirSync } from "node:fs";
import { statSync, symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { writeAtomically } from "../../src/node/files/atomic";
import { kernel, scratch, TABLE } from "./support";

describe("--out", () => {
  it("writes each format", async () => {
    const { run, read } = kernel();
    await run("cluster t.csv --out r.csv --out r.json --out r.html --out r.svg --out r.png");
    expect(read("r.csv")).toMatch(/^side,index,id,cluster,position,margin\nrow,1,a,1,/);
    expect(JSON.parse(read("r.json")).clustering.agreements).toBe(6);
    expect(read("r.html")).toMatch(/^<!DOCTYPE html>/);
    expect(read("r.svg")).toContain("<svg");
    expect(read("r.png").slice(1, 4)).toBe("PNG");
  });

  it.each([
    "cluster t.csv --out t.csv",
    "load t.csv --out ./inner/../t.csv",
    "cluster t.csv --out soft.csv",
    "cluster soft.csv --out t.csv",
    "cluster t.csv --out hard.csv",
    "cluster senate-109.csv --row-info t.csv --out t.csv",
    "score senate-109.csv --clusters t.csv --out t.csv",
    "t = load t.csv\nr = cluster t\nexport r --out t.csv",
    "load t.csv\ngenerate --out t.csv",
  ])("never replaces a data file: %j", async (cell) => {
    const { run, path, read } = kernel();
    mkdirSync(path("inner"));
    symlinkSync("t.csv", path("soft.csv"));
    linkSync(path("t.csv"), path("hard.csv"));
    await expect(run(cell)).rejects.toThrow("was read as input, so it is not replaced");
    expect(read("t.csv")).toBe(TABLE);
  });

  it("lets a notebook that reads its own output run again", async () => {
    const { run } = kernel();
    const cell = "generate --out g.csv\ncluster g.csv --out r.csv\nscore g.csv --clusters r.csv";
    await run(cell);
    expect(await run(cell)).toHaveLength(5);
    await expect(run("cluster t.csv --out g.csv")).rejects.toThrow("was read as input");
  });

  it.each([
    ["absent/r.csv", /folder does not exist/],
    ["t.csv/r.csv", /part of the path is a file/],
    ["inner.csv", /it is a folder/],
    ["t.csv", /read as input/],
  ])("refuses %s before it reads or searches", async (out, message) => {
    const { run, path } = kernel();
    mkdirSync(path("inner.csv"));
    const phases = [];
    const onProgress = ({ phase }) => phases.push(phase);
    await expect(run(`cluster t.csv --out ${out}`, { onProgress })).rejects.toThrow(message);
    expect(phases).toEqual([]);
  });

  it.skipIf(process.platform === "win32")(
    "replaces an earlier result through its link, and keeps its permissions",
    async () => {
      const { run, path, read } = kernel({ "old.csv": "old" });
      chmodSync(path("old.csv"), 0o600);
      symlinkSync("old.csv", path("latest.csv"));
      await run("cluster t.csv --out latest.csv");
      expect(lstatSync(path("latest.csv")).isSymbolicLink()).toBe(true);
      expect(read("old.csv")).toMatch(/^side/);
      expect(statSync(path("old.csv")).mode & 0o777).toBe(0o600);
    },
  );

  it("says that only a matrix can be Matrix Market", async () => {
    const cell = "r = cluster t.csv\nexport r --out r.mtx";
    await expect(kernel().run(cell)).rejects.toThrow("Only a matrix can be written as .mtx");
  });
});

it("keeps the old file, and leaves no other, when the disk fills", async () => {
  const { folder, path, read } = scratch();
  const before = readdirSync(folder);
  function* filling() {
    yield "half";
    throw Object.assign(new Error("no space"), { code: "ENOSPC", syscall: "write" });
  }
  await expect(writeAtomically({ name: "t.csv", path: path("t.csv") }, filling())).rejects.toThrow(
    "Cannot write t.csv: the disk is full.",
  );
  expect([read("t.csv"), readdirSync(folder)]).toEqual([TABLE, before]);
});
