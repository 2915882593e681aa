import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import manifest from "../../package.json";
import { offering } from "../../scripts/manifest";
import { EXTENSION, KERNEL, LANGUAGE, RENDERER, EDITOR } from "../../src/extension/ids";
import { FORMATS } from "../../src/formats/registry";
import { REPORT_MIME } from "../../src/stored/version";

const { contributes } = manifest;
const commands = contributes.commands.map(({ command }) => command);
const settings = Object.keys(contributes.configuration.properties);

describe("package.json", () => {
  it("keeps every name that people's settings, key bindings and notebooks may hold", () => {
    expect([EXTENSION, KERNEL, LANGUAGE, RENDERER, EDITOR, ...commands, ...settings]).toEqual(
      expect.arrayContaining([
        ...[
          "bicluster.bicluster",
          "bicluster.kernel",
          "bicluster",
          "bicluster.report",
          "bicluster.tab",
        ],
        ...["bicluster.clusterMatrix", "bicluster.clusterSelection", "bicluster.newNotebook"],
        ...[
          "bicluster.openSample",
          "bicluster.restartKernel",
          "bicluster.threads",
          "bicluster.effort",
        ],
      ]),
    );
  });

  it("names things as the code does", () => {
    expect(`${manifest.publisher}.${manifest.name}`).toBe(EXTENSION);
    expect(contributes.languages).toMatchObject([{ id: LANGUAGE }]);
    expect(contributes.notebookRenderer).toMatchObject([
      { id: RENDERER, mimeTypes: [REPORT_MIME] },
    ]);
    expect(contributes.customEditors).toMatchObject([{ viewType: EDITOR, priority: "option" }]);
    expect(contributes.menus["notebook/toolbar"][0].when).toContain(`'${EXTENSION}/${KERNEL}'`);
  });

  it("is in step with the registry of formats", () => {
    expect(JSON.parse(offering(FORMATS, JSON.stringify(manifest)))).toEqual(manifest);
  });

  it("offers what is read, a new format included, and nothing else", () => {
    const toy = { ...FORMATS[0], endings: ["toy"] };
    const { contributes } = JSON.parse(offering([toy, ...FORMATS], JSON.stringify(manifest)));
    const menu = new RegExp(contributes.menus["explorer/context"][0].when.split("/")[1], "i");
    const read = ["a.toy", "A.CSV", "a.tsv.gz", "a.xlsx", "out.moreno_crime"];
    const unread = ["a.xls", "a.tar.gz", "a.csv.bak", "out.png", "a.mat"];
    expect([...read, ...unread].filter((name) => menu.test(name))).toEqual(read);
    expect(contributes.customEditors[0].selector[0].filenamePattern).toMatch(/[{,]toy[,}]/);
  });

  it("has each command and setting in the manual", () => {
    const manual = readFileSync("docs/editor.md", "utf8");
    expect([...commands, ...settings].filter((id) => !manual.includes(`\`${id}\``))).toEqual([]);
  });

  it("has scripts that need no shell", () => {
    for (const line of Object.values(manifest.scripts)) expect(line).toMatch(/^([\w./ -]|&&)+$/);
  });

  it("has a lock file with no download addresses", () => {
    expect(readFileSync("package-lock.json", "utf8")).not.toContain('"resolved"');
  });
});
