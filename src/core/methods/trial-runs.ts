/** Short searches, for choosing among answers and for testing them, where many must be run. */
import type { RowGrouper } from "../evidence/hidden-entries";
import { fromLabels, type Clustering } from "../model/clustering";
import { lessExpected } from "../model/links";
import { sumOf, type SignedMatrix } from "../model/matrix";
import { gain } from "../model/score";
import { throwIfStopped } from "../monitor";
import type { Pool } from "../pool";
import { best } from "./best/best";
import { mixtureGroups } from "./mixture";

const SHORT = 0.1;

async function shortSearch(
  matrix: SignedMatrix,
  k: number | undefined,
  seed: number,
  pool: Pool,
): Promise<Clustering> {
  const { labels } = await best(matrix, { method: "best", k, seed, effort: SHORT }, pool);
  throwIfStopped(pool);
  return fromLabels(matrix, labels);
}

/** The unmatched rows are a group too. */
export function byContrast(seed: number, pool: Pool): RowGrouper {
  return async (residuals, k) => (await shortSearch(residuals, k, seed, pool)).rowClusters;
}

export function byProfile(seed: number, pool: Pool): RowGrouper {
  return async (residuals, k) => {
    const groups = await mixtureGroups(residuals, { k, seed, effort: 2 * SHORT }, pool);
    throwIfStopped(pool);
    return groups;
  };
}

/** Barber's Q, and the clustering that has it. */
export async function shortModularity(
  links: SignedMatrix,
  k: number | undefined,
  seed: number,
  pool: Pool,
): Promise<{ q: number; clustering: Clustering }> {
  const weights = lessExpected(links);
  const clustering = await shortSearch(weights, k, seed, pool);
  return { q: gain(weights, clustering) / (sumOf(links.weights) || 1), clustering };
}
