/** The groups against something that is already known of their members. */
import { UNMATCHED } from "../core/model/clustering";
import type { Annotation } from "../core/model/dataset";
import type { CrossTable } from "./schema";
import type { Side } from "../core/model/sides";
import { labeller } from "./strips";
import { clip, fixed, numeral } from "./wording";

const LISTED_CLUSTERS = 20;
const LISTED_CATEGORIES = 20;
const LONGEST_CATEGORY = 60;

/** An annotation of one side, or an earlier result's clusters. */
export interface Known extends Annotation {
  readonly side: Side;
}

/** Counts for each cluster and label that occur together. */
type Cells = Map<number, Map<string, number>>;

/** `clusters` and the known values run over the same members. */
export function crossTable(clusters: ArrayLike<number>, { name, side, values }: Known): CrossTable {
  const labels = values.map(labeller(values));
  const cells = cellsOf(clusters, labels, () => 1);
  const totals = new Map<string, number>();
  for (const line of cells.values()) for (const [label, count] of line) add(totals, label, count);
  const commonest = [...totals].sort((a, b) => b[1] - a[1]).slice(0, LISTED_CATEGORIES);
  const matched = [...cells.keys()].filter((cluster) => cluster !== UNMATCHED);
  const lines: (number | null)[] = matched.sort((a, b) => a - b).slice(0, LISTED_CLUSTERS);
  if (cells.has(UNMATCHED)) lines.push(UNMATCHED);
  if (cells.size > lines.length) lines.push(null);
  const shown: (string | null)[] = commonest.map(([label]) => label);
  if (totals.size > shown.length) shown.push(null);

  const counts = lines.map(() => shown.map(() => 0));
  for (const [cluster, line] of cells) {
    // What is not listed has the index −1, which is the last place.
    const across = counts.at(lines.indexOf(cluster)) ?? [];
    for (const [label, count] of line) {
      across[(shown.indexOf(label) + shown.length) % shown.length] += count;
    }
  }
  return {
    name: clip(name, LONGEST_CATEGORY),
    side,
    clusters: lines,
    categories: shown.map((label) => label && clip(label, LONGEST_CATEGORY)),
    counts,
    members: labels.filter((own) => own.length > 0).length,
    adjustedRand: adjustedRand(clusters, labels),
  };
}

/**
 * Hubert and Arabie's index, over the members that have a label. The unmatched count as one group.
 * For a member with several labels, pairs are counted as if it had one of them at random.
 */
export function adjustedRand(
  clusters: ArrayLike<number>,
  labels: readonly (readonly string[])[],
): number {
  const cells = cellsOf(clusters, labels, (own) => 1 / own.length);
  const labelTotals = new Map<string, number>();
  let [members, squaredCells, squaredClusters, withItself] = [0, 0, 0, 0];
  for (const own of labels.filter(({ length }) => length > 0)) {
    members++;
    withItself += 1 / own.length;
  }
  for (const line of cells.values()) {
    let size = 0;
    for (const [label, share] of line) {
      add(labelTotals, label, share);
      squaredCells += share * share;
      size += share;
    }
    squaredClusters += size * size;
  }
  const squaredLabels = [...labelTotals.values()].reduce((sum, total) => sum + total * total, 0);
  // Ordered pairs of different members that share a cluster, a label, or both.
  const [byCluster, byLabel] = [squaredClusters - members, squaredLabels - withItself];
  const expected = members < 2 ? 0 : (byCluster * byLabel) / (members * (members - 1));
  const room = (byCluster + byLabel) / 2 - expected;
  // There is no room when both put all together, or both put all apart.
  return room > 1e-9 ? (squaredCells - withItself - expected) / room : Number(members > 0);
}

function cellsOf(
  clusters: ArrayLike<number>,
  labels: readonly (readonly string[])[],
  weight: (own: readonly string[]) => number,
): Cells {
  const cells: Cells = new Map();
  labels.forEach((own, member) => {
    if (own.length === 0) return;
    const line = cells.get(clusters[member]) ?? new Map<string, number>();
    for (const label of own) add(line, label, weight(own));
    cells.set(clusters[member], line);
  });
  return cells;
}

function add(counts: Map<string, number>, label: string, amount: number): void {
  counts.set(label, (counts.get(label) ?? 0) + amount);
}

/** Such as "Against party: adjusted Rand index 0.90, over 101 rows". */
export function crossTableTitle({ name, side, members, adjustedRand }: CrossTable): string {
  // Only the same grouping gives 1.00.
  const index = fixed(adjustedRand < 1 - 1e-9 ? Math.min(adjustedRand, 0.99) : 1, 2);
  return `Against ${name}: adjusted Rand index ${index}, over ${numeral(members)} ${side}`;
}

/** The header, and then a line for each cluster, with at most so many categories by name. */
export function crossTableCells(
  { clusters, categories, counts }: CrossTable,
  label: (cluster: number) => string,
  most = Infinity,
): string[][] {
  const named = Math.min(categories.filter((category) => category !== null).length, most);
  const hasOthers = named < categories.length;
  const header = [...categories.slice(0, named).map(String), ...(hasOthers ? ["others"] : [])];
  const lines = counts.map((line, at) => {
    const others = line.slice(named).reduce((sum, count) => sum + count, 0);
    const figures = [...line.slice(0, named), ...(hasOthers ? [others] : [])];
    const cluster = clusters[at];
    return [cluster === null ? "Other groups" : label(cluster), ...figures.map((n) => numeral(n))];
  });
  return [["", ...header], ...lines];
}
