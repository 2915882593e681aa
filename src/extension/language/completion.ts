import { CompletionItem, CompletionItemKind, workspace } from "vscode";
import type { Position, TextDocument } from "vscode";
import { VERBS } from "../../engine/verbs";
import { complete, namesIn, type Suggestion } from "../../language/assist";
import { quote } from "../../language/quoting";
import { pathsBeside } from "../../node/files/paths";
import { LANGUAGE } from "../ids";
import type { Controller } from "../notebook/controller";
import { folderOf } from "../run-settings";
import { editorRange } from "./range";

const KINDS: Record<Suggestion["kind"], CompletionItemKind> = {
  verb: CompletionItemKind.Keyword,
  option: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
  name: CompletionItemKind.Variable,
};

export async function completionsAt(
  cell: TextDocument,
  position: Position,
  controller: Controller,
): Promise<CompletionItem[]> {
  const notebook = workspace.notebookDocuments.find((one) =>
    one.getCells().some(({ document }) => document === cell),
  );
  const names = (notebook?.getCells() ?? [])
    .filter(({ document }) => document !== cell && document.languageId === LANGUAGE)
    .flatMap(({ document }) => namesIn(document.getText(), VERBS))
    .concat(notebook ? controller.engineOf(notebook).names : []);
  const completion = complete(cell.getText(), cell.offsetAt(position), names, VERBS);
  const range = editorRange(cell, completion);

  const items = completion.suggestions.map((suggestion): CompletionItem => ({
    ...suggestion,
    kind: KINDS[suggestion.kind],
  }));
  const typed = cell.getText(range.with({ end: position }));
  const paths =
    completion.path === undefined
      ? []
      : await pathItems(completion.path, typed, folderOf(notebook?.uri ?? cell.uri));
  // In the table's order, which puts the commonest options first.
  return [...items, ...paths].map((item, index) => ({
    ...item,
    range,
    sortText: String(index).padStart(6, "0"),
  }));
}

/** `path` is what `typed` means, without its quotes. */
async function pathItems(path: string, typed: string, start?: string): Promise<CompletionItem[]> {
  // The editor filters by all that an item replaces, quotes and folders included.
  const typedParent = /^(.*[/\\])?["']?/.exec(typed)?.[0] ?? "";
  return (await pathsBeside(path, start)).map((entry) => {
    const isFolder = entry.name.endsWith("/");
    const kind = isFolder ? CompletionItemKind.Folder : CompletionItemKind.File;
    const item = new CompletionItem(entry.name, kind);
    item.insertText = quote(entry.path);
    item.filterText = typedParent + entry.name;
    if (isFolder) item.command = { title: "Go on", command: "editor.action.triggerSuggest" };
    return item;
  });
}
