/** What the workspace and its settings mean for a command. */
import { dirname } from "node:path";
import { workspace, type Uri } from "vscode";
import type { RunSettings } from "../engine/calls";

/** Where the paths in a document start: beside it, or while it is unsaved in the first folder. */
export function folderOf(document?: Uri): string | undefined {
  if (document?.scheme === "file") return dirname(document.fsPath);
  const first = workspace.workspaceFolders?.[0]?.uri;
  return first?.scheme === "file" ? first.fsPath : undefined;
}

export function settingsFor(document: Uri): RunSettings {
  const settings = workspace.getConfiguration("bicluster", document);
  // The schema in package.json only warns, so a settings file can hold anything.
  const positive = (name: string): number | undefined => {
    const value = settings.get(name);
    return typeof value === "number" && value > 0 ? value : undefined;
  };
  const threads = positive("threads");
  return {
    folder: folderOf(document),
    threads: threads && Math.ceil(threads),
    effort: positive("effort"),
  };
}
