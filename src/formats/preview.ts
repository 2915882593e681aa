/** What a person needs to check how a file is read, without waiting for all of it to be read. */
import { InputError } from "../core/errors";
import type { Axis, Dataset } from "../core/model/dataset";
import type { FieldPart, Neighbour, TablePreview } from "../core/model/file-preview";
import type { Monitor } from "../core/monitor";
import { range } from "./counting";
import { withInfo } from "./info";
import { newJob, type Job } from "./job";
import type { ReaderOptions } from "./reader-options";
import { CannotTell } from "./question";
import { readAs } from "./recognise";
import { FORMATS } from "./registry";
import type { Source } from "./source";
import { chooseFields, fieldName, findField } from "./table/fields";
import { fieldOf, type Frame } from "./table/frame";
import { chooseLayout } from "./table/layout";
import { findMatrixFrame } from "./table/find-frame";
import { findIdField } from "./table/row-ids";
import type { Table } from "./table/table";

const SHOWN = { rows: 5, fields: 40 };
/** The share of a side that a file must give titles, in words, to be proposed for it. */
const TITLED_SHARE = 0.8;

/** A file that cannot be read has nothing to show here. Running on it says why. */
function unlessUnreadable(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}

export function previewTable(
  source: Source,
  options: ReaderOptions,
  monitor: Monitor,
): Promise<TablePreview | undefined> {
  return readAs(FORMATS, source, newJob(source.name, options, monitor), async (held, _, job) =>
    "sample" in held ? describeTable(held, job) : undefined,
  ).catch(unlessUnreadable);
}

function describeTable(table: Table, job: Job): TablePreview | undefined {
  const frame = findMatrixFrame(table, job);
  if (frame.rows.length === 0) return undefined;
  const layout = chooseLayout(table, frame, job);
  const fixed = frame.known?.describing ?? range(1, table.indexFields ?? 0);
  const isText = (field: number): boolean =>
    fixed.includes(field) || frame.vocabulary.isText(fieldOf(frame, field));
  const partOf = layout === "long" ? longParts(frame, job) : wideParts(table, frame, job, isText);
  const fields = range(0, Math.min(frame.width, SHOWN.fields)).map((field) => ({
    name: fieldName(frame, field),
    heading: frame.header?.[field] || `field ${field + 1}`,
    part: partOf(field),
    isText: isText(field),
    cells: fieldOf(frame, field).slice(0, SHOWN.rows),
  }));
  return { layout, hasHeader: frame.header !== undefined, fields, width: frame.width };
}

function wideParts(
  table: Table,
  frame: Frame,
  job: Job,
  isText: (field: number) => boolean,
): (field: number) => FieldPart {
  const ids = findIdField(table, frame, job);
  const dropped = (job.options.drop ?? []).map((name) => findField(frame, "drop", name, job));
  return (field) =>
    dropped.includes(field)
      ? "describes"
      : field === ids
        ? "names"
        : isText(field)
          ? "describes"
          : "values";
}

function longParts(frame: Frame, job: Job): (field: number) => FieldPart {
  try {
    const chosen = chooseFields(frame, job);
    return (field) =>
      (["row", "column", "value"] as const).find((part) => chosen[part] === field) ?? "unused";
  } catch (error) {
    if (!(error instanceof CannotTell) || job.options.value) throw error;
    // Which field holds the values is for the person to say.
    return longParts(frame, { ...job, options: { ...job.options, value: "none" } });
  }
}

/** Those of the files that hold titles for a side that has none. `open` is called for each reading. */
export async function fittingNeighbours(
  dataset: Dataset,
  files: readonly string[],
  open: (file: string) => Source,
  monitor: Monitor,
): Promise<Neighbour[]> {
  const found: Neighbour[] = [];
  for (const file of files) {
    for (const side of ["column", "row"] as const) {
      const { ids, titles: known } = dataset[`${side}s`];
      if (known || found.at(-1)?.file === file) continue;
      const titled = async (): Promise<Axis> =>
        withInfo({ ids, annotations: [] }, side, open(file), newJob(file, {}, monitor));
      const titles =
        (await titled().catch(unlessUnreadable))?.titles?.filter((title) => /\p{L}/u.test(title)) ??
        [];
      if (titles.length >= TITLED_SHARE * ids.length)
        found.push({ file, side, example: titles[0] });
    }
  }
  return found;
}
