import { basename, dirname } from "node:path";
import { QuickPickItemKind, Uri, window, workspace, type QuickPickItem } from "vscode";
import type { TabVerb } from "../../result/steps";
import type { Tabs } from "../tab/tabs";
import { findMatrixFiles, looksLikeMatrix } from "./matrix-files";

interface FileItem extends QuickPickItem {
  readonly uri?: Uri;
}

const BROWSE: FileItem = { label: "$(folder-opened) Another file…", alwaysShow: true };

/** Gives a command. The Explorer passes it the file that was clicked, and all that are selected. */
export function openInTab(
  tabs: Tabs,
  verb: TabVerb,
): (clicked?: unknown, selected?: unknown) => Promise<void> {
  return async (clicked, selected) => {
    const passed: unknown[] = Array.isArray(selected) && selected.length > 0 ? selected : [clicked];
    const given = passed.filter((one) => one instanceof Uri);
    for (const file of given.length > 0 ? given : await chooseFiles()) await tabs.open(file, verb);
  };
}

async function chooseFiles(): Promise<readonly Uri[]> {
  const choice = await window.showQuickPick(offers(), {
    placeHolder: "Choose a table",
    matchOnDescription: true,
  });
  if (choice !== BROWSE) return choice?.uri ? [choice.uri] : [];
  return (await window.showOpenDialog({ title: "Choose a table" })) ?? [];
}

/** The file being looked at comes first. */
async function offers(): Promise<FileItem[]> {
  const active = window.activeTextEditor?.document.uri;
  const first =
    active?.scheme === "file" && looksLikeMatrix(basename(active.fsPath)) ? [active] : [];
  const others = (await findMatrixFiles()).filter(({ fsPath }) => fsPath !== first[0]?.fsPath);
  return [
    ...[...first, ...others].map(describe),
    { label: "", kind: QuickPickItemKind.Separator },
    BROWSE,
  ];
}

function describe(uri: Uri): FileItem {
  const folder = dirname(workspace.asRelativePath(uri));
  return { uri, label: basename(uri.fsPath), description: folder === "." ? undefined : folder };
}
