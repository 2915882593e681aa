import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import type { Uri } from "vscode";
import { VERBS } from "../../engine/verbs";
import { commandLine } from "../../language/command-line";
import { parseCell } from "../../language/parse";
import { findVerb } from "../../language/verb";
import { folderOf } from "../run-settings";

/** A command whose paths start beside `file`, rewritten for a notebook that is not saved yet. */
export function cellFor(command: string, file: Uri): string {
  const { commands, problems } = parseCell(command, VERBS);
  const [first] = commands;
  const verb = findVerb(VERBS, first?.verb);
  if (problems.length > 0 || commands.length !== 1 || !verb || !first.operand) return command;

  const move = (path: string): string => fromNotebook(resolve(dirname(file.fsPath), path));
  const options = Object.entries(first.options).map(([key, value]) => [
    key,
    verb.options[key].value?.isPath ? [value as string | string[]].flat().map(move) : value,
  ]);
  return commandLine(verb, move(first.operand.text), Object.fromEntries(options));
}

/** Relative where it can be, so that the notebook can be shared. Every system reads "/". */
function fromNotebook(path: string): string {
  const folder = folderOf();
  const inside = folder ? relative(folder, path) : path;
  const leaves = isAbsolute(inside) || inside.split(sep)[0] === "..";
  return (leaves ? path : inside).replaceAll(sep, "/");
}
