/** The rows and columns that hold a module together: those with the most inside it. */
import { UNMATCHED, type Clustering } from "../../core/model/clustering";
import type { Dataset } from "../../core/model/dataset";
import { clusterSizes } from "../../core/model/score";
import type { Tally, Trait } from "../schema";
import { bySide, otherSide, SIDES } from "../../core/model/sides";
import { identify, Ranking } from "./ranking";
import { rounded } from "./sums";

const HUBS_OF_A_SIDE = 3;

/** For each of the first `listed` clusters. A hub's effect is its share of all that is inside. */
export function findHubs(dataset: Dataset, clustering: Clustering, listed: number): Trait[][] {
  const { rows, rowStart, columnIndex, values, unlisted } = dataset.values();
  const clusters = { rows: clustering.rowClusters, columns: clustering.columnClusters };
  // Each member has two places in each array: outside its cluster, and inside.
  const sums = bySide((side) => ({
    total: new Float64Array(2 * clusters[side].length),
    links: new Int32Array(2 * clusters[side].length),
    /** The listed pairs, or where zeros are not listed, less the gaps. */
    entries: new Int32Array(2 * clusters[side].length),
  }));
  const note = ({ total, links, entries }: typeof sums.rows, at: number, value: number): void => {
    total[at] += value || 0;
    links[at] += Number(value > 0);
    entries[at] += unlisted === "missing" ? 1 : -Number(Number.isNaN(value));
  };
  const within = new Float64Array(clustering.clusters + 1);
  for (let row = 0; row < rows; row++) {
    const own = clusters.rows[row];
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const inside = Number(clusters.columns[columnIndex[entry]] === own);
      note(sums.rows, 2 * row + inside, values[entry]);
      note(sums.columns, 2 * columnIndex[entry] + inside, values[entry]);
    }
    within[own] += sums.rows.total[2 * row + 1];
  }

  const hubs = Array.from({ length: listed }, (): Trait[] => []);
  for (const side of SIDES) {
    const { total, links, entries } = sums[side];
    const others = clusters[otherSide(side)];
    const partners = clusterSizes(others, clustering.clusters);
    const tally = (at: number, pairs: number): Tally => {
      const known = entries[at] + (unlisted === "zero" ? pairs : 0);
      const mean = known && rounded(total[at] / known);
      return { entries: known, positive: links[at], negative: 0, mean };
    };
    const rankings = hubs.map(() => new Ranking<Trait>(HUBS_OF_A_SIDE));
    clusters[side].forEach((cluster, index) => {
      const amount = total[2 * index + 1];
      if (cluster === UNMATCHED || cluster > listed || !(amount > 0)) return;
      if (!rankings[cluster - 1].admits(amount)) return;
      rankings[cluster - 1].add(amount, {
        ...identify(dataset, side, index),
        inside: tally(2 * index + 1, partners[cluster]),
        rest: tally(2 * index, others.length - partners[cluster]),
        effect: rounded(amount / within[cluster]),
      });
    });
    hubs.forEach((list, at) => (hubs[at] = [...list, ...rankings[at].best()]));
  }
  return hubs.map((list) => list.sort((a, b) => b.effect - a.effect));
}
