import { maxOf } from "../core/extremes";
import type { Annotation, Axis } from "../core/model/dataset";
import { type Job, fault } from "./job";
import type { Source } from "./source";
import { isNamed, namesIds } from "./table/field-names";
import { isWholeNumber } from "./table/id-cells";
import { rollCallFields } from "./table/roll-calls";
import { distinct, shareOf } from "./counting";
import { readTextTable } from "./text-table";
import { looksLikeNumber } from "./values/vocabulary";
import { countText, quotedList } from "./message-parts";

/** The flags that end each line of MovieLens 100K's u.item. */
const GENRES = (
  "unknown Action Adventure Animation Children's Comedy Crime Documentary Drama Fantasy " +
  "Film-Noir Horror Musical Mystery Romance Sci-Fi Thriller War Western"
).split(" ");
const FIELDS_BEFORE_GENRES = 5;

/** Adds the titles and annotations of `--row-info` or `--column-info`, matched by id. */
export async function withInfo(
  axis: Axis,
  side: "row" | "column",
  source: Source,
  job: Job,
): Promise<Axis> {
  const { header, rows } = await readTextTable(source, job.monitor, job.options.encoding);
  const lines = [header, ...rows];
  const fields = header.map((_, field) => lines.map((cells) => cells[field]));
  const rollCall = rollCallFields(header);
  const joined = rollCall
    ? [lines.map((cells) => rollCall.map((field) => cells[field]).join("-"))]
    : [];

  const wanted = new Set(axis.ids.map((id) => id.normalize()));
  const keys = findIds([...fields, ...joined], wanted);
  if (!keys) {
    const other = side === "row" ? "column" : "row";
    throw fault(
      { ...job, name: source.name },
      `no field holds the ${side} ids (${quotedList(axis.ids.slice(0, 3))}, …). Check the file, or give it to --${other}-info.`,
    );
  }
  const hasHeader = !wanted.has(keys[0].normalize()) && !isWholeNumber(keys[0]);
  const start = Number(hasHeader);
  const lineOf = new Map(keys.slice(start).map((key, line) => [key.normalize(), line]));
  const places = axis.ids.map((id) => lineOf.get(id.normalize()));
  const unmatched = axis.ids.filter((_, at) => places[at] === undefined);
  if (unmatched.length > 0) {
    job.notices.push(
      `${source.name} says nothing of ${countText(unmatched.length, side)}: ${quotedList(unmatched)}.`,
    );
  }
  if (lineOf.size < keys.length - start) {
    job.notices.push(`Some ids repeat in ${source.name}; the last line of each was used.`);
  }

  const named = fields.map((cells, field) => ({
    name: (hasHeader && cells[0]) || `field ${field + 1}`,
    values: cells.slice(start),
  }));
  const isIndex = (field: number): boolean =>
    field === 0 && hasHeader && isNamed("index", header[0]);
  const others = (hasHeader ? named : withMovieLensNames(named)).filter(
    ({ values }, field) => fields[field] !== keys && !isIndex(field) && values.some(Boolean),
  );
  const title = findTitle(others);
  const matched = ({ values }: Annotation): string[] =>
    places.map((line) => (line === undefined || values[line] === "NA" ? "" : values[line]));
  const added = others
    .filter((field) => field !== title)
    .map((field) => ({ name: field.name, values: matched(field) }));
  const titles = title
    ? matched(title).map((text, at) => text || (axis.titles?.[at] ?? ""))
    : axis.titles;
  const isReplaced = ({ name }: Annotation): boolean => added.some((field) => field.name === name);
  return {
    ids: axis.ids,
    ...(titles && { titles }),
    annotations: [...axis.annotations.filter((one) => !isReplaced(one)), ...added],
  };
}

/** The field that holds most of the ids. Counts and indexes match by chance, so names weigh in. */
function findIds(fields: readonly string[][], wanted: ReadonlySet<string>): string[] | undefined {
  const scores = fields.map((cells, field) => {
    const found = distinct(
      cells.map((cell) => cell.normalize()).filter((cell) => wanted.has(cell)),
    );
    const [name] = cells;
    const isLikely =
      !isNamed("index", name) && (field === 0 || namesIds(name) || isNamed("column", name));
    return found * (isLikely ? 2 : 1) * (1 + distinct(cells) / cells.length);
  });
  const best = maxOf(scores);
  return best > 0 ? fields[scores.indexOf(best)] : undefined;
}

/** A field named as titles are, or else the first whose values are text and nearly all differ. */
function findTitle(fields: readonly Annotation[]): Annotation | undefined {
  return (
    fields.find(({ name }) => /^title$/i.test(name)) ??
    fields.find(({ name }) => isNamed("title", name)) ??
    fields.find(
      ({ values }) =>
        distinct(values) >= 0.9 * values.length &&
        shareOf(values.slice(0, 100), looksLikeNumber) < 0.5,
    )
  );
}

/** u.item and movies.dat have no header. Other tables keep their numbered names. */
function withMovieLensNames(fields: readonly Annotation[]): readonly Annotation[] {
  const [id, second, third] = fields;
  const title = { ...second, name: "title" };
  if (fields.length === 3 && third.values.some((genres) => GENRES.includes(genres.split("|")[0]))) {
    return [id, title, { ...third, name: "genres" }];
  }
  const flags = fields.slice(FIELDS_BEFORE_GENRES);
  const areFlags = flags.every(({ values }) =>
    values.every((flag) => flag === "0" || flag === "1"),
  );
  if (flags.length !== GENRES.length || !areFlags) return fields;
  const genres = id.values.map((_, line) =>
    GENRES.filter((_, flag) => flags[flag].values[line] === "1").join("|"),
  );
  return [id, title, { ...third, name: "released" }, { name: "genres", values: genres }];
}
