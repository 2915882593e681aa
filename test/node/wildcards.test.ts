import { mkdirSync } from "node:fs";
import { expect, it } from "vitest";
import { expandWildcards } from "../../src/node/files/wildcards";
import { kernel, scratch } from "../engine/support";

it.each([
  ["part-*.json", ["part-1.json", "part-12.json", "part-2.json"]],
  ["part-?.json", ["part-1.json", "part-2.json"]],
  ["*1.json", ["part-1.json"]],
  ["run (*)/part.json", ["run (a)/part.json"]],
  ["run (a)\\p*.json", ["run (a)\\part.json"]],
  ["absent.json", ["absent.json"]],
])("expands %s", (pattern, paths) => {
  const { folder, path, write } = scratch();
  for (const name of ["run (a)", "run (b)"]) mkdirSync(path(name));
  const files = ["part-2.json", "part-1.json", "part-12.json", "part-3xjson", ".1.json"];
  for (const name of [...files, "run (a)/part.json"]) write(name, "");
  expect(expandWildcards(pattern, folder)).toEqual(paths);
});

it("fuses the parts that --start matches with no shell, and guards them", async () => {
  const { run, json } = kernel();
  await expect(run("cluster t.csv --start part-*.json")).rejects.toThrow("No file matches part-*");
  for (const seed of [1, 2]) await run(`cluster t.csv --seed ${seed} --out part-${seed}.json`);
  const { command } = await json("cluster t.csv --start part-*.json");
  expect(command).toMatch(/--start part-1.json (--start )?part-2.json/);
  await expect(run("cluster t.csv --start part-*.json --out part-2.json")).rejects.toThrow(
    "read as input",
  );
});
