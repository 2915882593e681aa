import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, it } from "vitest";
import { REPORT_MIME } from "../../src/stored/version";
import { terminal } from "./support";

const code = (source, metadata = {}) => ({
  cell_type: "code",
  execution_count: null,
  metadata,
  outputs: [],
  source,
});
const ours = (source) => code(source, { vscode: { languageId: "bicluster" }, tags: ["kept"] });
const notebookOf = (...cells) =>
  JSON.stringify({
    cells,
    metadata: { language_info: { name: "python" }, custom: { big: "BIG", whole: "WHOLE" } },
    nbformat: 4,
    nbformat_minor: 4,
  })
    .replace('"BIG"', "12345678901234567890")
    .replace('"WHOLE"', "1.0");
const reportsIn = (text) =>
  JSON.parse(text)
    .cells.flatMap(({ outputs = [] }) => outputs)
    .map(({ data }) => data[REPORT_MIME]);

describe("bicluster run", () => {
  it("saves outputs in place, and keeps other cells and all metadata", async () => {
    const python = { ...code("1.50"), outputs: [{ output_type: "stream", name: "x", text: "1" }] };
    const cells = [python, ours(["t = load ../t.csv\n", "help"]), ours("cluster t")];
    const { sh, path, read, write } = terminal();
    mkdirSync(path("inner"));
    write("inner/n.ipynb", notebookOf(...cells));
    expect(await sh("bicluster run inner/n.ipynb")).toMatchObject({ code: 0 });

    const saved = JSON.parse(read("inner/n.ipynb")).cells;
    expect(read("inner/n.ipynb")).toMatch(/"big": 12345678901234567890,\s+"whole": 1\.0\s/);
    expect(saved[0]).toEqual(python);
    expect(saved[1].outputs).toHaveLength(2);
    expect(saved[2]).toEqual({
      ...cells[2],
      execution_count: 2,
      outputs: [
        {
          output_type: "display_data",
          metadata: {},
          data: {
            [REPORT_MIME]: expect.objectContaining({ kind: "clustering" }),
            "image/png": expect.stringMatching(/^iVBOR/),
            "text/plain": expect.arrayContaining([expect.stringContaining("6 agreements")]),
          },
        },
      ],
    });
  });

  it("runs a notebook that holds an output of millions of lines", async () => {
    const text = '1.0 "quoted" \\\n'.repeat(3_000_000);
    const python = { ...code("log()"), outputs: [{ output_type: "stream", name: "x", text }] };
    const { sh, read } = terminal({ "n.ipynb": notebookOf(python, ours("load t.csv")) });
    expect(await sh("bicluster run n.ipynb")).toMatchObject({ code: 0 });
    const saved = read("n.ipynb");
    expect(JSON.parse(saved).cells[0].outputs[0].text === text).toBe(true);
    expect(saved.slice(-200)).toContain('"big": 12345678901234567890');
  });

  it("stops at a failure, says where, and saves what it did", async () => {
    const text = notebookOf(ours("load t.csv\nload absent.csv"), ours("load t.csv"));
    const { sh, read } = terminal({ "n.ipynb": text });
    const { code, stderr } = await sh("bicluster run n.ipynb --out done.ipynb");
    expect([code, stderr]).toEqual([2, expect.stringContaining("n.ipynb, cell 1, line 2: There")]);
    const kinds = JSON.parse(read("done.ipynb")).cells.map(({ outputs }) =>
      outputs.map(({ output_type }) => output_type),
    );
    expect([kinds, read("n.ipynb")]).toEqual([[["display_data", "error"], []], text]);
  });

  it.each([
    [notebookOf(code("print(1)")), /no cells in the language bicluster/],
    ['{"nbformat": 3}', /not a notebook/],
  ])("leaves alone what it cannot run", async (text, message) => {
    const { sh, read } = terminal({ "n.ipynb": text });
    const { code, stderr } = await sh("bicluster run n.ipynb");
    expect([code, stderr, read("n.ipynb")]).toEqual([2, expect.stringMatching(message), text]);
  });
});

describe("the sample notebooks", () => {
  it("getting-started runs", async () => {
    const { sh, read } = terminal();
    expect(await sh("bicluster run getting-started.ipynb")).toMatchObject({ code: 0 });
    const kinds = reportsIn(read("getting-started.ipynb")).map(({ kind }) => kind);
    expect(kinds).toEqual(["clustering", "clustering", "clustering", "study", "clustering"]);
  });

  it("paper-planted draws both plots, here with fewer repeats and restarts", async () => {
    const { sh, read, write } = terminal();
    const quick = read("paper-planted.ipynb").replace("--repeats 10", "--repeats 1");
    write("n.ipynb", quick.replace("--restarts 30000", "--restarts 300"));
    expect(await sh("bicluster run n.ipynb")).toMatchObject({ code: 0 });
    const [agreements, clusters] = reportsIn(read("n.ipynb")).at(-1).study.charts;
    const bilinear = agreements.series.find(({ name }) => name === "bilinear (k = 5)");
    expect(agreements.x).toEqual([0, 0.1, 0.2, 0.3, 0.4, 0.5]);
    expect(bilinear.y[0]).toBe(5000);
    expect(clusters.series.find(({ name }) => name === "pivot: singletons").y[3]).toBeGreaterThan(
      0,
    );
  });

  it("paper-movielens runs on small stand-ins for the user's files", async () => {
    const { sh, path, read, write } = terminal();
    const ratings = Array.from({ length: 500 }, (_, at) => [
      1 + (at % 31),
      1 + (at % 29),
      1 + ((at * 7) % 5),
      880000000 + at,
    ]);
    const files = {
      "ml-100k/u.data": "\t",
      "ml-1m/ratings.dat": "::",
      "ml-10M100K/ratings.dat": "::",
    };
    for (const [name, delimiter] of Object.entries(files)) {
      mkdirSync(dirname(path(name)));
      write(name, ratings.map((fields) => `${fields.join(delimiter)}\n`).join(""));
    }
    expect(await sh("bicluster run paper-movielens.ipynb")).toMatchObject({ code: 0 });
    const tables = reportsIn(read("paper-movielens.ipynb")).map(({ study }) => study.tables[0]);
    expect(tables.map(({ rows }) => rows.length)).toEqual([3, 3, 3]);
  });
});
