/** From a command's SOURCE to a matrix. */
import type { Dataset } from "../../core/model/dataset";
import { InputError } from "../../core/errors";
import { sourceFromText, type Folder, type Source } from "../../formats/source";
import { exists, locate } from "../../node/files/paths";
import { openFile, openPath, standardInput, type Reader } from "../../node/files/sources";
import { READING } from "../../formats/options";
import { flagOf, pick, type Option } from "../../language/option";
import { didYouMean } from "../../language/did-you-mean";
import type { Command } from "../../language/syntax";
import { isName } from "../../language/words";
import type { Context, Origin, ReadingOptions, Subject } from "./context";

/** What the latest table pasted with no name is called, so that a later cell can go on with it. */
export const PASTED = "pasted";

/** Reading options on a name read its source again, with those options added. */
export async function subjectOf(command: Command, context: Context): Promise<Subject> {
  const reading = pick(command.options, READING) as ReadingOptions;
  if (command.pasted !== undefined) {
    const name = command.name ?? PASTED;
    return read({ kind: "pasted", name, text: command.pasted, reading }, context);
  }
  const operand = command.operand?.text ?? "";
  const named = context.names.get(operand);
  if (!named) return read(originOf(operand, reading, context), context);
  if (!named.subject) throw new InputError(`${operand} holds no matrix. Give a file or a matrix.`);

  const [key] = Object.keys(reading);
  const { origin } = named.subject;
  if (key === undefined) return named.subject;
  if (origin.kind === "generated") {
    throw new InputError(`${flagOf(key)} is for reading files, and ${operand} was generated.`);
  }
  return read({ ...origin, reading: { ...origin.reading, ...reading } }, context);
}

export function unknownName(name: string, { names }: Pick<Context, "names">): InputError {
  const advice = didYouMean(name, [...names.keys()]) || " Run the cell that defines it first.";
  return new InputError(`Nothing is named ${name}.${advice}`);
}

/** In a cell, a bare word that is no file was most likely meant as a name. */
export function requireFileOrName(word: string, context: Context): void {
  if (context.place === "terminal" || !isName(word)) return;
  const { folder } = context.settings;
  if (folder === undefined || !exists(locate(word, folder))) {
    throw unknownName(word, context);
  }
}

export async function readMatrix(
  source: Source | Folder,
  options: ReadingOptions,
  folder: string | undefined,
  reader: Reader,
): Promise<Dataset> {
  const entries = Object.entries(options).map(([key, value]) => {
    const { value: kind }: Option = READING[key as keyof ReadingOptions];
    return [key, kind?.isPath ? openFile(locate(value as string, folder), reader) : value];
  });
  const { readDataset } = await import("../../formats/read");
  return readDataset(source, Object.fromEntries(entries), reader.monitor);
}

type Readable = Exclude<Origin, { kind: "generated" }>;

function originOf(operand: string, reading: ReadingOptions, context: Context): Readable {
  requireFileOrName(operand, context);
  if (operand !== "-") return { kind: "path", path: operand, reading };
  if (context.place === "terminal") return { kind: "stdin", reading };
  throw new InputError("A cell has no standard input. Name a file, or paste the table.");
}

async function read(origin: Readable, context: Context): Promise<Subject> {
  const began = Date.now();
  context.monitor.progress("Reading");
  const source = sourceOf(origin, context);
  const dataset = await readMatrix(source, origin.reading, context.settings.folder, context);
  return { dataset, origin, files: [...context.opened], seconds: (Date.now() - began) / 1000 };
}

function sourceOf(origin: Readable, context: Context): Source | Folder {
  if (origin.kind === "pasted") return sourceFromText("pasted table", origin.text);
  if (origin.kind === "stdin") return standardInput(context);
  return openPath(locate(origin.path, context.settings.folder), context);
}
