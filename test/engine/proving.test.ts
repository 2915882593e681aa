import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { sealOf } from "../../src/certificate/hashes";
import { Random } from "../../src/core/random";
import { describeWithSharedData, SHARED } from "../support/shared-data";
import { kernel } from "./support";

const WOMEN = "southern-women.csv";
const VERIFY = `verify ${WOMEN} --certificate p.json`;
const REFUTED = { kind: "input", message: expect.stringContaining("p.json does not hold.") };

/** Signs at random: far more work to prove than any test allows. */
function noise(rows: number, columns: number) {
  const random = new Random(5);
  const line = (cell) => Array.from({ length: columns }, (_, column) => cell(column)).join();
  const body = Array.from(
    { length: rows },
    (_, row) => `r${row},${line(() => 2 * random.below(2) - 1)}`,
  );
  return [`id,${line((column) => `c${column}`)}`, ...body].join("\n");
}

describe("--exact", () => {
  it("is not needed for Southern Women", async () => {
    const { clustering } = await kernel().json(`cluster ${WOMEN}`);
    expect(clustering).toMatchObject({ agreements: 209, upperBound: 209, optimal: true });
  });

  it.each([
    ["", "209, of at most 209"],
    ["--k 3", "206, of at most 206"],
    ["--objective modularity --binary", "0.3455372, of at most 0.3455372"],
    ["--objective modularity --resolution 0.5 --k 2", "modularity, at resolution 0.5"],
  ])("proves %j with no tolerance, and verify agrees", async (options, said) => {
    const { run } = kernel();
    const [result] = await run(`cluster ${WOMEN} --exact ${options} --certificate p.json`);
    expect(result.text).toMatch(/: proved optimal( with at most \d clusters)?\n/);
    const [{ text }] = await run(VERIFY);
    expect(text).toContain("The certificate holds: its clustering is optimal");
    expect(text).toContain(said);
  });

  it("says the tolerance of a proof on real weights", async () => {
    const { run, json } = kernel();
    const command = `cluster ${WOMEN} --objective contrast --exact`;
    const { optimal, tolerance, agreements, upperBound } = (await json(command)).clustering;
    expect(optimal).toBe(true);
    expect(tolerance).toBeLessThan(1e-6 * agreements);
    expect(upperBound - agreements).toBeCloseTo(tolerance, 9);
    const [result] = await run(`${command} --certificate p.json`);
    expect(result.text).toMatch(/proved optimal, to within \d\.\de-\d\n/);
    expect((await run(VERIFY))[0].text).toMatch(/beats its own by more than \d\.\de-\d\./);
  });

  it("tells a table that is far too large so, with its bound", async () => {
    const { clustering, notices } = await kernel().json("cluster senate-109.csv --exact");
    expect(notices.join()).toContain("101 × 645 with these entries is too large for --exact");
    expect(clustering.optimal).toBe(false);
    expect(clustering.upperBound).toBeLessThan(50_700);
  });

  it("gives the best so far when the time is up", async () => {
    const { json } = kernel({ "noise.csv": noise(32, 300) });
    const { clustering, notices } = await json("cluster noise.csv --exact --time 1");
    expect(notices.join()).toContain("The time ran out");
    expect(clustering.upperBound).toBeGreaterThan(clustering.agreements);
  });

  it("shows the gap closing, and certifies the best so far when it is interrupted", async () => {
    const { engine, run } = kernel({ "noise.csv": noise(22, 40) });
    const gaps = [];
    const onProgress = ({ phase }) => {
      const gap = /^Proving, with a gap of (\d+)$/.exec(phase)?.[1];
      if (gap) gaps.push(Number(gap));
      if (gaps.at(-1) < gaps[0]) engine.interrupt();
    };
    const [result] = await run("cluster noise.csv --exact --certificate p.json", { onProgress });
    expect(gaps).toEqual(gaps.toSorted((one, other) => other - one));
    expect(result.text).toContain("interrupted, so this is the best so far");
    expect(result.text).toContain("by the cluster LP");
    const [{ text }] = await run("verify noise.csv --certificate p.json");
    expect(text).toContain("The certificate holds: no clustering beats its own by more than");
  });
});

describe("a certificate", () => {
  it("holds the best bound in whole numbers, where the result's rests on floating point", async () => {
    const { run } = kernel();
    const [result, wrote] = await run("cluster senate-109.csv --k 2 --certificate p.json --json");
    const { clustering, notices } = JSON.parse(result.text);
    expect(notices.join()).toContain("rests on floating point");
    expect(clustering.certifiedBound).toBeGreaterThan(clustering.upperBound);
    const [{ text }] = await run(wrote.text.split("To check it, run: ")[1]);
    expect(text).toContain(`of at most ${clustering.certifiedBound.toLocaleString("en-US")}\n`);
  });

  it("comes with the reading options that groups chose, and from score", async () => {
    const { run } = kernel();
    const [, wrote] = await run(`found = groups ${WOMEN} --min-row-entries 3 --certificate p.json`);
    const [{ text }] = await run(wrote.text.split("To check it, run: ")[1]);
    expect(text).toContain("The certificate holds");
    await run(
      `rough = cluster ${WOMEN} --method pivot\nscore ${WOMEN} --clusters rough --certificate p.json`,
    );
    expect((await run(VERIFY))[0].text).toMatch(/Score +20[0-8], of at most 209/);
  });

  it("is refused before the work where it cannot be had", async () => {
    const { run, path } = kernel();
    for (const [options, message] of [
      ["--objective profile", "--certificate does not apply to profile"],
      ["--no-bound", "do not go together"],
      ["--out p.json", "--out and --certificate both name p.json"],
    ]) {
      await expect(run(`cluster t.csv --certificate p.json ${options}`)).rejects.toThrow(message);
    }
    expect(existsSync(path("p.json"))).toBe(false);
  });

  it("does not hold for a changed entry, for other reading options, or if it is no certificate", async () => {
    const { run, read, write } = kernel();
    await run(`cluster ${WOMEN} --certificate p.json --out result.json`);
    await expect(run(`${VERIFY} --transpose`)).rejects.toMatchObject(REFUTED);
    await expect(run(`verify ${WOMEN} --certificate result.json`)).rejects.toThrow(
      "not a certificate",
    );
    write(WOMEN, read(WOMEN).replace(",1,", ",0,"));
    await expect(run(VERIFY)).rejects.toThrow("made for another matrix");
  });

  const PRICES = `cluster ${WOMEN}`;
  const CYCLES = "cluster senate-109.csv";
  it.each([
    ["a cluster", PRICES, (one) => (one.clusters.rows[0] = 0), "the disagreements that it claims"],
    ["the score", PRICES, (one) => one.disagreements--, "the disagreements that it claims"],
    ["the bound", PRICES, (one) => one.bound++, "gives the bound 43, not 44"],
    ["k", PRICES, (one) => (one.k = 2), "does not keep to k = 2"],
    ["the objective", PRICES, (one) => (one.weights.objective = "contrast"), "another matrix"],
    ["the cap", PRICES, (one) => (one.scale.cap = 0), "gives the bound"],
    [
      "a price",
      PRICES,
      (one) => (one.proof.tree.prices.rows[0] -= one.scale.parts) && one.bound++,
      "worth more than its members' prices",
    ],
    ["an amount", CYCLES, (one) => one.proof.cycles[0].amount++, "more of an entry than it has"],
    [
      "a cycle",
      CYCLES,
      (one) => one.proof.cycles.push(one.proof.cycles[0]) && one.bound++,
      "more of an entry than it has",
    ],
  ])("does not hold once %s is changed, even under a new seal", async (_, command, edit, fault) => {
    const { run, read, write } = kernel();
    await run(`${command} --effort 0.5 --certificate p.json`);
    const certificate = JSON.parse(read("p.json"));
    edit(certificate);
    write("p.json", JSON.stringify({ ...certificate, seal: sealOf(certificate) }));
    const verify = `${command.replace("cluster", "verify")} --certificate p.json`;
    await expect(run(verify)).rejects.toThrow(fault);
  });

  it("does not hold after an edit that leaves its claims true", async () => {
    const { run, read, write } = kernel();
    await run(`cluster ${WOMEN} --certificate p.json`);
    const certificate = JSON.parse(read("p.json"));
    write("p.json", JSON.stringify(certificate, null, 2));
    await run(VERIFY);
    certificate.proof.tree.prices.columns[0]++;
    write("p.json", JSON.stringify(certificate));
    await expect(run(VERIFY)).rejects.toMatchObject(REFUTED);
  });
});

it("compare runs lp, and leaves it out of a large table, saying so", async () => {
  const { run } = kernel({ "noise.csv": noise(32, 60) });
  expect((await run(`compare ${WOMEN} --samples 100`))[0].text).toMatch(/^lp +\d+/m);
  const [{ text }] = await run("compare noise.csv --samples 100");
  expect(text).toContain("lp is left out. The table is too large for lp");
});

describeWithSharedData("proofs on real tables", () => {
  const data = (path: string) => JSON.stringify(`${SHARED}/data/${path}`);

  it.each([
    ["webs/junker2013.csv", "", "14,088"],
    ["webs/kato1990.csv", "", "62,646"],
    ["ecology/M_PL_001.csv", "", "8,276"],
    ["signed/bonanza.tsv", "", "35,851"],
    ["webs/elberling1999.csv", "--objective modularity --binary", "0.5124815"],
  ])("%s %s is proved and verified", async (path, options, best) => {
    const { run } = kernel();
    await run(`cluster ${data(path)} ${options} --exact --certificate p.json`);
    const [{ text }] = await run(`verify ${data(path)} --certificate p.json`);
    expect(text).toContain("its clustering is optimal");
    expect(text).toContain(`${best}, of at most ${best}`);
  });

  it("the default finds junker2013's optimum", async () => {
    const { clustering } = await kernel().json(`cluster ${data("webs/junker2013.csv")}`);
    expect(clustering.agreements).toBe(14_088);
  });

  it("--delta brings in the cycle LP on a sparse table", async () => {
    const { clustering } = await kernel().json(
      `cluster ${data("signed/review.tsv")} --delta 0.012`,
    );
    expect(clustering).toMatchObject({
      upperBound: 1115,
      proof: "cycles",
      delta: { reached: true },
    });
  });

  it("the default bound on modularity is within 15% on the web where that is hardest", async () => {
    const command = `cluster ${data("webs/inouye1988.csv")} --objective modularity --binary`;
    const { modularity, modularityBound } = (await kernel().json(command)).clustering;
    expect(modularityBound).toBeLessThan(1.15 * modularity);
  });
});
