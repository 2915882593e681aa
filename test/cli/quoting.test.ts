import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { forWindows } from "../../src/cli/for-windows";
import { VERBS } from "../../src/engine/verbs";
import { typed } from "../../src/formats/message-parts";
import { parseCell } from "../../src/language/parse";
import { terminal } from "./support";

const awkward = fc.string({
  unit: fc.constantFrom(..."ab -'\"\\$`#;&|*?~=!(){}<>%@,é“’"),
  minLength: 1,
});

describe("an option that a notice suggests", () => {
  it.each(["$(touch ran)", "`touch ran`", "it's; touch ran", `--${"long ".repeat(20)}name`])(
    "works, and runs nothing, when pasted into a shell: %s",
    async (name) => {
      const table = `user,item,rating,${name}\na,x,1,5\na,y,5,1\nb,x,5,2\nb,y,1,4\nc,x,2,2\n`;
      const { sh, path } = terminal({ "r.csv": table });
      const option = typed("value", name);
      const { code, stdout } = await sh(`bicluster load r.csv ${option} --json`);
      expect([code, existsSync(path("ran"))]).toEqual([0, false]);
      expect(parseCell(JSON.parse(stdout).command, VERBS).commands[0].options.value).toBe(name);
    },
  );

  it("gives a cell back any text", () => {
    const property = fc.property(awkward, (sheet) => {
      const { commands, problems } = parseCell(`load t ${typed("sheet", sheet)}`, VERBS);
      expect([commands[0].options, problems]).toEqual([{ sheet }, []]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("on Windows", () => {
  it.each([
    ["add --sheet 'Q & A'.", 'add --sheet "Q & A".'],
    ["add --sheet '$(calc)'.", 'add --sheet "`$(calc)".'],
    [`cluster 'my "best".csv' --k 3`, 'cluster "my ""best"".csv" --k 3'],
    [
      `--value "it's" or --drop a,b, or --ids no, so`,
      `--value "it's" or --drop "a,b", or --ids no, so`,
    ],
    [`For another ("--a '"), add --sheet '&x'.`, `For another ("--a '"), add --sheet "&x".`],
    ["the paper's method isn't used", "the paper's method isn't used"],
  ])("requotes %s", (text, shown) => {
    expect(forWindows(text, VERBS)).toBe(shown);
  });

  it("gives PowerShell back any text", ({ skip }) => {
    if (spawnSync("pwsh", ["-Version"]).status !== 0) skip("PowerShell is not installed.");
    const names = fc.sample(awkward, { seed: 2, numRuns: 500 });
    const options = names.map((name) => forWindows(typed("sheet", name), VERBS));
    const script = `function show { $args -join '=' }\n${options.map((one) => `show ${one}`).join("\n")}`;
    const { write, path } = terminal();
    write("show.ps1", script);
    const printed = execFileSync("pwsh", ["-NoProfile", "-File", path("show.ps1")]).toString();
    expect(printed.split(/\r?\n/).slice(0, -1)).toEqual(names.map((name) => `--sheet=${name}`));
  });
});
