import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, watch } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { version } from "../../package.json";
import { TABLE } from "../engine/support";
import { DIST } from "../support/pool";
import { finished, terminal } from "./support";

describe("the command", () => {
  it("prints the summary on one stream, and notices on the other", async () => {
    const { code, stdout, stderr } = await terminal().sh("bicluster cluster t.csv --out r.csv");
    expect([code, stderr]).toEqual([0, "Wrote r.csv.\n"]);
    expect(stdout).toMatch(
      /6 agreements, 2 more than doing nothing: proved optimal[^]*cluster t.csv --seed 1\n$/,
    );
  });

  it("prints nothing but JSON under --json", async () => {
    const { sh, read } = terminal();
    const { stdout } = await sh("bicluster cluster t.csv --no-bound --json --out r.json");
    expect(JSON.parse(stdout)).toMatchObject({
      format: "bicluster",
      version: 1,
      command: "cluster t.csv --no-bound --seed 1",
      matrix: { rows: 3, columns: 2, positive: 2, negative: 4, missing: 0, columnIds: ["x", "y"] },
      clustering: { agreements: 6, upperBound: null, columnClusters: [1, 2] },
      seconds: { read: expect.any(Number), search: expect.any(Number) },
    });
    expect(read("r.json")).toBe(stdout);
  });

  it.each([
    "bicluster load - --json < senate-109.csv",
    "gzip -c senate-109.csv | bicluster load - --json",
    "cat senate-109.csv | bicluster load /dev/stdin --json",
  ])("reads standard input: %s", async (line) => {
    const result = JSON.parse((await terminal().sh(line)).stdout);
    expect(result.matrix).toMatchObject({ rows: 101, columns: 645 });
    expect(result).not.toHaveProperty("clustering");
  });

  it("gives a command that a shell repeats, whatever the file is called", async () => {
    const { sh, path } = terminal({ "it's $(touch hit) *.csv": TABLE });
    const { command } = JSON.parse((await sh("bicluster cluster it*.csv --json")).stdout);
    expect(JSON.parse((await sh(`bicluster ${command} --json`)).stdout).command).toBe(command);
    expect(existsSync(path("hit"))).toBe(false);
  });

  it.each([
    ["", /Usage: bicluster VERB[^]*run +Runs a notebook/],
    ["--help", /Usage: bicluster VERB/],
    ["help sweep", /Usage: bicluster sweep SOURCE[^]*--k A\.\.B[^]*--row-info/],
    ["score t.csv --help", /Usage: bicluster score SOURCE --clusters FILE/],
    ["--version", new RegExp(`^${version}\n$`)],
  ])("answers %j", async (words, text) => {
    const { code, stdout } = await terminal().sh(`bicluster ${words}`);
    expect([code, stdout]).toEqual([0, expect.stringMatching(text)]);
  });

  it.each([
    ["cluster absent.csv", /no file absent.csv/],
    ["cluster ragged.csv", /ragged.csv, line 3/],
    ["cluster t.csv --k 0", /--k takes a whole number/],
    ["cluster t.csv --colour red", /no option --colour/],
    ["cluster ''", /needs a SOURCE/],
    ["cluster bin", /bin/],
    ["cluster -", /standard input/],
    ["cluster - --out t.csv < t.csv", /read as input/],
    ["export t --out r.csv", /only in a notebook/],
    ["frobnicate", /not a verb/],
    ["run t.csv", /not valid JSON/],
    [`cluster "$(printf 'a\\033[2J.csv')"`, /a\\u001b\[2J.csv/],
  ])("refuses %s with one line and exit code 2", async (words, message) => {
    const { sh } = terminal({ "ragged.csv": "id,x,y,z\na,1,-1,1\nb,1\nc,1,1,1\n" });
    const { code, stdout, stderr } = await sh(`bicluster ${words}`);
    expect([code, stdout, stderr]).toEqual([2, "", expect.stringMatching(/^bicluster: .*\n$/)]);
    expect(stderr).toMatch(message);
  });
});

describe("faults", () => {
  it("is quiet about a closed pipe, and still writes its files", async () => {
    const { start, read } = terminal();
    const child = start("exec bicluster cluster t.csv --json --out r.csv");
    child.stdout.destroy();
    expect(await finished(child)).toMatchObject({ code: 0, stderr: "Wrote r.csv.\n" });
    expect(read("r.csv")).toMatch(/^side/);
  });

  it.each(["SIGINT", "SIGTERM", "SIGHUP"])("gives the best answer so far on %s", async (signal) => {
    // Progress shows only on a terminal, so this stands in for one.
    const { start, read } = terminal({ "tty.cjs": "process.stderr.isTTY = true;" });
    const line = "exec node -r ./tty.cjs bin/bicluster cluster senate-109.csv --time 100";
    const child = start(`${line} --out r.json`);
    const ended = finished(child);
    child.stderr.on(
      "data",
      (text) => !child.killed && /Searching… [1-9]/.test(text) && child.kill(signal),
    );
    expect(await ended).toMatchObject({ code: 130, stdout: expect.stringMatching(/interrupted/i) });
    expect(JSON.parse(read("r.json")).clustering.interrupted).toBe(true);
  });

  it("leaves no temporary file when the terminal hangs up during a write", async () => {
    const { start, folder, read } = terminal({ "g.tsv": "old" });
    const before = readdirSync(folder);
    const child = start("exec bicluster generate --rows 3000 --columns 3000 --out g.tsv");
    const ended = finished(child);
    const watcher = watch(
      folder,
      (_, name) => name.endsWith(".tmp") && !child.killed && child.kill("SIGHUP"),
    );
    await ended;
    watcher.close();
    expect([child.killed, read("g.tsv").slice(0, 9), readdirSync(folder)]).toEqual([
      true,
      "old",
      before,
    ]);
  });

  it.each(["-", "pipe"])("hears Ctrl-C while %s stays silent", async (source) => {
    const { start, sh, path } = terminal({
      "ready.cjs": `process.on("newListener", (name) => name === "SIGTERM" && require("fs").writeFileSync("ready", ""));`,
    });
    await sh("mkfifo pipe");
    const child = start(`exec node -r ./ready.cjs bin/bicluster cluster ${source}`);
    const ended = finished(child);
    await vi.waitFor(() => expect(existsSync(path("ready"))).toBe(true), 60_000);
    await new Promise((resolve) => setTimeout(resolve, 1000));
    child.kill("SIGINT");
    const { code, signal, stderr } = await ended;
    expect([code ?? signal, stderr]).toEqual([
      expect.toBeOneOf([130, "SIGINT"]),
      "bicluster: Cancelled.\n",
    ]);
  });

  it("says so when memory runs out", async () => {
    const generate = "generate --rows 5000000 --columns 5 --density 0.01";
    const line = `node --max-old-space-size=40 bin/bicluster ${generate}`;
    const { code, stderr } = await terminal().sh(line);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^bicluster: .*out of memory.*\n$/)]);
  });

  it("keeps the old file when there is no room for the new one", async () => {
    const { sh, folder, read } = terminal({ "r.csv": "old" });
    const before = readdirSync(folder);
    const { code, stderr } = await sh("ulimit -f 1; bicluster generate --out r.csv");
    expect([code, stderr]).toEqual([2, expect.stringMatching(/^bicluster: Cannot write r.csv/)]);
    expect([read("r.csv"), readdirSync(folder)]).toEqual(["old", before]);
  });

  it("refuses a read-only folder before it searches", async () => {
    const { sh, folder, path } = terminal();
    mkdirSync(path("locked"), 0o555);
    // Root may write anywhere, so there the command runs as nobody, from a copy that nobody can read.
    chmodSync(folder, 0o755);
    cpSync(DIST, path("dist"), { recursive: true, filter: (file) => !/\/\.[^/]*$/.test(file) });
    const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    const line = "node dist/cli.js cluster t.csv --time 1000 --out locked/r.csv";
    const { code, stderr } = await sh(line, user);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/r.csv: permission is denied/)]);
  });
});
