/** Fits a result into a report of bounded size, keeping as much as there is room for. */
import type { SignedMatrix } from "../core/model/matrix";
import type { Details, Entries, Roster } from "../result/details";
import { sortedSlots } from "../result/members";
import { overviewOf } from "../result/overview";
import { pack, type PackedEntries, type PackedValues } from "./pack";
import { REPORT_VERSION, type Packed, type Report } from "./report";
import type { MatrixResult, Result } from "../result/result";
import { clip } from "../result/wording";

export interface Room {
  /** The most characters for each packed part. */
  readonly characters: number;
  /** Beyond these, a whole side or the whole matrix is not even tried. */
  readonly members: number;
  readonly entries: number;
}

export const NOTEBOOK_ROOM: Room = { characters: 190_000, members: 30_000, entries: 250_000 };
export const PAGE_ROOM: Room = { characters: 20_000_000, members: 300_000, entries: 3_000_000 };

const SELECTED_MEMBERS = 4000;
const SELECTED_CLUSTERS = 20;
const SELECTED_ANNOTATIONS = 24;
const LONGEST_TEXT = 120;

const known = new WeakMap<Details, Packed>();

export function storeResult(
  result: Result,
  id?: string,
  room = NOTEBOOK_ROOM,
  onPass?: () => void,
): Report {
  const version = REPORT_VERSION;
  if (result.kind === "study") return { version, id, kind: "study", study: result.study };
  const details = result.details();
  const isUsual = room === NOTEBOOK_ROOM;
  const packed = (isUsual && known.get(details)) || packDetails(result, room, onPass);
  if (isUsual) known.set(details, packed);
  return { version, id, kind: result.kind, summary: result.summary, packed };
}

function packDetails(result: MatrixResult, room: Room, onPass?: () => void): Packed {
  const details = result.details();
  const whole = (roster: Roster): string | undefined =>
    roster.ids.length > room.members ? undefined : pack(plainRoster(roster), room.characters);
  const [rows, columns] = [whole(details.rows), whole(details.columns)];
  if (rows && columns && details.entries && details.entries.matrix.weights.length <= room.entries) {
    const entries = pack(plainEntries(details.entries.matrix), room.characters);
    const values = entries && plainValues(details.entries);
    if (entries) return { rows, columns, entries, values: values && pack(values, room.characters) };
  }
  const { strips } = result.summary;
  const drawn = (side: "rows" | "columns"): number[] => strips[side].map((one) => one.annotation);
  return {
    rows: rows ?? packSelection(details.rows, drawn("rows"), room),
    columns: columns ?? packSelection(details.columns, drawn("columns"), room),
    overview: pack(overviewOf(result, onPass), Infinity),
  };
}

/** Six figures are more than any picture or table shows. */
function rounded(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(6));
}

function plainRoster(roster: Roster, slots?: readonly number[]): Roster<number[]> {
  const numbers = (list: ArrayLike<number>): number[] =>
    (slots?.map((slot) => list[slot]) ?? Array.from(list)).map(rounded);
  const texts = (list: readonly string[]): readonly string[] =>
    slots?.map((slot) => clip(list[slot] ?? "", LONGEST_TEXT)) ?? list;
  return {
    ids: texts(roster.ids),
    titles: roster.titles && texts(roster.titles),
    annotations: roster.annotations.map(({ name, values }) => ({ name, values: texts(values) })),
    index: roster.index ? numbers(roster.index) : slots && [...slots],
    position: numbers(roster.position),
    cluster: numbers(roster.cluster),
    margin: numbers(roster.margin),
    dissents: roster.dissents && numbers(roster.dissents),
    insidePositive: numbers(roster.insidePositive),
    insideNegative: numbers(roster.insideNegative),
    outsidePositive: numbers(roster.outsidePositive),
    outsideNegative: numbers(roster.outsideNegative),
  };
}

/** The firmest and the highlighted members of the largest clusters, and an even spread of all. */
function packSelection(whole: Roster, drawn: readonly number[], room: Room): string {
  const annotations = whole.annotations
    .slice(0, Math.max(SELECTED_ANNOTATIONS, ...drawn.map((place) => place + 1)))
    .map(({ name, values }) => ({ name: clip(name, LONGEST_TEXT), values }));
  const roster = { ...whole, annotations };
  const inOrder = sortedSlots(roster, { sort: "position", descending: false });
  const highlighted = roster.dissents
    ? sortedSlots(roster, { sort: "typical", descending: false })
    : sortedSlots(roster, { sort: "contrast", descending: true });
  for (let size = SELECTED_MEMBERS; ; size = Math.floor(size / 2)) {
    const stride = Math.ceil(inOrder.length / (size / 2));
    const chosen = new Set(inOrder.filter((_, place) => size > 0 && place % stride === 0));
    for (const list of [inOrder, highlighted]) {
      const left = new Array<number>(SELECTED_CLUSTERS + 1).fill(size / 4 / SELECTED_CLUSTERS);
      for (const slot of list) {
        const cluster = roster.cluster[slot];
        if (cluster <= SELECTED_CLUSTERS && left[cluster]-- > 0) chosen.add(slot);
      }
    }
    const slots = [...chosen].sort((a, b) => a - b);
    const packed = pack(plainRoster(roster, slots), size > 0 ? room.characters : Infinity);
    if (packed) return packed;
  }
}

function plainEntries({ rows, rowStart, columnIndex, weights }: SignedMatrix): PackedEntries {
  const rowLengths = Array.from({ length: rows }, (_, row) => rowStart[row + 1] - rowStart[row]);
  const gaps: number[] = [];
  for (let row = 0; row < rows; row++) {
    for (let entry = rowStart[row], previous = -1; entry < rowStart[row + 1]; entry++) {
      gaps.push(columnIndex[entry] - previous - 1);
      previous = columnIndex[entry];
    }
  }
  return { rowLengths, gaps, weights: Array.from(weights, rounded) };
}

function plainValues({ matrix, valueText }: Entries): PackedValues | undefined {
  if (!valueText) return undefined;
  const codeOf = new Map<string, number>();
  const codes = Array.from(matrix.weights, (_, entry) => {
    const text = valueText(entry);
    if (!codeOf.has(text)) codeOf.set(text, codeOf.size);
    return codeOf.get(text) ?? 0;
  });
  return { texts: [...codeOf.keys()], codes };
}
