/** What a result knows of each row, column and entry. */
import type { Clustering } from "../core/model/clustering";
import type { Axis, Dataset } from "../core/model/dataset";
import { margins } from "../core/model/margins";
import { UNWATCHED } from "../core/monitor";
import { tally, type Counts } from "./counts";
import { countDissents } from "./dissent";
import type { Order, Show, Tile } from "./queries";
import type { Run } from "./result";
import type { Side } from "./schema";

/** The members of one side in the file's order: all of them, or those that a report had room for. */
export interface Roster<List = ArrayLike<number>> extends Axis, Counts<List> {
  /** Absent when all are here. */
  readonly index?: List;
  readonly position: List;
  readonly cluster: List;
  readonly margin: List;
  /** For clustered rows: the entries that go against most of the cluster. */
  readonly dissents?: List;
}

export type Entries = Pick<Dataset, "matrix" | "valueText">;

export interface OverviewTile {
  readonly order: Order;
  readonly show: Show;
  readonly tile: Tile;
}

export interface Details extends Readonly<Record<Side, Roster>> {
  /** Only beside whole rosters. */
  readonly entries?: Entries;
  /** What stands in for the entries when they are absent. */
  readonly overview?: readonly OverviewTile[];
}

const known = new WeakMap<object, { dataset: Dataset; k?: number; details: Details }>();

export function detailsOf({ dataset, solution, k }: Run): Details {
  const key = solution?.clustering ?? dataset;
  const earlier = known.get(key);
  const isSame = earlier?.dataset === dataset && earlier.k === k;
  const details = isSame ? earlier.details : arrange(dataset, solution?.clustering, k);
  known.set(key, { dataset, k, details });
  return details;
}

function arrange(dataset: Dataset, found: Clustering | undefined, k: number | undefined): Details {
  const { matrix, valueText } = dataset;
  const clustering = found ?? {
    rowClusters: new Int32Array(matrix.rows),
    columnClusters: new Int32Array(matrix.columns),
    clusters: 0,
  };
  const counted = tally(matrix, clustering, UNWATCHED);
  const firmness = found && margins(matrix, found, k);
  const roster = (side: Side, cluster: Int32Array): Roster => {
    const margin = firmness?.[side] ?? new Float64Array(cluster.length);
    const position = found
      ? placeByCluster(cluster, margin, counted[side])
      : cluster.map((_, index) => index);
    return { ...dataset[side], ...counted[side], cluster, margin, position };
  };
  return {
    rows: {
      ...roster("rows", clustering.rowClusters),
      dissents: found && countDissents(matrix, found),
    },
    columns: roster("columns", clustering.columnClusters),
    entries: { matrix, valueText },
  };
}

/** Cluster by cluster with the unmatched last, and within each the firmest first. */
function placeByCluster(cluster: Int32Array, margin: Float64Array, counts: Counts): Int32Array {
  const rank = (member: number): number => cluster[member] || cluster.length + 1;
  const entries = cluster.map((_, member) => entryCount(counts, member));
  const contrasts = margin.map((_, member) => contrast(counts, member));
  const order = [...cluster.keys()].sort(
    (a, b) =>
      rank(a) - rank(b) ||
      margin[b] - margin[a] ||
      contrasts[b] - contrasts[a] ||
      entries[b] - entries[a],
  );
  const position = new Int32Array(cluster.length);
  order.forEach((member, place) => (position[member] = place));
  return position;
}

export function entryCount(counts: Counts, slot: number): number {
  const { insidePositive, insideNegative, outsidePositive, outsideNegative } = counts;
  return (
    insidePositive[slot] + insideNegative[slot] + outsidePositive[slot] + outsideNegative[slot]
  );
}

/** By how many standard errors the share of + inside the cluster exceeds the share outside. */
export function contrast(counts: Counts, slot: number): number {
  const [plusInside, plusOutside] = [counts.insidePositive[slot], counts.outsidePositive[slot]];
  const inside = plusInside + counts.insideNegative[slot];
  const outside = plusOutside + counts.outsideNegative[slot];
  const pooled = (plusInside + plusOutside) / (inside + outside);
  const error = Math.sqrt(pooled * (1 - pooled) * (1 / inside + 1 / outside));
  return (plusInside / inside - plusOutside / outside) / error || 0;
}

/** Where the roster's member stands in a picture. */
export function placeOf(roster: Roster, slot: number, order: Order): number {
  return order === "clusters" ? roster.position[slot] : (roster.index?.[slot] ?? slot);
}

export function nameOf(roster: Roster, slot: number): string {
  return roster.titles?.[slot] || roster.ids[slot];
}
