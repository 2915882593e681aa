import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { VERBS } from "../../src/engine/verbs";
import { LOAD } from "../../src/engine/verbs/load";
import * as assist from "../../src/language/assist";
import { commandLine } from "../../src/language/command-line";
import { parseCell } from "../../src/language/parse";
import { quote } from "../../src/language/quoting";

const diagnose = (cell) => assist.diagnose(cell, VERBS);
const highlight = (cell) => assist.highlight(cell, VERBS);
const hover = (cell, offset) => assist.hover(cell, offset, VERBS);
const complete = (cell, offset, names) => assist.complete(cell, offset, names, VERBS);

function commandsOf(cell) {
  const { commands, problems } = parseCell(cell, VERBS);
  expect(problems).toEqual([]);
  return commands;
}

describe("commands", () => {
  it("reads a name, a quoted source, options and a comment", () => {
    const [command] = commandsOf(`blocs = cluster "my data.csv" --k=3 --no-bound # later`);
    expect(command).toMatchObject({
      name: "blocs",
      verb: "cluster",
      operand: { text: "my data.csv" },
      options: { k: 3, noBound: true },
    });
  });

  it.each([
    ["load t --negative -1,-2 --sign -0.5", { negative: ["-1", "-2"], sign: -0.5 }],
    ["load t --negative - --missing=--", { negative: ["-"], missing: ["--"] }],
    [
      "load t --header no --row-info C:\\data\\a.csv",
      { header: false, rowInfo: "C:\\data\\a.csv" },
    ],
    ["cluster t --start a b --k 2 --start c", { start: ["a", "b", "c"], k: 2 }],
    ["cluster --out a.CSV t --out b.png", { out: ["a.CSV", "b.png"] }],
    ["sweep t --k 2..4", { k: [2, 3, 4] }],
    ["sweep t --k 8,2,2", { k: [2, 8] }],
    ["compare --noise 0,.1 --methods bilinear:5", { noise: [0, 0.1], methods: ["bilinear:5"] }],
    ["bicluster cluster a#b.csv", {}],
  ])("reads %s", (cell, options) => {
    expect(commandsOf(cell)[0].options).toEqual(options);
  });

  it.each([
    ["clutser t.csv", "clutser", /Did you mean cluster\?/],
    ["lod a.csv\nclutser a", "lod", /Did you mean load\?/],
    ["t.csv", "t.csv", /put groups before it/],
    ["constructor t.csv", "constructor", /not a verb/],
    ["cluster t --sead 2", "--sead", /Did you mean --seed\?/],
    ["cluster t -k 2", "-k", /Did you mean --k\?/],
    ["load t --k 2", "--k", /goes with groups, generate, cluster/],
    ["cluster t --k 0", "0", /whole number from 1/],
    ["cluster t --k 2.5", "2.5", /whole number/],
    ["cluster t --k 0x10", "0x10", /whole number/],
    ["cluster t --effort 1e999", "1e999", /above 0/],
    ["cluster t --k --seed 1", "--k", /needs a value/],
    ["cluster t --k 2 --k 3", "--k", /twice/],
    ["cluster t --weighted=yes", "yes", /takes no value/],
    ["cluster t --out t.doc", "t.doc", /\.csv, \.json, \.html, \.svg, \.pdf or \.png/],
    ["cluster t --rank 3", "--rank", /does not apply to best. It needs --method bilinear/],
    ["cluster t --method pivot --delta 0.1", "--delta", /does not apply to pivot/],
    ["cluster t --method pivot --effort 2 --restarts 3", "--restarts", /do not go together/],
    ["sweep t --method pivot", "--method", /cannot be swept/],
    ["cluster t --method sdp --start a.csv", "--start", /does not apply to sdp/],
    ["cluster t --effort 2 --time 3", "--time", /do not go together/],
    ["cluster t --delta 0.1 --no-bound", "--no-bound", /do not go together/],
    ["compare t --methods best --restarts 5", "--restarts", /--methods pivot/],
    ["compare t --repeats 2", "--repeats", /needs --noise/],
    ["compare t --k 3 --methods bilinear:5", "--methods", /above --k 3/],
    ["compare", "compare", /needs a SOURCE or --noise/],
    ["sweep t --k 5..2", "5..2", /rising range/],
    ["sweep t --k 1..999999999", "1..999999999", /at most 1000/],
    ["cluster my data.csv", "data.csv", /Quote a path/],
    ["cluster", "cluster", /needs a SOURCE/],
    ["score t", "score", /needs --clusters/],
    ["cluster bob's.csv", "bob's.csv", /not closed/],
    ["run a.ipynb", "run", /only in a terminal/],
    ["x = export a --out a.csv", "x", /nothing to name/],
    ["load a.csv\r\nx =", "x =", /paste a table/],
    ["help clustr", "clustr", /Did you mean cluster/],
  ])("refuses %j", (cell, culprit, message) => {
    const [problem] = diagnose(cell);
    expect(problem.message).toMatch(message);
    expect(cell.slice(problem.start, problem.end)).toBe(culprit);
  });
});

describe("pasted tables", () => {
  it.each([
    "[[1, -1], [-1, 1]]",
    "[\n  [1, -1],\n  [-1, 1]\n]",
    "1 -1 1",
    "\ta\tb\nx\t1\t-1",
    "score\ta\tb\nload\t1\t-1",
    "cluster,a,b\nx,1,-1",
    "name a b\nrun 1 -1\nhelp -1 1",
    "sep=;\na;b\n1;-1",
    "id,a\nx=1,-1\n=1+1,1",
    "ann tea\nbo cola",
    "#id,a,b\nx,1,-1\ny,1,1",
  ])("clusters %j as it stands", (cell) => {
    expect(commandsOf(cell)).toMatchObject([{ verb: "cluster", pasted: cell }]);
  });

  it("names the table under NAME =, down to the next command", () => {
    const cell = "t =\nscore a b\nx 1 -1\n\ny -1 1\n# now\ncluster t\nu = [[1],\n[-1]]\nhelp";
    expect(commandsOf(cell)).toMatchObject([
      { name: "t", verb: "load", pasted: "score a b\nx 1 -1\n\ny -1 1" },
      { verb: "cluster", operand: { text: "t" } },
      { name: "u", verb: "load", pasted: "[[1],\n[-1]]" },
      { verb: "help" },
    ]);
  });

  it("finds nothing to do in blank lines and comments", () => {
    expect(commandsOf("\n  # only this\n")).toEqual([]);
  });
});

describe("quoting", () => {
  const awkward = fc.string({
    unit: fc.constantFrom(..."ab -'\"\\$`#;&|*?~=!(){}<>\té"),
    minLength: 1,
  });

  it("gives a cell back any path and value", () => {
    const property = fc.property(awkward, awkward, (path, sheet) => {
      const [command, ...others] = commandsOf(commandLine(LOAD, path, { sheet }));
      expect([path, `./${path}`]).toContain(command.operand.text);
      expect([command.options, others]).toEqual([{ sheet }, []]);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it.skipIf(process.platform === "win32")("gives a shell back any word", () => {
    const words = [...fc.sample(awkward, { seed: 2, numRuns: 300 }), "two\nlines"];
    const printed = execFileSync("sh", ["-c", `printf '%s\\0' ${words.map(quote).join(" ")}`]);
    expect(printed.toString().split("\0").slice(0, -1)).toEqual(words);
  });

  it("never lets a line break in a path start a command", () => {
    expect(diagnose(commandLine(LOAD, "a'\nexport t --out b.csv\n'"))).not.toEqual([]);
  });

  it("keeps a file apart from a name and from an option", () => {
    expect(commandLine(LOAD, "votes")).toBe("load ./votes");
    expect(commandLine(LOAD, "--k", { "row-info": "a b", header: false, weighted: false })).toBe(
      "load ./--k --row-info 'a b' --header no",
    );
  });
});

describe("the editor's aids", () => {
  const at = (cell) => complete(cell.replace("|", ""), cell.indexOf("|"), ["senate"]);
  const labels = (cell) => at(cell).suggestions.map(({ label }) => label);

  it("highlights each part", () => {
    const kinds = highlight("a = cluster t --k=3 # c").map(({ kind }) => kind);
    expect(kinds).toEqual(["name", "verb", "source", "option", "value", "comment"]);
  });

  it("completes what fits at the cursor", () => {
    expect(labels("x = clu|")).toContain("cluster");
    expect(labels("|")).not.toContain("run");
    expect(labels("t = load a.csv\ncluster |")).toEqual(["senate", "t"]);
    expect(at("cluster 'my da|")).toMatchObject({ path: "my da", start: 8, end: 14 });
    expect(labels("cluster t --k 2 --|")).toContain("--seed");
    expect(labels("cluster t --k 2 |")).not.toContain("--k");
    expect(labels("cluster t --method |")).toEqual(["best", "bilinear", "pivot", "sdp", "lp"]);
    expect(at("compare t --methods best,pi|")).toMatchObject({ start: 25, end: 27 });
    expect(at("load t --row-info |").path).toBe("");
    expect(labels("cluster t # wh|")).toEqual([]);
    expect(labels("t =\na,b\nx|")).toEqual([]);
  });

  it("explains a verb and an option", () => {
    expect(hover("sweep t --k 2..3", 2).markdown).toContain("suggests a k");
    expect(hover("sweep t --k 2..3", 9)).toMatchObject({ start: 8, end: 11 });
    expect(hover("sweep t --k 2..3", 6)).toBeUndefined();
  });

  it("copes with any half-typed cell", () => {
    const pieces = ["x", " = ", "cluster", "help", " ", "--k", "--start", "=", "'", "#", "\n", "["];
    const cells = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(""));
    const property = fc.property(cells, fc.nat(), (cell, place) => {
      const offset = place % (cell.length + 1);
      const spans = [...highlight(cell), ...diagnose(cell), complete(cell, offset, [])];
      for (const { start, end } of [...spans, hover(cell, offset) ?? spans[0]]) {
        expect(0 <= start && start <= end && end <= cell.length).toBe(true);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 2000 });
  });
});
