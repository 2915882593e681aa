/** Fits a result into a report of bounded size, keeping as much as there is room for. */
import { maxOf } from "../core/extremes";
import type { SignedMatrix } from "../core/model/matrix";
import type { ValueMatrix } from "../core/model/values";
import { showsOf } from "../result/picture";
import { needsValues } from "../result/tile";
import type { Entries, Roster } from "../result/details";
import { sortedSlots } from "../result/members";
import type { MatrixResult, Result } from "../result/result";
import type { Checked } from "../result/schema";
import type { Side } from "../core/model/sides";
import { clip } from "../result/wording";
import { pack } from "./pack";
import type { PackedEntries, PackedNumbers, PackedPattern, valuesSchema } from "./parts";
import type { Packed, Report } from "./report";
import { REPORT_VERSION } from "./version";

/** How many items of a packed part are tried at most, and how many characters they may take. */
interface Quota {
  readonly items: number;
  readonly characters: number;
}

/** What a report may hold of each side's members, and of the entries. */
export type Capacity = Readonly<Record<"members" | "entries", Quota>>;

const IN_NOTEBOOK: Capacity = {
  members: { items: 30_000, characters: 190_000 },
  entries: { items: 250_000, characters: 190_000 },
};
export const IN_JSON: Capacity = {
  members: { items: Infinity, characters: Infinity },
  entries: IN_NOTEBOOK.entries,
};
export const IN_PAGE: Capacity = {
  members: { items: 300_000, characters: 20_000_000 },
  entries: { items: 3_000_000, characters: 20_000_000 },
};

const SELECTED_MEMBERS = 4000;
const SELECTED_CLUSTERS = 20;
const SELECTED_ANNOTATIONS = 24;
const LONGEST_TEXT = 120;

/** A result, and its report. */
export interface Shelved {
  readonly result: Result;
  readonly report: Report;
}

/** For a notebook. A later stage of a run, as when the bound follows, keeps what was packed. */
export function storeStage(
  result: Result,
  id: string,
  earlier?: Shelved,
  onPass?: () => void,
): Shelved {
  const { result: before, report } = earlier ?? {};
  const isSame =
    result.kind !== "study" && before?.kind === "clustering" && before.details === result.details;
  return isSame && report?.kind === "clustering"
    ? { result, report: { ...report, id, summary: result.summary } }
    : { result, report: storeResult(result, id, IN_NOTEBOOK, onPass) };
}

/** `onPass` is called before each pass over the entries. */
export function storeResult(
  result: Result,
  id?: string,
  capacity = IN_NOTEBOOK,
  onPass?: () => void,
): Report {
  const common = { version: REPORT_VERSION, id } as const;
  if (result.kind === "study") return { ...common, ...result };
  const { kind, summary } = result;
  return { ...common, kind, summary, packed: packDetails(result, capacity, onPass) };
}

function packDetails(result: MatrixResult, capacity: Capacity, onPass?: () => void): Packed {
  const details = result.details();
  const { members, entries: quota } = capacity;
  const whole = (roster: Roster): string | undefined =>
    roster.ids.length > members.items ? undefined : pack(plainRoster(roster), members.characters);
  const [rows, columns] = [whole(details.rows), whole(details.columns)];
  const entries = rows && columns && details.entries ? packEntries(details.entries, quota) : {};
  const needsOverview = !entries.entries || (!entries.numbers && showsOf(result).some(needsValues));
  const selection = (side: Side): string => {
    const drawn = result.summary.strips[side].map(({ annotation }) => annotation);
    return packSelection(details[side], drawn, members.characters);
  };
  return {
    rows: rows ?? selection("rows"),
    columns: columns ?? selection("columns"),
    ...entries,
    overview: needsOverview ? pack(result.overview(onPass), Infinity) : undefined,
  };
}

/** The signs, and with them the values, each if it fits. */
function packEntries(held: Entries, { items, characters }: Quota): Partial<Packed> {
  const { matrix } = held;
  if (matrix.weights.length > items) return {};
  const weights = Array.from(matrix.weights, rounded);
  const entries = pack({ ...plainPattern(matrix), weights } satisfies PackedEntries, characters);
  if (!entries) return {};
  const [values, numbers] = [plainValues(held), plainNumbers(held, items)].map(
    (part) => part && pack(part, characters),
  );
  return { entries, values, numbers };
}

/** Six figures are more than any picture or table shows. */
function rounded(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(6));
}

function plainRoster(roster: Roster, slots?: readonly number[]): Roster {
  const chosen = <Item>(list: ArrayLike<Item>): Item[] =>
    slots?.map((slot) => list[slot]) ?? Array.from(list);
  const numbers = (list: ArrayLike<number>): number[] => chosen(list).map(rounded);
  const texts = (list: readonly string[]): readonly string[] =>
    slots?.map((slot) => clip(list[slot] ?? "", LONGEST_TEXT)) ?? list;
  return {
    ids: texts(roster.ids),
    titles: roster.titles && texts(roster.titles),
    annotations: roster.annotations.map(({ name, values }) => ({ name, values: texts(values) })),
    measures: roster.measures?.map((measure) => ({ ...measure, values: chosen(measure.values) })),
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
function packSelection(whole: Roster, drawn: readonly number[], characters: number): string {
  const annotations = whole.annotations
    .slice(
      0,
      maxOf(
        drawn.map((place) => place + 1),
        SELECTED_ANNOTATIONS,
      ),
    )
    .map(({ name, values }) => ({ name: clip(name, LONGEST_TEXT), values }));
  const roster = { ...whole, annotations };
  const inOrder = sortedSlots(roster, { sort: "position", descending: false });
  const highlighted = roster.dissents
    ? sortedSlots(roster, { sort: "typical", descending: false })
    : sortedSlots(roster, { sort: "distinctness", descending: true });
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
    const packed = pack(plainRoster(roster, slots), size > 0 ? characters : Infinity);
    if (packed) return packed;
  }
}

function plainPattern({ rows, rowStart, columnIndex }: SignedMatrix | ValueMatrix): PackedPattern {
  const rowLengths = Array.from({ length: rows }, (_, row) => rowStart[row + 1] - rowStart[row]);
  const gaps: number[] = [];
  for (let row = 0; row < rows; row++) {
    for (let entry = rowStart[row], previous = -1; entry < rowStart[row + 1]; entry++) {
      gaps.push(columnIndex[entry] - previous - 1);
      previous = columnIndex[entry];
    }
  }
  return { rowLengths, gaps };
}

function plainNumbers(
  { matrix, values, valueNames }: Entries,
  most: number,
): PackedNumbers | undefined {
  const held = values?.();
  if (!held || held.values.length > most) return undefined;
  const isShared = held.columnIndex === matrix.columnIndex && held.rowStart === matrix.rowStart;
  return {
    pattern: isShared ? undefined : plainPattern(held),
    values: Array.from(held.values, rounded),
    unlisted: held.unlisted,
    names: valueNames,
  };
}

function plainValues({ matrix, valueText }: Entries): Checked<typeof valuesSchema> | undefined {
  if (!valueText) return undefined;
  const codeOf = new Map<string, number>();
  const codes = Array.from(matrix.weights, (_, entry) => {
    const text = valueText(entry);
    if (!codeOf.has(text)) codeOf.set(text, codeOf.size);
    return codeOf.get(text) ?? 0;
  });
  return { texts: [...codeOf.keys()], codes };
}
