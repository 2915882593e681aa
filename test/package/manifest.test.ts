import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import manifest from "../../package.json";
import { EXTENSION, KERNEL, LANGUAGE, RENDERER, TAB } from "../../src/extension/ids";
import { MATRIX_EXTENSIONS } from "../../src/formats/extensions";
import { REPORT_MIME } from "../../src/stored/report";

const { contributes } = manifest;
const commands = contributes.commands.map(({ command }) => command);
const settings = Object.keys(contributes.configuration.properties);

describe("package.json", () => {
  it("keeps every name that people's settings, key bindings and notebooks may hold", () => {
    expect([EXTENSION, KERNEL, LANGUAGE, RENDERER, TAB, ...commands, ...settings]).toEqual(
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
    expect(contributes.customEditors).toMatchObject([{ viewType: TAB, priority: "option" }]);
    expect(contributes.menus["notebook/toolbar"][0].when).toContain(`'${EXTENSION}/${KERNEL}'`);
  });

  it("offers the menu and the tab for every kind of file that is read", () => {
    const [, source] = /=~ \/(.*?)\/i/.exec(contributes.menus["explorer/context"][0].when);
    const names = [...MATRIX_EXTENSIONS.map((ending) => `a.${ending}`), "A.CSV", "out.konect"];
    expect(names.filter((name) => !new RegExp(source, "i").test(name))).toEqual([]);
    const opened = contributes.customEditors[0].selector[0].filenamePattern.match(/\w+/g);
    expect(opened).toEqual(expect.arrayContaining([...MATRIX_EXTENSIONS]));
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
