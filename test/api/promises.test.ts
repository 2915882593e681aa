/** Version 1 wrote the files in test/fixtures/v1. Add to them, but never change or remake them. */
import { cpSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { summaryText } from "../../src/render/text";
import { restoreResult } from "../../src/stored/restore";
import { REPORT_MIME } from "../../src/stored/version";
import { kernel } from "../engine/support";
import { publicNames } from "./public-names";

const FIXTURES = "test/fixtures/v1";
const fixture = (name) => readFileSync(`${FIXTURES}/${name}`, "utf8");

function kernelWithFixtures() {
  const place = kernel();
  cpSync(FIXTURES, place.folder, { recursive: true });
  return place;
}

it("keeps every public name", async () => {
  const promised = fixture("names.txt").trim().split(/\r?\n/);
  const present = await publicNames(kernel().json);
  const gone = promised.filter((name) => !present.includes(name));
  const added = present.filter((name) => !promised.includes(name));
  expect(gone, "These are promised for good").toEqual([]);
  expect(added, `To promise these for good, add them to ${FIXTURES}/names.txt`).toEqual([]);
});

it("opens the result JSON, and exports the same CSV from it", async () => {
  const { engine, path, read } = kernelWithFixtures();
  const report = await engine.open(path("result.json"));
  const found = await engine.query(report.id, { kind: "search", text: "Bo", limit: 1 });
  expect(found.members).toMatchObject([{ id: "Bo", annotations: [{ value: "north" }] }]);
  await engine.save({ report, format: "csv", path: path("again.csv") });
  expect(read("again.csv")).toBe(fixture("result.csv"));
});

it.each(["result.json", "result.csv"])("scores %s, and starts from it", async (file) => {
  const { json } = kernelWithFixtures();
  const { agreements, rowClusters, columnClusters } = JSON.parse(fixture("result.json")).clustering;
  const scored = await json(`score drinks.csv --clusters ${file}`);
  expect(scored.clustering).toMatchObject({ agreements, rowClusters, columnClusters });
  expect((await json(`cluster drinks.csv --start ${file}`)).clustering.agreements).toBe(agreements);
});

it("scores a result that clustered the columns which are now set aside", async () => {
  const { matrix, notices } = await kernelWithFixtures().json(
    "score poll.csv --clusters poll-result.csv",
  );
  expect(matrix.columnIds).toEqual(["0", "1", "2"]);
  expect(notices).toContainEqual(expect.stringMatching(/also clusters "group-id", "n-comments"/));
});

it("draws the notebook's outputs with no kernel, and still runs its cells", async () => {
  const { engine, run, path, read } = kernelWithFixtures();
  const cells = JSON.parse(fixture("notebook.ipynb")).cells;
  const reports = cells.flatMap(({ outputs }) => outputs.map(({ data }) => data[REPORT_MIME]));
  expect(new Set(reports.map(({ kind }) => kind))).toEqual(
    new Set(["matrix", "clustering", "study"]),
  );
  for (const report of reports) {
    expect(summaryText(restoreResult(report))).toContain("drinks.csv");
    await engine.save({ report, format: "svg", path: path("figure.svg") });
    expect(read("figure.svg")).toContain("</svg>");
  }
  for (const { source } of cells) expect(await run(source.join(""))).toHaveLength(1);
});
