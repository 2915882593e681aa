/** What a result knows of each row, column and entry. */
import { InputError } from "../core/errors";
import type { Clustering } from "../core/model/clustering";
import type { Axis, Dataset } from "../core/model/dataset";
import type { Margins, Measure } from "../core/model/margins";
import { countDissents, type EntryCounts, type SignCounts } from "./counts";
import type { Order, Tile } from "./queries";
import type { Side } from "../core/model/sides";

/** Every member's id and cluster, in the file's order. */
export interface Census {
  readonly ids: readonly string[];
  readonly cluster: ArrayLike<number>;
}

/** The members of one side in the file's order: all of them, or those that a report had room for. */
export interface Roster extends Axis, Census, SignCounts {
  /** Each one's place in the file. Absent when all are here. */
  readonly index?: ArrayLike<number>;
  /** Each one's place in cluster order. */
  readonly position: ArrayLike<number>;
  readonly margin: ArrayLike<number>;
  /** For clustered rows: the entries that go against most of the cluster. */
  readonly dissents?: ArrayLike<number>;
  readonly measures?: readonly Measure[];
}

/** A report may have room for the signs and not for the values. */
export type Entries = Pick<Dataset, "matrix" | "valueText" | "valueNames"> &
  Partial<Pick<Dataset, "values">>;

/** A coarse picture of the whole matrix, in one `Order` and for one `Show`. */
export interface OverviewTile {
  readonly order: string;
  readonly show: string;
  readonly tile: Tile;
}

export interface Details extends Readonly<Record<Side, Roster>> {
  /** Only beside whole rosters. */
  readonly entries?: Entries;
  /** Beside rosters that are only a selection, where a result JSON has listed the rest. */
  readonly census?: Readonly<Record<Side, Census>>;
}

/** What is known of the members once they are clustered. */
export interface Standing {
  readonly margins: Margins;
  readonly measures?: Partial<Record<Side, readonly Measure[]>>;
}

/** Without `standing`, the members stay in the file's order. */
export function detailsOf(
  dataset: Dataset,
  clustering: Clustering,
  counts: EntryCounts,
  standing?: Standing,
): Details {
  const { matrix, valueText, values, valueNames } = dataset;
  const roster = (side: Side, cluster: Int32Array): Roster => {
    const margin = standing?.margins[side] ?? new Float64Array(cluster.length);
    const position = standing
      ? placeByCluster(cluster, margin, counts[side])
      : cluster.map((_, index) => index);
    const measures = standing?.measures?.[side];
    return { ...dataset[side], ...counts[side], cluster, margin, position, measures };
  };
  return {
    rows: {
      ...roster("rows", clustering.rowClusters),
      dissents: standing && countDissents(matrix, clustering),
    },
    columns: roster("columns", clustering.columnClusters),
    entries: { matrix, valueText, values, valueNames },
  };
}

export function censusOf(details: Details, side: Side): Census {
  const census = details[side].index ? details.census?.[side] : details[side];
  if (census) return census;
  throw new InputError(
    "This saved result lists only some of its rows and columns. Run its command again to export them all.",
  );
}

/** Cluster by cluster with the unmatched last, and within each the firmest first. */
function placeByCluster(cluster: Int32Array, margin: Float64Array, counts: SignCounts): Int32Array {
  const rank = (member: number): number => cluster[member] || cluster.length + 1;
  const entries = cluster.map((_, member) => entryCount(counts, member));
  const distinct = margin.map((_, member) => distinctness(counts, member));
  const order = [...cluster.keys()].sort(
    (a, b) =>
      rank(a) - rank(b) ||
      margin[b] - margin[a] ||
      distinct[b] - distinct[a] ||
      entries[b] - entries[a],
  );
  const position = new Int32Array(cluster.length);
  order.forEach((member, place) => (position[member] = place));
  return position;
}

export function entryCount(counts: SignCounts, slot: number): number {
  const { insidePositive, insideNegative, outsidePositive, outsideNegative } = counts;
  return (
    insidePositive[slot] + insideNegative[slot] + outsidePositive[slot] + outsideNegative[slot]
  );
}

/** By how many standard errors the share of + inside the cluster exceeds the share outside. */
export function distinctness(counts: SignCounts, slot: number): number {
  const [plusInside, plusOutside] = [counts.insidePositive[slot], counts.outsidePositive[slot]];
  const inside = plusInside + counts.insideNegative[slot];
  const outside = plusOutside + counts.outsideNegative[slot];
  const pooled = (plusInside + plusOutside) / (inside + outside);
  const error = Math.sqrt(pooled * (1 - pooled) * (1 / inside + 1 / outside));
  return (plusInside / inside - plusOutside / outside) / error || 0;
}

/** Where the roster's member stands in a picture. */
export function placeIn(roster: Roster, slot: number, order: Order): number {
  return order === "clusters" ? roster.position[slot] : (roster.index?.[slot] ?? slot);
}

export function nameOf(roster: Roster, slot: number): string {
  return roster.titles?.[slot] || roster.ids[slot];
}
