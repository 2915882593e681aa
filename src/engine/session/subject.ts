/** From a command's SOURCE to a matrix. */
import type { Dataset } from "../../core/model/dataset";
import { InputError } from "../../core/errors";
import { sourceFromText, type Folder, type Source } from "../../formats/source";
import { locate } from "../../node/files/paths";
import { openFile, openPath, standardInput, type Reader } from "../../node/files/sources";
import { READING } from "../../formats/reader-options";
import { PREPARING, type Membership } from "../../formats/prepare/preparation";
import { flagOf, pick, type Option, type Values } from "../../language/option";
import type { Command } from "../../language/syntax";
import type { DESCRIBING } from "../output-options";
import type { Context, Origin, ReadingOptions, Subject } from "./context";
import { membershipsIn, membershipsInFile } from "./memberships";
import { requireFileOrName } from "./unknown-name";

/** What the latest table pasted with no name is called, so that a later cell can go on with it. */
export const PASTED = "pasted";

export async function subjectOf(command: Command, context: Context): Promise<Subject> {
  const subject = await matrixOf(command, context);
  const { against } = command.options as Values<typeof DESCRIBING>;
  // Found now, so that a slip in a name does not cost a search.
  const known = against && (await import("./against")).knownFrom(against, subject.dataset, context);
  return { ...subject, known: await known };
}

/** Reading options on a name read its source again, with those options added. */
async function matrixOf(command: Command, context: Context): Promise<Subject> {
  const reading = pick(command.options, READING) as ReadingOptions;
  if (command.pasted !== undefined) {
    const name = command.name ?? PASTED;
    return read({ kind: "pasted", name, text: command.pasted, reading }, context);
  }
  const operand = command.operand?.text ?? "";
  const named = context.names.get(operand);
  if (!named) return read(originOf(operand, reading, context), context);
  if (!named.subject) throw new InputError(`${operand} holds no matrix. Give a file or a matrix.`);

  const keys = Object.keys(reading);
  if (keys.length === 0) return named.subject;
  const origin = {
    ...named.subject.origin,
    reading: { ...named.subject.origin.reading, ...reading },
  };
  if (origin.kind !== "generated") return read(origin, context);

  const key = keys.find((one) => !(one in PREPARING));
  if (key)
    throw new InputError(`${flagOf(key)} is for reading files, and ${operand} was generated.`);
  const { prepareDataset } = await import("../../formats/prepare/prepare");
  const preparation = { ...origin.reading, earlier: await earlierOf(origin.reading, context) };
  const dataset = prepareDataset(named.subject.dataset, preparation, context.monitor);
  return { ...named.subject, dataset, origin };
}

/** `members` stand in for the file of `--earlier`, where that is a cell's name. */
export async function readSource(
  source: Source | Folder,
  { earlier: path, ...options }: ReadingOptions,
  folder: string | undefined,
  reader: Reader,
  members?: readonly Membership[],
): Promise<Dataset> {
  const entries = Object.entries(options).map(([key, value]) => {
    const { value: kind }: Option = READING[key as keyof ReadingOptions];
    return [key, kind?.isPath ? openFile(locate(value as string, folder), reader) : value];
  });
  const earlier = members ?? (path && (await membershipsInFile(path, folder, reader)).members);
  const { readDataset } = await import("../../formats/read");
  return readDataset(source, { ...Object.fromEntries(entries), earlier }, reader.monitor);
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
  const earlier = await earlierOf(origin.reading, context);
  const dataset = await readSource(
    source,
    origin.reading,
    context.settings.folder,
    context,
    earlier,
  );
  return { dataset, origin, files: [...context.opened], seconds: (Date.now() - began) / 1000 };
}

async function earlierOf(
  { earlier }: ReadingOptions,
  context: Context,
): Promise<readonly Membership[] | undefined> {
  return earlier === undefined ? undefined : (await membershipsIn(earlier, context)).members;
}

function sourceOf(origin: Readable, context: Context): Source | Folder {
  if (origin.kind === "pasted") return sourceFromText("pasted table", origin.text);
  if (origin.kind === "stdin") return standardInput(context);
  return openPath(locate(origin.path, context.settings.folder), context);
}
