import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import type { Uri } from "vscode";
import { commandLine } from "../../language/command-line";
import type { Option } from "../../language/options";
import { parseCell } from "../../language/parse";
import { VERBS } from "../../language/verbs";
import { folderOf } from "../workspace";

/** A command whose paths start beside `file`, rewritten for a notebook that is not saved yet. */
export function cellFor(command: string, file: Uri): string {
  const { commands, problems } = parseCell(command);
  const [first] = commands;
  if (problems.length > 0 || commands.length !== 1 || !first.operand) return command;

  const move = (path: string): string => fromNotebook(resolve(dirname(file.fsPath), path));
  const known: Record<string, Option> = VERBS[first.verb].options;
  const options = Object.entries(first.options).map(([key, value]) => [
    key,
    known[key].value?.isPath ? [value as string | string[]].flat().map(move) : value,
  ]);
  return commandLine(first.verb, move(first.operand.text), Object.fromEntries(options));
}

/** Relative where it can be, so that the notebook can be shared. Every system reads "/". */
function fromNotebook(path: string): string {
  const folder = folderOf();
  const inside = folder ? relative(folder, path) : path;
  const leaves = isAbsolute(inside) || inside.split(sep)[0] === "..";
  return (leaves ? path : inside).replaceAll(sep, "/");
}
