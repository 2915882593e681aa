import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Cancelled } from "../../src/core/errors";
import { protect, unprotect } from "../../src/core/spreadsheet-text";
import { describeRun } from "../../src/result/result";
import { compareResult, experimentResult, sweepResult } from "../../src/result/studies";
import { noticesOf, summaryText } from "../../src/render/text";
import { numeral, percent } from "../../src/result/wording";
import { fromGrid } from "../support/matrices";
import { datasetOf, instanceOf, resultOf, smallVote, solutionOf } from "./results";

const firstLine = (result) => summaryText(result).split("\n")[0];

describe("numbers", () => {
  it("never rounds a percentage up", () => {
    expect([percent(9999, 10000), percent(29, 100), percent(7, 7)]).toEqual([
      "99.9%",
      "29.0%",
      "100%",
    ]);
    fc.assert(
      fc.property(fc.nat(2 ** 31), fc.integer({ min: 1, max: 2 ** 31 }), (part, rest) => {
        const tenths = BigInt(percent(part, part + rest).replace(/\D/g, ""));
        expect(tenths).toBe((1000n * BigInt(part)) / BigInt(part + rest));
      }),
      { seed: 1 },
    );
  });

  it("shows counts whole, weights briefly, and bounds rounded up", () => {
    const values = [1234567, -3, 1843.14, 12.5, 0.00123456, 1.5e-9, 2.5e30];
    expect(values.map((value) => numeral(value))).toEqual([
      "1,234,567",
      "−3",
      "1,843.1",
      "12.5",
      "0.001235",
      "1.500e-9",
      "2.500e+30",
    ]);
    expect(numeral(1843.11, Math.ceil)).toBe("1,843.2");
  });
});

describe("the summary", () => {
  it("gives the score, the bound, the trivial answer, the clusters and the reading", () => {
    expect(summaryText(smallVote()))
      .toBe(`22 agreements, 10 more than doing nothing: at least 90.9% of the best possible gain

Agreements  22 of 24 entries (91.6%)
Bound       23, by the cycle bound
Trivial     12 (50.0%), with everything in one cluster
Clusters    2, with 1 row unmatched

Cluster    Rows  Columns  + inside  − inside  Agree  party
1             3        3         7         1  85.7%  Red (2), Green (1)
2             2        2         4         0   100%  Green (2)
Unmatched     1        0

Matrix      6 rows × 5 columns: 12 +, 12 −, 6 missing
Read as     t.csv: comma-separated text, wide layout
Signs       above 0 is +; below 0 is −
Method      best, seed 1
Time        read 0.10 s, search 0.25 s, bound 0.50 s
Command     cluster t.csv --seed 1`);
  });

  it.each([
    [{ optimal: true }, {}, "proved optimal"],
    [{ optimal: true }, { k: 3 }, "proved optimal with at most 3 clusters"],
    [{ bound: null }, {}, "the bound was skipped"],
    [{ bound: null }, { boundPending: true }, "working out the bound…"],
    [{ bound: null, interrupted: true }, {}, "interrupted, so this is the best so far"],
  ])("words %j with %j", (solution, run, quality) => {
    expect(firstLine(smallVote(solution, run))).toBe(
      `22 agreements, 10 more than doing nothing: ${quality}`,
    );
  });

  it("says whether δ was reached, and what chance gives", () => {
    const text = (reached, shuffles) =>
      summaryText(smallVote({ deltaReached: reached }, { delta: 0.07, shuffles }));
    expect(text(true, [17, 19])).toContain(
      "δ = 0.07 was reached: at least 93% of the best possible",
    );
    expect(text(false, [])).toContain("δ = 0.07 was not reached: the budget ended");
    expect(text(true, [17, 19])).toContain(
      "18 (75.0%) on average and 19 at most; none did as well",
    );
    expect(text(true, [17, 22])).toContain("1 did as well as this result, which may be chance");
  });

  it("says that weighted agreements are a weight", () => {
    const matrix = fromGrid([
      [2.5, -0.25],
      [-1, 0.5],
    ]);
    const text = summaryText(resultOf(datasetOf(matrix), solutionOf(matrix, [1, 2], [1, 2])));
    expect(text).toMatch(/^4.25 agreements by weight/);
    expect(text).toContain("4.25 of a total weight of 4.25");
  });

  it("lets no control character reach a terminal", () => {
    const matrix = fromGrid([
      [1, -1],
      [1, -1],
      [-1, 1],
    ]);
    const values = ["\u001b[2J", "\u001b[2J", "a\nb\u202e"];
    const rows = { ids: ["a", "b", "c"], annotations: [{ name: "x\u0007", values }] };
    const result = resultOf(
      datasetOf(matrix, { rows, notices: ["\u009b1m"] }),
      solutionOf(matrix, [1, 1, 2], [1, 2]),
    );
    expect(summaryText(result)).toContain("\\u001b[2J (2)");
    expect(summaryText(result)).toContain("a b\\u202e (1)");
    expect(noticesOf(result)).toEqual(["\\u009b1m"]);
  });

  it("keeps the lines of a command", () => {
    const text = summaryText(smallVote({}, { command: "g = generate\ncluster g" }));
    expect(text).toMatch(/\nCommand {5}g = generate\n {12}cluster g$/);
  });

  it("stops when it is told to", () => {
    const matrix = fromGrid([[1]]);
    const run = { dataset: datasetOf(matrix), solution: solutionOf(matrix, [1], [1]) };
    expect(() => describeRun(run, { stopped: () => true, progress() {} })).toThrow(Cancelled);
  });
});

describe("the notice about a dominant cluster", () => {
  const notices = (valueKind, layout, weight, run = {}, members = [1, 1, 1, 1, 1, 1, 1]) => {
    const matrix = fromGrid(members.map(() => [weight, weight]));
    const dataset = datasetOf(matrix);
    const reading = { ...dataset.reading, valueKind, layout };
    return resultOf({ ...dataset, reading }, solutionOf(matrix, members, [1, 2]), run).summary
      .notices;
  };

  it.each([
    ["votes", "wide", 1, {}, "--sign column-mean --weighted"],
    ["ratings", "long", 1, {}, "--sign column-mean --weighted"],
    ["measurements", "wide", 1, {}, "--sign row-mean"],
    ["measurements", "wide", 1, { sign: "row-mean" }, "--sign row-mean --weighted"],
    ["votes", "wide", 0.5, { sign: "column-mean" }, "--shuffles 10"],
    ["presence", "long", 1, {}, "--shuffles 10"],
    ["votes", "wide", 1, { k: 1 }, "--k 2"],
  ])("fits %s, %s, weight %d, %j", (kind, layout, weight, run, options) => {
    const [notice] = notices(kind, layout, weight, run);
    expect(notice).toMatch(/^Cluster 1 holds 100% of the rows/);
    expect(notice.split("try: ")[1]).toBe(`cluster t.csv --seed 1 ${options}`);
  });

  it("comes only above 85%", () => {
    const members = (inFirst) => Array.from({ length: 20 }, (_, row) => (row < inFirst ? 1 : 2));
    expect(notices("votes", "wide", 1, {}, members(17))).toEqual([]);
    expect(notices("votes", "wide", 1, {}, members(18))).toHaveLength(1);
  });
});

describe("studies", () => {
  const matrix = fromGrid([
    [1, -1, -1],
    [-1, 1, -1],
    [-1, -1, 1],
  ]);
  const context = {
    dataset: datasetOf(matrix),
    instance: instanceOf(matrix),
    command: "a command",
  };
  const [one, two, three] = [
    [1, 1, 1],
    [1, 2, 2],
    [1, 2, 3],
  ].map((side) => solutionOf(matrix, side, side));

  it("plots a sweep in text, and marks the suggested k", () => {
    const points = [one, two, three].map((solution, at) => ({ k: at + 1, solution }));
    const result = sweepResult(context, {
      points,
      suggestedK: 2,
      rule: "a rule",
      interrupted: true,
    });
    expect(firstLine(result)).toBe("Suggested k: 2");
    expect(summaryText(result)).toMatch(/^2 +7 +77.7% +4 +2 +◀$/m);
    expect(summaryText(result)).toMatch(/^3 +9 │█{40}$/m);
    expect(noticesOf(result)[0]).toContain("interrupted");
  });

  it("compares methods against the bound", () => {
    const runs = [
      { name: "pivot", solution: two },
      { name: "best", solution: three },
    ];
    const result = compareResult(context, runs, { value: 9, proof: "total" });
    expect(firstLine(result)).toBe("Most agreements: 9, by best");
    expect(summaryText(result)).toMatch(/^pivot +7 +77.7% +2 +0.25 s$/m);
    expect(result.figures.compare).toMatchObject({
      upperBound: 9,
      methods: [{ agreements: 7 }, { agreements: 9 }],
    });
  });

  it("averages an experiment's trials into both plots", () => {
    const trials = [
      [0, three],
      [0, two],
      [0.5, one],
      [0.5, two],
    ].map(([x, solution]) => ({ x, name: "m", solution, planted: 9 }));
    const { charts } = experimentResult(
      { command: "", notices: [], xTitle: "Noise" },
      trials,
    ).study;
    expect(charts.map(({ series }) => series.map(({ y }) => y))).toEqual([
      [
        [8, 5],
        [9, 9],
      ],
      [
        [2.5, 1.5],
        [0, 0],
      ],
    ]);
  });
});

describe("text for spreadsheets", () => {
  it("guards formulas, and leaves numbers and words alone", () => {
    const texts = ["=1+1", "@x", "-1+2", "'=1", "-1.5", "+3", "'tis", ""];
    expect(texts.map(protect)).toEqual(["'=1+1", "'@x", "'-1+2", "''=1", "-1.5", "+3", "'tis", ""]);
  });

  it("can always be taken off", () => {
    const text = fc.string({ unit: fc.constantFrom(..."'=+-@\t1.ea") });
    fc.assert(
      fc.property(text, (one) => unprotect(protect(one)) === one),
      { seed: 1, numRuns: 3000 },
    );
  });
});
