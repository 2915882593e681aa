/** Notices of pairs and ids that come twice, or nearly so. */
import type { Axis } from "../core/model/dataset";
import type { Repeats } from "./coded-matrix";
import type { RawMatrix } from "./entries";
import { type Job, inPieces } from "./job";
import { countText, quoted, quotedList } from "./message-parts";
import { normalised } from "./values/vocabulary";

/** More ids than this were made by a program, in which case and punctuation may well matter. */
const MOST_TYPED_IDS = 20_000;

export function noteRepeats(raw: RawMatrix, { count, row, column }: Repeats, job: Job): void {
  if (count > 0) {
    const pair = `${quoted(raw.rows.ids[row])} and ${quoted(raw.columns.ids[column])}`;
    const outcome = raw.addsRepeats
      ? "Their values were added up, as in SciPy."
      : "The last of each counts.";
    job.notices.push(
      `${countText(count, "entry repeats", "entries repeat")} an earlier pair, such as ${pair}. ${outcome}`,
    );
  }
  for (const side of ["row", "column"] as const) {
    if (raw.layout === "long" && raw.convention !== "10x") {
      noteLookAlikes(raw[`${side}s`], side, job);
      continue;
    }
    const ids = repeatedIds(raw[`${side}s`], job);
    if (ids.length > 0)
      job.notices.push(
        `Some ${side} ids repeat (${quotedList(ids)}). They stay separate ${side}s.`,
      );
  }
}

function repeatedIds({ ids }: Axis, job: Job): string[] {
  const seen = new Set<string>();
  const repeated = new Set<string>();
  inPieces(job, "Checking ids", ids.length, (from, to) => {
    for (const id of ids.slice(from, to)) (seen.has(id) ? repeated : seen).add(id);
  });
  return [...repeated];
}

/** In a long table an id is typed again on every line, and one slip makes two of it. */
function noteLookAlikes({ ids }: Axis, side: "row" | "column", job: Job): void {
  if (ids.length > MOST_TYPED_IDS) return;
  const firstOf = new Map<string, string>();
  const pairs: string[] = [];
  for (const id of ids) {
    if (/^\d+$/.test(id)) continue;
    const key = normalised(id)
      .replace(/[.,;\0]+$/, "")
      .trim();
    const first = firstOf.get(key);
    if (first === undefined) firstOf.set(key, id);
    else pairs.push(`${quoted(first)} and ${quoted(id)}`);
  }
  if (pairs.length === 0) return;
  const more = pairs.length > 1 ? `, as do ${countText(pairs.length - 1, "more pair")}` : "";
  job.notices.push(
    `The ${side} ids ${pairs[0]} look alike${more}. They stay separate ${side}s: to join them, spell them the same.`,
  );
}
