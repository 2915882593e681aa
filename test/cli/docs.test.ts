/**
 * Runs each page's examples from top to bottom, in one copy of the samples. A fenced block runs by
 * its language: `bicluster` as a cell; `sh` for its lines that call `bicluster`; `js` if it imports
 * the package. After the language, `file=NAME` writes the block to that file, and `norun` skips it.
 */
import { build } from "esbuild";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { outputOf } from "../../scripts/debian";
import { referencePage } from "../../scripts/reference";
import { Engine } from "../../src/engine/engine";
import { DIST } from "../support/pool";
import { terminal } from "./support";

const PAGES = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith(".md") && existsSync(page),
);
const CALLS_BICLUSTER = /^(.*\| *(parallel )?)?bicluster /;

function blocksOf(page: string) {
  const blocks = readFileSync(page, "utf8").matchAll(/^```(\w+)(.*)\n([^]*?)^```/gm);
  return [...blocks]
    .filter(([, , flags]) => !flags.includes("norun"))
    .map(([, language, flags, body]) => ({ language, body, file: /file=(\S+)/.exec(flags)?.[1] }));
}

/** Where GNU parallel is missing, xargs runs the same jobs, one at a time. */
const PARALLEL = outputOf("parallel", "--version")?.includes("GNU") ? "parallel" : "xargs -I{}";

async function runPage(page: string) {
  const place = terminal();
  const { folder, path, sh, write } = place;
  cpSync("samples", path("samples"), { recursive: true });
  mkdirSync(path("node_modules"));
  symlinkSync(resolve("."), path("node_modules/bicluster"));
  const engine = new Engine(DIST);
  onTestFinished(() => engine.dispose());
  const expectToWork = async (line: string) => {
    const { code, stderr } = await sh(line.replace("| parallel ", `| ${PARALLEL} `));
    expect(code, `${line}\n${stderr}`).toBe(0);
  };

  for (const { language, body, file } of blocksOf(page)) {
    if (file) {
      mkdirSync(dirname(path(file)), { recursive: true });
      write(file, body);
    } else if (language === "bicluster") {
      await expect(engine.run(body, { folder, previews: false }), body).resolves.toBeDefined();
    } else if (language === "js" && body.includes('"bicluster"')) {
      write("example.mjs", body);
      await expectToWork("node example.mjs");
    } else if (language === "sh") {
      const lines = body.replaceAll("\\\n", "").split("\n");
      for (const line of lines.filter((one) => CALLS_BICLUSTER.test(one))) await expectToWork(line);
    }
  }
  return place;
}

const GUIDE = "docs/using.md";

it.each(PAGES.filter((page) => page !== GUIDE))("the examples in %s work", runPage);

it(`the examples in ${GUIDE} work, and fusing is never below its best part`, async () => {
  const { read } = await runPage(GUIDE);
  const score = (name) => JSON.parse(read(`${name}.json`)).clustering.agreements;
  const parts = [1, 2, 3, 4].map((seed) => score(`part-${seed}`));
  expect(score("fused")).toBeGreaterThanOrEqual(Math.max(...parts));
});

it("the format in docs/architecture.md builds where that page puts it", async () => {
  const [{ body }] = blocksOf("docs/architecture.md").filter(({ language }) => language === "ts");
  const { metafile } = await build({
    stdin: { contents: body, loader: "ts", resolveDir: "src/formats/readers" },
    bundle: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  expect(Object.values(metafile.outputs)[0].exports).toEqual(["pairs"]);
});

it("the command reference is current: npx tsx scripts/reference.ts", () => {
  expect(readFileSync("docs/commands.md", "utf8")).toBe(referencePage());
});
