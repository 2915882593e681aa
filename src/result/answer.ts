/** Answers a view's queries, from the full result or from as much as a stored report holds. */
import { InputError } from "../core/errors";
import { findEntry } from "../core/model/matrix";
import { crossTable } from "./cross-table";
import type { CrossTable } from "./schema";
import { placeIn, type Details } from "./details";
import { listMembers, memberAt, searchMembers } from "./members";
import { drawPicture } from "./picture";
import type { Answer, CrossTableQuery, Entry, EntryQuery, Member, Query } from "./queries";
import type { Result } from "./result";
import type { Side } from "../core/model/sides";

export function answer(result: Result, query: Query): Answer {
  if (result.kind === "study") throw new InputError("This result holds no matrix.");
  switch (query.kind) {
    case "picture":
      return drawPicture(result, query);
    case "members":
      return listMembers(result.details(), query);
    case "search":
      return searchMembers(result.details(), query);
    case "entry":
      return describeEntry(result.details(), query);
    case "crossTable":
      return { table: compare(result.details(), query) };
  }
}

function compare(details: Details, { side, against }: CrossTableQuery): CrossTable | undefined {
  const { index, ids, cluster, annotations } = details[side];
  if (index) return undefined;
  if (typeof against === "number") return crossTable(cluster, { ...annotations[against], side });
  const labelOf = new Map(against.ids.map((id, at) => [id, against.labels[at]]));
  // Ids may repeat, so the same list is matched by place.
  const isSame = ids.length === against.ids.length && ids.every((id, at) => id === against.ids[at]);
  const values = isSame ? against.labels : ids.map((id) => labelOf.get(id) ?? "");
  return crossTable(cluster, { name: against.name, side, values });
}

function describeEntry(details: Details, query: EntryQuery): Entry {
  const memberIn = (side: Side, place: number): Member | undefined => {
    const roster = details[side];
    const slot = roster.ids.findIndex((_, at) => placeIn(roster, at, query.order) === place);
    return slot < 0 ? undefined : memberAt(details, side, slot);
  };
  const row = memberIn("rows", query.row);
  const column = memberIn("columns", query.column);
  if (!row || !column || !details.entries) return { row, column };
  const { matrix, valueText } = details.entries;
  const entry = findEntry(matrix, row.index, column.index);
  if (entry < 0) return { row, column, weight: matrix.background };
  return { row, column, weight: matrix.weights[entry], value: valueText?.(entry) };
}
