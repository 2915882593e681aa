import { unzipSync } from "fflate";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, it } from "vitest";
import { VSIX } from "../../scripts/editor/vsix";
import { scratch } from "../engine/support";
import { expectEveryFileToLoad } from "./every-file";

describe("the .vsix", () => {
  const bytes = readFileSync(VSIX);
  const files = unzipSync(bytes);
  const text = (path: string) => new TextDecoder().decode(files[`extension/${path}`]);

  it("is under 6 MB", () => {
    expect(bytes.length).toBeLessThan(6_000_000);
  });

  it("holds every file that its manifest names, and no sources", () => {
    const { main, icon, contributes } = JSON.parse(text("package.json"));
    const named = JSON.stringify([main, icon, contributes]).match(/(dist|media)\/[\w./-]+/g);
    expect(named.length).toBeGreaterThan(5);
    const paths = Object.keys(files);
    expect(paths).toEqual(expect.arrayContaining(named.map((path) => `extension/${path}`)));
    expect(paths.filter((path) => /\.ts$|node_modules|\.cache/.test(path))).toEqual([]);
  });

  it("holds every file that the engine loads", async () => {
    const { path } = scratch();
    for (const [name, contents] of Object.entries(files)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), contents);
    }
    await expectEveryFileToLoad(path("extension/dist"));
  });

  it("gives notice of what is bundled, and not of the tools that bundle it", () => {
    const notices = text("dist/THIRD-PARTY-NOTICES.txt");
    for (const name of ["preact", "ml-matrix", "@resvg/resvg-wasm", "dejavu-fonts-ttf"]) {
      expect(notices).toContain(`\n${name} `);
    }
    expect(notices).toContain("Bitstream Vera");
    expect(notices).not.toMatch(/^(esbuild|vitest|typescript) \d/m);
  });
});
