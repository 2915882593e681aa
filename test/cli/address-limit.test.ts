import { describe, expect, it } from "vitest";
import { DIST } from "../support/pool";
import { finished, terminal } from "./support";

const under = (gigabytes: number, line: string) => `ulimit -v ${gigabytes * 2 ** 20}; ${line}`;

describe.runIf(process.platform === "linux")("under ulimit -v", () => {
  it.each([12, 6])(
    "of %i GB, the solver, its threads and the rasteriser run",
    async (gigabytes) => {
      const { sh, read } = terminal();
      const line = "bicluster groups senate-109.csv --threads 4 --out r.png --out";
      expect(await sh(under(gigabytes, `${line} limited.csv`))).toMatchObject({ code: 0 });
      await sh(`${line} free.csv`);
      expect(read("limited.csv")).toBe(read("free.csv"));
    },
  );

  it("a notebook solves again and again, on more threads than there is room for", async () => {
    const { sh, read, write } = terminal();
    const notebook = JSON.parse(read("getting-started.ipynb"));
    const cell = notebook.cells.find(({ cell_type }) => cell_type === "code");
    const search = "cluster senate-109.csv --time 0.2 --threads 64 --no-bound";
    const sources = ["groups southern-women.csv", search, search, search, search];
    const cells = sources.map((source, at) => ({ ...cell, id: `c${at}`, source }));
    write("n.ipynb", JSON.stringify({ ...notebook, cells }));
    expect(await sh(under(12, "bicluster run n.ipynb"))).toMatchObject({ code: 0 });
  });

  it("the command keeps its input, its descriptors and its exit code", async () => {
    const { sh } = terminal();
    for (const line of ["cat t.csv | bicluster cluster -", "bicluster cluster /dev/fd/7 7< t.csv"])
      expect((await sh(under(12, line))).stdout, line).toContain("6 agreements");
    expect(await sh(under(12, "bicluster cluster absent.csv"))).toMatchObject({ code: 2 });
  });

  it("SIGTERM still gives the best answer so far", async () => {
    const { start } = terminal({ "tty.cjs": "process.stderr.isTTY = true;" });
    const line = "exec node -r ./tty.cjs bin/bicluster cluster senate-109.csv --time 100";
    const child = start(under(12, line));
    const ended = finished(child);
    child.stderr.on(
      "data",
      (text) => !child.killed && /Searching… [1-9]/.test(text) && child.kill(),
    );
    expect(await ended).toMatchObject({ code: 130, stdout: expect.stringMatching(/interrupted/) });
  });

  it("the library, which cannot restart its caller, names the cause and a setting that works", async () => {
    const { sh } = terminal({
      "job.cjs": `const { read, cluster } = require(${JSON.stringify(`${DIST}/api.js`)});
        read("t.csv").then(cluster).then((result) => result.agreements, (error) => error.message).then(console.log);`,
    });
    const { stdout } = await sh(under(8, "node job.cjs"));
    expect(stdout).toMatch(/"ulimit -v" limits its address space to 8 GB/);
    const [setting] = /NODE_OPTIONS=[\w-]+/.exec(stdout);
    expect((await sh(under(8, `${setting} node job.cjs`))).stdout).toBe("6\n");
  });
});
