import { appendFileSync, copyFileSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { UNWATCHED } from "../../src/core/monitor";
import { openFile } from "../../src/node/files/sources";
import { readDataset } from "../../src/formats/read";
import { DIST } from "../support/pool";
import { kernel, scratch } from "./support";

/** Enough work in every phase that an interrupt sent as it starts lands inside it. */
const LARGE = "g = generate --rows 4000 --columns 2000 --density 0.25 --noise 0.4";
const ENDLESS = "cluster senate-109.csv --time 1000";

const runningWorkers = () => process.report.getReport().workers.length;

/** The built files, with `code` run at the start of one of the workers. */
function assetsWith(worker: string, code: string) {
  const { folder, read, write } = scratch();
  const built = readdirSync(DIST).filter((name) => /worker\.js$|\.wasm$/.test(name));
  for (const name of built) copyFileSync(join(DIST, name), join(folder, name));
  write(
    worker,
    `{ const { parentPort } = require("node:worker_threads"); ${code} }\n${read(worker)}`,
  );
  return folder;
}

function interruptingAt(engine, wanted: RegExp) {
  return { onProgress: ({ phase }) => wanted.test(phase) && engine.interrupt() };
}

/** Once a search has made progress, it has an answer to give. */
function interruptingSearch(engine, wanted = /Searching/) {
  return {
    onProgress: ({ phase, fraction }) => wanted.test(phase) && fraction && engine.interrupt(),
  };
}

async function expectNextCellToRun(json) {
  expect((await json("cluster t.csv --threads 1")).clustering.agreements).toBe(6);
}

describe("an interrupt", () => {
  it("cancels generating, writing and reading, and leaves no file", async () => {
    const { engine, run, json, folder } = kernel();
    const cancelled = { kind: "cancelled", message: "Cancelled." };
    await expect(run(LARGE, interruptingAt(engine, /Generating/))).rejects.toMatchObject(cancelled);
    await run(`${LARGE} --out g.tsv`);
    const before = readdirSync(folder);
    for (const [cell, phase] of [
      ["export g --out h.tsv", /Writing/],
      ["h = load g.tsv", /Reading/],
    ]) {
      await expect(run(cell, interruptingAt(engine, phase))).rejects.toMatchObject(cancelled);
    }
    expect([readdirSync(folder), engine.names]).toEqual([before, ["g"]]);
    await expectNextCellToRun(json);
  });

  it.each([1, 2])("gives the best answer so far on %i threads, and stops", async (threads) => {
    const { engine, run, json, read } = kernel();
    const cell = `r = ${ENDLESS} --threads ${threads} --out r.json\nlater = load t.csv`;
    const [{ report }] = await run(cell, interruptingSearch(engine));
    expect(report.summary.clustering).toMatchObject({ interrupted: true, upperBound: null });
    expect(JSON.parse(read("r.json")).clustering.interrupted).toBe(true);
    expect(engine.names).toEqual(["r"]);
    await expectNextCellToRun(json);
  });

  it("keeps the clustering when it comes during the bound", async () => {
    const { engine, run } = kernel();
    await run(LARGE);
    const [{ report }] = await run("cluster g --effort 0.01", interruptingAt(engine, /Bounding/));
    expect(report.summary.clustering).toMatchObject({ interrupted: true, boundPending: false });
  });

  it.each([
    ["cluster senate-109.csv --shuffles 10000", /Shuffling/, /Interrupted after \d+ of 10000/],
    ["sweep senate-109.csv --k 2..1000", /Sweeping/, /interrupted/],
    ["compare --noise 0.4 --repeats 10000 --methods best", /Comparing/, /Interrupted/],
  ])("keeps what %s had finished", async (cell, wanted, notice) => {
    const { engine, run } = kernel();
    expect((await run(cell, interruptingSearch(engine, wanted)))[0].text).toMatch(notice);
  });

  it("stops waiting runs too, but no later one", async () => {
    const { engine, run, json } = kernel();
    const runs = [run(ENDLESS, interruptingSearch(engine)), run("load t.csv")];
    await expect(runs[1]).rejects.toMatchObject({ kind: "cancelled" });
    await runs[0];
    engine.interrupt();
    await expectNextCellToRun(json);
  });

  it("ends a worker that goes on ignoring it", async () => {
    const hang = `parentPort.on("message", ({ input }) => {
      if (input.commands[0].name === "stuck") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    });`;
    const { engine, run, json } = kernel({}, assetsWith("session-worker.js", hang));
    const stuck = run("stuck = load t.csv");
    const timer = setInterval(() => engine.interrupt(), 200);
    await expect(stuck.finally(() => clearInterval(timer))).rejects.toThrow("Stopped by force");
    await expectNextCellToRun(json);
  });
});

describe("a worker that dies", () => {
  it("fails the cell, and the next cell gets a new one", async () => {
    const die = `parentPort.on("message", ({ input }) => input.commands[0].name === "fatal" && process.exit(9));`;
    const { engine, run, json } = kernel({}, assetsWith("session-worker.js", die));
    await run("t = load t.csv");
    await expect(run("fatal = load t")).rejects.toThrow(/worker died.*run again the cells/);
    expect(engine.names).toEqual([]);
    await expectNextCellToRun(json);
  });

  it("leaves no half-written file", async () => {
    const die = `require("node:fs/promises").rename = () => process.exit(9);`;
    const { run, folder } = kernel({}, assetsWith("session-worker.js", die));
    const before = readdirSync(folder);
    await expect(run("cluster t.csv --out r.csv")).rejects.toThrow("worker died");
    expect(readdirSync(folder)).toEqual(before);
  });

  it("costs no names if it is only a solver thread", async () => {
    const { engine, run, json } = kernel({}, assetsWith("solver-worker.js", "process.exit(9);"));
    await expect(run(`${LARGE}\ncluster g --threads 2`)).rejects.toThrow("A solver thread died");
    expect(engine.names).toEqual(["g"]);
    await expectNextCellToRun(json);
  });
});

it.each([
  ["changed", (path) => appendFileSync(path, "1,1,1\n")],
  ["was deleted", (path) => rmSync(path)],
])("says so when a file %s while it is read", async (what, disturb) => {
  const lines = Array.from({ length: 300_000 }, (_, at) => `${at % 1000},${at % 999},${at % 5}`);
  const path = scratch({ "long.csv": lines.join("\n") }).path("long.csv");
  const file = openFile({ name: "long.csv", path }, { monitor: UNWATCHED, opened: [] });
  async function* chunks() {
    for await (const chunk of file.chunks()) {
      yield chunk;
      if (existsSync(path)) disturb(path);
    }
  }
  await expect(readDataset({ ...file, chunks }, {}, UNWATCHED)).rejects.toThrow(
    `long.csv ${what} while it was read`,
  );
});

it("keeps three sessions apart while they work at once", async () => {
  const [busy, first, second] = [kernel(), kernel(), kernel()];
  const endless = busy.run(ENDLESS).catch((error) => error);
  await Promise.all([first.run("m = load t.csv"), second.run("m = load southern-women.csv")]);
  const results = Promise.all([first.json("cluster m"), second.json("cluster m")]);
  busy.engine.interrupt();
  expect(
    (await results).map(({ matrix, clustering }) => [matrix.rows, clustering.interrupted]),
  ).toEqual([
    [3, false],
    [18, false],
  ]);
  await endless;
});

it("leaves no thread running once disposed, even in mid-search", async () => {
  const before = runningWorkers();
  const { engine, run, json } = kernel();
  const onProgress = vi.fn();
  const ended = run(`${LARGE}\ncluster g --time 1000 --threads 2`, { onProgress }).catch((e) => e);
  const searching = expect.objectContaining({ phase: "Searching" });
  await vi.waitFor(() => expect(onProgress).toHaveBeenCalledWith(searching), 60_000);
  expect(runningWorkers()).toBe(before + 1);
  await engine.dispose();
  expect([(await ended).kind, runningWorkers(), engine.names]).toEqual(["cancelled", before, []]);
  await expectNextCellToRun(json);
});
