/** Keeping and leaving out rows and columns, by id, by annotation or by an earlier cluster. */
import type { Axis } from "../../core/model/dataset";
import { type Job, fault } from "../job";
import { countText, quoted, quotedList } from "../message-parts";
import { type AxisName, type Draft, countMarked, markAll, narrowed } from "./draft";
import type { Membership, Preparation } from "./preparation";

const EARLIER = "earlier";
const MOST_COMMAS_IN_ID = 8;

/** The nth row with some id takes the cluster of the nth member with that id, or else "". */
export function earlierClusters(
  members: readonly Membership[],
  name: AxisName,
  ids: readonly string[],
): string[] {
  const clusters = new Map<string, string[]>();
  for (const { side, index = -1, id = ids[index], cluster } of members) {
    if (`${side}s` === name) clusters.set(id, [...(clusters.get(id) ?? []), cluster]);
  }
  return ids.map((id) => clusters.get(id)?.shift() ?? "");
}

export function withEarlier(draft: Draft, members: readonly Membership[], job: Job): Draft {
  const [rows, columns] = (["rows", "columns"] as const).map((side): Axis => {
    const axis = draft[side];
    const values = earlierClusters(members, side, axis.ids);
    if (!values.some(Boolean)) return axis;
    const others = axis.annotations.filter(({ name }) => name !== EARLIER);
    return { ...axis, annotations: [...others, { name: EARLIER, values }] };
  });
  if (rows === draft.rows && columns === draft.columns) {
    throw fault(
      job,
      "the result in --earlier has none of its ids. Give a result of the same data.",
    );
  }
  return { ...draft, rows, columns };
}

export function selected(draft: Draft, preparation: Preparation, job: Job): Draft {
  const lists = {
    rows: { keep: preparation.keepRows, omit: preparation.omitRows },
    columns: { keep: preparation.keepColumns, omit: preparation.omitColumns },
  };
  const kept = markAll(draft);
  const axes = (["rows", "columns"] as const).filter(
    (axis) => lists[axis].keep?.length || lists[axis].omit?.length,
  );
  for (const axis of axes) {
    const { keep = [], omit = [] } = lists[axis];
    const marks = kept[axis];
    if (keep.length > 0) marks.fill(0);
    for (const place of placesOf(keep, draft[axis], `--keep-${axis}`, axis, job)) marks[place] = 1;
    for (const place of placesOf(omit, draft[axis], `--omit-${axis}`, axis, job)) marks[place] = 0;
    const count = countMarked(marks);
    if (count === 0)
      throw fault(job, `no ${axis} are left. Check --keep-${axis} and --omit-${axis}.`);
    job.notices.push(
      `Kept ${countText(count)} of the ${countText(marks.length)} ${axis}, as asked.`,
    );
  }
  return axes.length > 0 ? narrowed(draft, kept, job) : draft;
}

/** Where the rows or columns stand that a list names. An item that names none is an error. */
function placesOf(
  items: readonly string[],
  axis: Axis,
  option: string,
  name: AxisName,
  job: Job,
): number[] {
  if (items.length === 0) return [];
  const byId = indexOf((at) => [axis.ids[at]], axis.ids.length);
  const byTitle = indexOf((at) => [axis.titles?.[at] ?? ""], axis.titles?.length ?? 0);
  const byName = { get: (key: string) => byId.get(key) ?? byTitle.get(key) };
  let within: { index: Index; known: string } = {
    index: byName,
    known: `The ids are ${quotedList(axis.ids)}`,
  };

  const found: number[][] = [];
  const pieces = [...items];
  for (let at = 0; at < pieces.length;) {
    const typed = pieces[at];
    const [, field, value] = /^([^=]+)=(.*)$/s.exec(typed) ?? [];
    const annotation =
      field && !within.index.get(keyOf(typed)) ? annotationNamed(field, axis) : undefined;
    if (annotation) {
      const { values } = annotation;
      // MovieLens gives a film several genres, as in "Crime|Drama".
      const index = indexOf((place) => [values[place], ...values[place].split("|")], values.length);
      within = {
        index,
        known: `The values of ${quoted(annotation.name)} are ${quotedList([...new Set(values)])}`,
      };
      pieces[at] = value;
    }
    const match = longestMatch(pieces, at, within.index);
    if (!match) {
      const annotations = axis.annotations.map((one) => one.name);
      const known =
        field && !annotation
          ? annotations.length > 0
            ? `Their annotations are ${quotedList(annotations)}`
            : "They have no annotations"
          : within.known;
      throw fault(
        job,
        `${option} names ${quoted(typed)}, which matches none of the ${name}. ${known}.`,
      );
    }
    found.push(match.places);
    at += match.length;
  }
  return found.flat();
}

interface Index {
  get(key: string): number[] | undefined;
}

function indexOf(namesAt: (place: number) => readonly string[], count: number): Index {
  const index = new Map<string, number[]>();
  for (let place = 0; place < count; place++) {
    for (const name of namesAt(place)) {
      const key = keyOf(name);
      const places = index.get(key);
      if (places) places.push(place);
      else index.set(key, [place]);
    }
  }
  return index;
}

function keyOf(name: string): string {
  return name
    .trim()
    .replace(/\s*,\s*/g, ",")
    .normalize();
}

function annotationNamed(
  wanted: string,
  { annotations }: Axis,
): Axis["annotations"][number] | undefined {
  const name = wanted.trim();
  return (
    annotations.find((one) => one.name === name) ??
    annotations.find((one) => one.name.toLowerCase() === name.toLowerCase())
  );
}

/** A command cuts its list at every comma, even in "Smith, Ann". Such pieces are joined again. */
function longestMatch(
  pieces: readonly string[],
  at: number,
  index: Index,
): { places: number[]; length: number } | undefined {
  const keys = pieces.slice(at, at + MOST_COMMAS_IN_ID + 1).map(keyOf);
  for (let length = keys.length; length > 0; length--) {
    const run = keys.slice(0, length);
    const places = index.get(run.join(","));
    if (places && (length === 1 || !run.every((key) => index.get(key)))) return { places, length };
  }
  return undefined;
}
