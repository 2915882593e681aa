import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { Uri, workspace } from "vscode";
import { contributes } from "../../../package.json";

/** The Explorer menu's own patterns, which the build makes from the formats. The host loads none. */
const [, OFFERED, , WITHHELD] = contributes.menus["explorer/context"][0].when.split("/");
const [MATRIX, TOOLING_FILE] = [OFFERED, WITHHELD].map((pattern) => new RegExp(pattern, "i"));
const TOOLING_FOLDER = /^(\.|(node_modules|__pycache__|venv|renv|site-packages)$)/i;

const MOST_FOLDERS = 2000;
const MOST_FILES = 2000;

export function looksLikeMatrix(name: string): boolean {
  return MATRIX.test(name) && !TOOLING_FILE.test(name);
}

/** From every root, the shallowest first, so that a huge workspace loses only its deepest files. */
export async function findMatrixFiles(): Promise<Uri[]> {
  const roots = (workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === "file");
  const folders = new Set(roots.map(({ uri }) => uri.fsPath));
  const files: Uri[] = [];
  for (const folder of folders) {
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) {
        if (!TOOLING_FOLDER.test(entry.name) && folders.size < MOST_FOLDERS) folders.add(path);
      } else if (looksLikeMatrix(entry.name) && files.push(Uri.file(path)) === MOST_FILES) {
        return files;
      }
    }
  }
  return files;
}
