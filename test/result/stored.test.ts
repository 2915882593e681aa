import fc from "fast-check";
import Papa from "papaparse";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { exportResult } from "../../src/render/export";
import { summaryText } from "../../src/render/text";
import { describer } from "../../src/result/result";
import { studySchema, summarySchema } from "../../src/result/schema";
import { sweepResult } from "../../src/result/studies";
import { restoreResult } from "../../src/stored/restore";
import { storeResult } from "../../src/stored/store";
import { kernel } from "../engine/support";
import { anyWeight, fromGrid, smallCases } from "../support/matrices";
import {
  assets,
  datasetOf,
  instanceOf,
  overTheWire,
  plantedResult,
  resultOf,
  smallVote,
  solutionOf,
} from "./results";

const exported = async (result, format) =>
  new TextDecoder().decode(await exportResult(result, format, assets));
const stored = (result) => overTheWire(storeResult(result));

/** Values that fit a schema, so that a field is tested as soon as it is added. */
function fitting(schema) {
  const kinds = {
    string: () => fc.string(),
    number: () => fc.oneof(fc.nat(3), fc.double({ min: 1e-9, max: 1e9, noNaN: true })),
    boolean: () => fc.boolean(),
    literal: () => fc.constant(schema.literal),
    picklist: () => fc.constantFrom(...schema.options),
    optional: () => fc.option(fitting(schema.wrapped), { nil: undefined }),
    nullable: () => fc.option(fitting(schema.wrapped)),
    union: () => fc.oneof(...schema.options.map(fitting)),
    array: () => fc.array(fitting(schema.item), { maxLength: 2 }),
    record: () =>
      fc.dictionary(fc.stringMatching(/^[a-z]{1,4}$/), fitting(schema.value), { maxKeys: 2 }),
    object: () =>
      fc.record(
        Object.fromEntries(
          Object.entries(schema.entries).map(([name, one]) => [name, fitting(one)]),
        ),
      ),
  };
  return kinds[schema.type]().filter((value) => v.is(schema, value));
}

/** The names of a schema's fields at every depth, such as "clustering.delta.value". */
function fieldsOf(schema, path = "") {
  const inner = schema.wrapped ?? schema.item;
  if (inner) return fieldsOf(inner, path);
  if (!schema.entries) return [path.slice(1)];
  return Object.entries(schema.entries).flatMap(([name, one]) => fieldsOf(one, `${path}.${name}`));
}

function holds(value, [name, ...deeper]) {
  if (Array.isArray(value) && name) return value.some((item) => holds(item, [name, ...deeper]));
  return name ? holds(value?.[name], deeper) : value !== undefined;
}

async function expectToSurvive(result) {
  const report = stored(result);
  expect(stored(restoreResult(report))).toEqual(report);
  const json = JSON.parse(await exported(result, "json"));
  expect(JSON.parse(await exported(restoreResult(json), "json"))).toEqual(json);
  expect(JSON.parse(await exported(restoreResult(report), "json"))).toEqual(json);
}

describe("every stored field survives opening and saving again", () => {
  const labels = fc.array(fc.nat(3), { minLength: 12, maxLength: 12 });

  it("of a clustering, with the fields of a later version too", async () => {
    const tried = [];
    const inputs = [smallCases(anyWeight), labels, fitting(summarySchema), fc.string()];
    const property = fc.asyncProperty(
      ...inputs,
      async ({ grid, background }, numbers, any, word) => {
        const matrix = fromGrid(grid, background);
        const [rows, columns] = [
          numbers.slice(0, matrix.rows),
          numbers.slice(6, 6 + matrix.columns),
        ];
        const words = rows.map((number) => word.repeat(number));
        const dataset = datasetOf(matrix, {
          rows: { ids: words, titles: words, annotations: [{ name: word, values: words }] },
        });
        const measures = {
          rows: [{ name: "z", help: word, values: rows.map((one) => one / one) }],
        };
        const instance = {
          ...instanceOf(matrix),
          margins: () => ({ rows, columns }),
          measures: () => measures,
        };
        const result = resultOf(dataset, solutionOf(matrix, rows, columns), { instance });
        // The packed parts are checked against the shape, so that stays real.
        const { strips, matrix: shape, clustering } = result.summary;
        const found = {
          ...clustering,
          ...any.clustering,
          clusters: clustering.clusters,
          later: word,
        };
        const summary = { ...any, matrix: shape, strips, clustering: found, later: [word] };
        tried.push(any);
        await expectToSurvive({ ...result, summary });
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
    const fields = fieldsOf(summarySchema);
    expect(fields).toContain("profiles.groups.hubs.inside.mean");
    expect(fields.filter((field) => !holds(tried, field.split(".")))).toEqual([]);
  });

  it.each([
    "groups senate-109.csv --column-info senate-109-votes.csv --against party --group-names A,B",
    "groups senate-109.csv --objective profile --k 3",
    "groups southern-women.csv",
  ])("of %s, and so does its picture", async (command) => {
    const { run, read } = kernel();
    await run(`${command} --out r.json --out r.svg`);
    const reopened = restoreResult(JSON.parse(read("r.json")));
    expect(await exported(reopened, "json")).toBe(read("r.json"));
    expect((await exported(reopened, "svg")) === read("r.svg")).toBe(true);
  });

  it("of a study", async () => {
    const figures = fc.record({ sweep: fc.jsonValue(), matrix: fc.jsonValue() });
    const property = fc.asyncProperty(fitting(studySchema), figures, (study, figures) =>
      expectToSurvive({ kind: "study", study, figures }),
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

it("keeps a sweep's figures when its JSON is reopened and exported again", async () => {
  const matrix = fromGrid([[1, -1]]);
  const points = [{ k: 1, solution: solutionOf(matrix, [1], [1, 1]) }];
  const sweep = { points, suggestedK: 1, rule: "the only one", interrupted: false };
  const result = sweepResult(
    { dataset: datasetOf(matrix), instance: instanceOf(matrix), command: "sweep t.csv" },
    sweep,
  );
  const again = await exported(restoreResult(JSON.parse(await exported(result, "json"))), "json");
  expect(JSON.parse(again)).toMatchObject({ sweep: { suggestedK: 1 }, matrix: { columns: 2 } });
});

describe("the result JSON of 31,000 rows, reopened", () => {
  const result = plantedResult(31_000, 8, 0.5, 2);

  it("exports the same CSV and JSON", async () => {
    const json = await exported(result, "json");
    const reopened = restoreResult(JSON.parse(json));
    expect((await exported(reopened, "csv")) === (await exported(result, "csv"))).toBe(true);
    expect((await exported(reopened, "json")) === json).toBe(true);
  });

  it("lists every member even where its report holds a selection, as in older files", async () => {
    const json = { ...JSON.parse(await exported(result, "json")), report: stored(result) };
    const reopened = restoreResult(json);
    expect(reopened.details().rows.ids.length).toBeLessThan(31_000);
    const lines = Papa.parse(await exported(reopened, "csv"), { header: true }).data;
    const rows = lines.filter(({ side }) => side === "row");
    expect(rows.map(({ id }) => id).join()).toBe(json.matrix.rowIds.join());
    expect(rows.map(({ cluster }) => cluster).join()).toBe(json.clustering.rowClusters.join());
    expect(JSON.parse(await exported(reopened, "json")).matrix).toEqual(json.matrix);
  });
});

it("draws a result whose method, proof, reading and trivial answer it does not know", async () => {
  const report = stored(smallVote());
  Object.assign(report.summary.clustering, { method: "anneal", proof: "constructor" });
  Object.assign(report.summary.reading, { layout: "cube", valueKind: "ranks" });
  report.summary.clustering.trivial.answer = "halves";
  const result = restoreResult(report);
  expect(summaryText(result)).toMatch(/proof "constructor".*with halves.*cube layout.*anneal/s);
  expect(await exported(result, "svg")).toContain(">Eve</text>");
});

it("keeps the number of a cluster that has rows and no columns", async () => {
  const matrix = fromGrid([[1], [-1], [-1]]);
  const clustering = {
    rowClusters: Int32Array.of(1, 2, 3),
    columnClusters: Int32Array.of(1),
    clusters: 3,
  };
  const solution = { ...solutionOf(matrix, [1, 0, 0], [1]), clustering };
  const result = restoreResult(stored(resultOf(datasetOf(matrix), solution)));
  expect(summaryText(result)).toMatch(/^3 +1 +0 /m);
  expect(await exported(result, "csv")).toContain("row,3,r3,3,3,");
  expect(await exported(result, "svg")).not.toContain("NaN");
});

it("counts the entries once for the stages of a run that share a clustering", () => {
  const matrix = fromGrid([[1, -1]]);
  const run = {
    dataset: datasetOf(matrix),
    instance: instanceOf(matrix),
    command: "",
    commandWith: () => "",
    readSeconds: 0,
  };
  const solution = solutionOf(matrix, [1], [1, 0]);
  const describeStage = describer();
  const early = describeStage({ ...run, solution, boundPending: true });
  const late = describeStage({ ...run, solution });
  expect(late.details()).toBe(early.details());
  expect(late.summary.clustering.boundPending).toBe(false);
});
