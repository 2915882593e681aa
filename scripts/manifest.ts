/** Keeps package.json's Explorer menu and editor selectors in step with the registry of formats. */
import { readFile, writeFile } from "node:fs/promises";
import { COMPRESSIONS } from "../src/formats/bytes/compression";
import type { Format } from "../src/formats/format";
import { FORMATS } from "../src/formats/registry";

interface Manifest {
  contributes: {
    menus: { "explorer/context": { when: string }[] };
    customEditors: { selector: { filenamePattern: string }[] }[];
  };
}

/** What tools keep in a project, under the same endings as data. */
const TOOLING = [
  String.raw`^\.`,
  String.raw`^(package(-lock)?|[jt]sconfig.*|composer|settings|launch|tasks|extensions)\.json$`,
  String.raw`^(requirements.*|readme|licen[cs]e|cmakelists|robots)\.txt$`,
  String.raw`^out\.ipynb$`,
];
const TEN_X_FOLDER = "explorerResourceIsFolder && resourceFilename =~ /10x|_bc_matri/i";

/** The text of package.json, offering the files of `formats` and no others. */
export function offering(formats: readonly Format[], manifestText: string): string {
  const endings = [...new Set(formats.flatMap((format) => format.endings))].sort();
  const packed = COMPRESSIONS.map(({ ending }) => ending);
  const names = formats.flatMap(({ fileNames = [] }) => fileNames);
  const patterns = [
    String.raw`\.(${endings.join("|")})(\.(${packed.join("|")}))?$`,
    ...names.map(
      (name) => `^${name.replaceAll(".", "\\.").replaceAll("?", ".").replaceAll("*", ".*")}$`,
    ),
  ];
  const globs = [
    `*.{${endings.join(",")}}`,
    `*.{${endings.join(",")}}.{${packed.join(",")}}`,
    ...names,
  ];

  const manifest = JSON.parse(manifestText) as Manifest;
  const { menus, customEditors } = manifest.contributes;
  const [offered, withheld] = [patterns, TOOLING].map(
    (some) => `resourceFilename =~ /${some.join("|")}/i`,
  );
  for (const item of menus["explorer/context"]) {
    item.when = `!explorerResourceIsFolder && ${offered} && !(${withheld}) || ${TEN_X_FOLDER}`;
  }
  customEditors[0].selector = globs.map((filenamePattern) => ({ filenamePattern }));
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

export async function updateManifest(): Promise<void> {
  const before = await readFile("package.json", "utf8");
  const after = offering(FORMATS, before);
  if (after !== before.replaceAll("\r\n", "\n")) await writeFile("package.json", after);
}
