import { mkdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { LOAD } from "../../src/engine/verbs/load";
import { commandLine } from "../../src/language/command-line";
import { recount } from "../support/matrices";
import { kernel, TABLE } from "./support";

describe("cells", () => {
  it("keeps names between cells, and through a failure", async () => {
    const { engine, run, json } = kernel();
    await run("t = load t.csv");
    const cell = "u = load t\nv = load absent.csv\nw = load t";
    await expect(run(cell)).rejects.toMatchObject({
      kind: "input",
      message: expect.stringContaining("no file absent.csv"),
      span: { start: 11, end: 30 },
    });
    expect(engine.names).toEqual(["t", "u"]);
    expect((await json("cluster u")).clustering).toMatchObject({
      agreements: 6,
      upperBound: 6,
      rowClusters: [1, 2, 0],
    });
  });

  it("runs nothing of a cell with a mistake in it", async () => {
    const { engine, run } = kernel();
    await expect(run("t = load t.csv\ncluster t --k 0")).rejects.toMatchObject({ kind: "input" });
    expect(engine.names).toEqual([]);
  });

  it("tells a misspelt name from a misspelt file", async () => {
    const { run } = kernel();
    await run("votes = load t.csv");
    await expect(run("cluster vote")).rejects.toThrow("Nothing is named vote. Did you mean votes?");
    await expect(run("load Senate-19.csv")).rejects.toThrow("Did you mean senate-109.csv?");
    await expect(run("load t.csv", { folder: undefined })).rejects.toThrow("Save the notebook");
  });

  it("shows the picture before the bound, and then replaces it", async () => {
    const { run } = kernel();
    const seen = [];
    await run("cluster southern-women.csv", { previews: true, onOutput: (one) => seen.push(one) });
    const [early, final] = seen.map(({ report }) => report);
    expect(seen.map(({ index }) => index)).toEqual([0, 0]);
    expect(early.summary.clustering).toMatchObject({ boundPending: true, upperBound: null });
    expect(final.summary.clustering.upperBound).toBeGreaterThan(0);
    expect(final.id).toBe(early.id);
    expect(Buffer.from(seen[1].png).toString("latin1", 1, 4)).toBe("PNG");
  });

  it("clusters a pasted table or literal, and lets later cells go on with it", async () => {
    const { run, json } = kernel();
    const [{ report }] = await run(TABLE);
    expect(report.summary.clustering.agreements).toBe(6);
    expect((await json(report.summary.command)).matrix.rowIds).toEqual(["a", "b", "c"]);
    expect((await run("[[1, -1], [-1, 1]]"))[0].report.summary.clustering.agreements).toBe(4);
  });

  it("reads a name's source again when given reading options", async () => {
    const { run, json } = kernel();
    await run(`t =\n${TABLE}\nfile = load t.csv --missing 1\ng = generate`);
    expect((await json("load t --transpose")).matrix).toMatchObject({ rows: 2, columns: 3 });
    expect((await json("load file --transpose")).command).toBe(
      "load t.csv --missing 1 --transpose",
    );
    await expect(run("cluster g --weighted")).rejects.toThrow("g was generated");
  });

  it("takes Windows separators", async () => {
    const { path, run, json } = kernel();
    mkdirSync(path("my data"));
    await run(String.raw`load t.csv --out "my data\copy.csv"`);
    expect((await json(String.raw`load ".\my data\copy.csv"`)).matrix.rows).toBe(3);
  });

  it("passes on the reader's question, whose choices then work", async () => {
    const { run, json } = kernel({ "w.csv": "id,x,y\na,1,-1\nb,-1,maybe\nc,1,1\n" });
    const { question } = await run("load w.csv").catch((error) => error);
    expect(question.prompt).toContain("maybe");
    const { matrix } = await json(commandLine(LOAD, "w.csv", question.choices[0].options));
    expect(matrix.rows).toBe(3);
  });
});

describe("the command in a result", () => {
  it.each([
    "s = load senate-109.csv --column-info senate-109-votes.csv\ncluster s --k 4 --threads 1",
    `cluster "it's $HOME.csv" --method pivot --restarts 3 --seed 5 --no-bound`,
    "g = generate --rows 30 --noise 0.3 --seed 4\ncluster g --method bilinear --samples 50",
    "generate --density 0.5",
  ])("reproduces %j in a fresh kernel", async (cell) => {
    const files = { "it's $HOME.csv": TABLE };
    const first = await kernel(files).json(cell, { effort: 0.5 });
    const again = await kernel(files).json(first.command);
    expect({ ...again, seconds: 0 }).toEqual({ ...first, seconds: 0 });
  });

  it("shows the seed, and a default effort where it applies", async () => {
    const { json } = kernel();
    expect((await json("cluster t.csv")).command).toBe("cluster t.csv --seed 1");
    expect((await json("cluster t.csv", { effort: 2 })).command).toContain("--effort 2");
    expect((await json("cluster t.csv --time 0.01", { effort: 2 })).command).not.toContain("eff");
  });

  it("gives advice that runs", async () => {
    const poll = "id,x,y,z\na,1,1,1\nb,1,1,-1\nc,1,-1,1\nd,1,1,1\n";
    const { run, json } = kernel({ "poll.csv": poll });
    for (const cell of ["r = cluster poll.csv --k 2", "score r --clusters r"]) {
      const { advice } = (await run(cell))[0].report.summary;
      expect((await json(advice.command)).matrix.weighted).toBe(true);
    }
  });
});

describe("generate", () => {
  it("plants what the paper's method then recovers", async () => {
    const { run, json } = kernel();
    await run("g = generate --rows 100 --columns 50 --k 5");
    const found = await json("cluster g --method bilinear --k 5 --rank 5");
    const given = await json("score g --clusters g");
    expect(found.clustering.agreements).toBe(5000);
    expect(found.clustering.rowClusters).toEqual(given.clustering.rowClusters);
  });

  it.each(["csv", "tsv", "mtx"])("writes .%s that reads back", async (ending) => {
    const { run, json } = kernel();
    const { rows, columns, positive, negative } = (
      await json("g = generate --density 0.6 --noise 0.2")
    ).matrix;
    await run(`export g --out g.${ending}`);
    const { matrix } = await json(`load g.${ending}`);
    expect(matrix).toMatchObject({ rows, columns, positive, negative });
  });

  it.each([
    ["--rows 1000000 --columns 1000000", /at most 250,000,000 entries/],
    ["--rows 3", /5 clusters need at least 5 rows/],
  ])("refuses %s", async (options, message) => {
    await expect(kernel().run(`generate ${options}`)).rejects.toThrow(message);
  });
});

describe("score and --start", () => {
  const mine = "side,id,cluster\ncolumn,y,B\nrow,c,B\nrow,a,A\nrow,b,B\ncolumn,x,A\n";

  it("scores a table in any order, with any labels", async () => {
    const { clustering } = await kernel({ "mine.csv": mine }).json(
      "score t.csv --clusters mine.csv",
    );
    const grid = [
      [1, -1],
      [-1, 1],
      [-1, -1],
    ];
    expect(clustering.agreements).toBe(recount(grid, [1, 2, 2], [1, 2]));
    expect(clustering).toMatchObject({ upperBound: 6, optimal: false });
  });

  it.each(["csv", "json"])("scores its own .%s back, whatever the ids", async (ending) => {
    const ids = [
      "=1+1",
      "__proto__",
      "</script>",
      "same",
      "same",
      "007",
      '"a, ""b"""',
      "'=x",
      "NA",
    ];
    const rows = ids.map((id, at) => `${id},${at % 2 ? "1,-1" : "-1,1"}`);
    const { run, json } = kernel({ "odd.csv": ["id,+x,@y", ...rows].join("\n") });
    const { clustering } = await json("r = cluster odd.csv");
    await run(`export r --out r.${ending}`);
    const scored = await json(`score odd.csv --clusters r.${ending}`);
    expect(scored.clustering.rowClusters).toEqual(clustering.rowClusters);
    expect(scored.clustering.agreements).toBe(18);
  });

  it.each([
    [mine.replace("row,c", "row,z"), /line 3: the matrix has no row "z"/],
    [mine.replace("row,c", "row,a"), /line 4: the row "a" comes twice/],
    [mine.replace("row,c,B\n", ""), /no cluster for the row "c"/],
    [mine.replace("row,c,B", "row,c,"), /line 3: the cluster is empty/],
    [mine.replace("row,c", "line,c"), /line 3: the side is "line"/],
    ["id,group\na,1\n", /needs a header with side, id and cluster/],
    ['{"version": 1, "matrix": {"rowIds": [], "columnIds": []}}', /"clustering"/],
    ['{"version": 2}', /Update Bicluster/],
    ['{"version": 1', /not valid JSON/],
  ])("refuses %j", async (text, message) => {
    const { run } = kernel({ "bad.csv": text });
    await expect(run("score t.csv --clusters bad.csv")).rejects.toThrow(message);
  });

  it("warns of clusters numbered from 0", async () => {
    const { json } = kernel({ "zero.csv": mine.replaceAll("A", "0") });
    expect((await json("score t.csv --clusters zero.csv")).notices.join()).toMatch(/0 means unm/);
  });

  it("starts from names, and keeps to --k", async () => {
    const { run, json } = kernel();
    const first = await json("a = cluster senate-109.csv --no-bound");
    const next = await json("cluster a --start a --effort 0.01 --no-bound");
    expect(next.clustering.agreements).toBeGreaterThanOrEqual(first.clustering.agreements);
    await expect(run("cluster a --start a --k 1")).rejects.toThrow("more than --k 1 allows");
  });
});

describe("studies", () => {
  it("sweeps to the planted k", async () => {
    const { sweep } = await kernel().json("g = generate --k 4 --noise 0.05\nsweep g --k 2..7");
    expect(sweep.points.map(({ k }) => k)).toEqual([2, 3, 4, 5, 6, 7]);
    expect(sweep.suggestedK).toBe(4);
  });

  it.each(["", "--k 2"])("compares every method under one bound, with %j", async (limit) => {
    const { compare, notices } = await kernel().json(`compare southern-women.csv ${limit}`);
    for (const name of ["best", "bilinear", "pivot", "sdp"]) {
      const run = compare.methods.find(({ method }) => method === name);
      if (run) expect(run.agreements).toBeLessThanOrEqual(compare.upperBound);
      else expect(notices.join()).toContain(`${name} is left out`);
    }
  });

  it("repeats the planted experiment on fresh matrices", async () => {
    const { run, json } = kernel();
    await run("g = generate --rows 20 --columns 10 --k 2");
    const { trials } = await json("compare g --noise 0,0.3 --repeats 3 --methods best,bilinear:2");
    const planted = (x) => new Set(trials.filter((one) => one.x === x).map((one) => one.planted));
    expect(trials).toHaveLength(12);
    expect(planted(0)).toEqual(new Set([200]));
    expect(planted(0.3).size).toBeGreaterThan(1);
    await expect(run("compare t.csv --noise 0.1")).rejects.toThrow("plants matrices of its own");
  });

  it("shows what chance gives", async () => {
    const { clustering } = await kernel().json("g = generate --noise 0.1\ncluster g --shuffles 3");
    expect(clustering.shuffles).toHaveLength(3);
    expect(Math.max(...clustering.shuffles)).toBeLessThan(clustering.agreements);
  });
});

describe("results that are held", () => {
  const search = { kind: "search", text: "b", limit: 5 };

  it("answers for named results and recent ones, and lets the rest go", async () => {
    const { engine, run } = kernel();
    const outputs = await run(`kept = load t.csv\n${"load kept\n".repeat(40)}`);
    const ask = (index) => engine.query(outputs.at(index).report.id, search);
    expect((await ask(0)).members[0].id).toBe("b");
    expect((await ask(-1)).total).toBe(1);
    await expect(ask(1)).rejects.toThrow("Run the cell again");
    await run("kept = load t.csv");
    await expect(ask(0)).rejects.toThrow("Run the cell again");
  });

  it("opens a saved result, and tells it from other JSON", async () => {
    const { engine, run, path, read, write } = kernel({ "grid.json": "[[1, -1]]" });
    await run("cluster t.csv --out r.json");
    await engine.dispose();
    const report = await engine.open(path("r.json"));
    expect((await engine.query(report.id, search)).members[0].cluster).toBe(2);
    expect(await engine.open(path("grid.json"))).toBeUndefined();
    write("cut.json", read("r.json").slice(0, 200));
    await expect(engine.open(path("cut.json"))).rejects.toMatchObject({ kind: "input" });
  });

  it("saves a stored report after a restart, but never over its data", async () => {
    const { engine, run, folder, path, read } = kernel();
    const [{ report }] = await run("cluster t.csv --out first.csv");
    await engine.dispose();
    const save = (name) => engine.save({ report, format: "csv", path: path(name), folder });
    await save("second.csv");
    expect(read("second.csv")).toBe(read("first.csv"));
    await expect(save("t.csv")).rejects.toThrow("was read as input");
  });
});
