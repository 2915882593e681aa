import { cpSync } from "node:fs";
import { expect } from "vitest";
import { kernel } from "../engine/support";

/** Runs, on the built files in `assets`, cells that between them load every one of those files. */
export async function expectEveryFileToLoad(assets: string) {
  const { run, json, path, read } = kernel({}, assets);
  cpSync("test/fixtures/programs/lzf.h5ad.gz", path("cells.h5ad.gz"));
  expect((await json("load cells.h5ad.gz")).reading.format).toMatch(/AnnData/);

  const proved = await json("cluster southern-women.csv --method lp");
  expect(proved.clustering.upperBound).toBeGreaterThanOrEqual(proved.clustering.agreements);

  const [{ report }] = await run(
    "groups senate-109.csv --threads 2 --out a.png --out a.pdf --out a.html",
  );
  expect(report.summary.evidence.verdict).toBe("clear");
  expect(read("a.png")).toMatch(/^.PNG/);
  expect(read("a.pdf")).toMatch(/^%PDF/);
  expect(read("a.html")).toMatch(/^<!DOCTYPE html>/);
}
