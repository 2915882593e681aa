/** How many groups there are: each must earn its place. */
import {
  addPredictions,
  dealTenths,
  explainedShare,
  predict,
  type RowGrouper,
} from "../evidence/hidden-entries";
import { trialSample } from "../evidence/sample";
import { shortModularity } from "../methods/trial-runs";
import type { SignedMatrix } from "../model/matrix";
import type { Pool } from "../pool";
import { Random } from "../random";

export interface GroupCount {
  readonly k: number;
  /** What k groups score, and the best that any number did. */
  readonly score: number;
  readonly best: number;
}

/** The numbers of groups to try, for as long as more still pay. */
const LADDER = [2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64];
/** The climb ends after this many steps in a row that do not add this share to the best score. */
const PATIENCE = 2;
const WORTHWHILE = 0.02;
/** Fewer groups are easier to explain, so they are taken if they score this share of the best. */
const NEARLY_AS_PREDICTIVE = 0.9;
const NEARLY_AS_MODULAR = 0.97;
/** A group with less than this share of the rows, or with only one, is a crumb. */
const CRUMB = 0.01;
/** Folds are repeated until they have covered about so many entries. */
const ENTRIES_TO_COVER = 300_000;
const MOST_FOLDS = 5;
const STREAM = -20;

/** By the share of hidden variance that the groups predict. With `only`, it scores that k alone. */
export async function countByHiding(
  residuals: SignedMatrix,
  groupRows: RowGrouper,
  seed: number,
  only?: number,
): Promise<GroupCount> {
  const random = new Random(seed, STREAM);
  const sample = trialSample(residuals, random);
  const foldOf = dealTenths(sample, random);
  const count = Math.min(Math.ceil(ENTRIES_TO_COVER / (sample.weights.length + 1)), MOST_FOLDS);
  const folds = Array.from({ length: count }, (_, hides) =>
    foldOf(hides, (tenth) => tenth !== hides),
  );
  return climb(only ? [only] : LADDER, async (k) => {
    const predictions = [];
    let withCrumbs = 0;
    for (const fold of folds) {
      const groupOf = await groupRows(fold.shown, k);
      predictions.push(predict(fold, groupOf));
      withCrumbs += Number(hasCrumb(fold.shown, groupOf));
    }
    const isSound = only !== undefined || k === LADDER[0] || 2 * withCrumbs <= count;
    return { score: explainedShare(addPredictions(predictions)), isSound };
  });
}

/**
 * The least k with nearly the modularity of the best modules, of any number. The modules that it
 * leaves out are crumbs, or splits that gain next to nothing. Without a k, they are more
 * than the ladder reaches.
 */
export async function countByModularity(
  links: SignedMatrix,
  seed: number,
  pool: Pool,
): Promise<Partial<GroupCount> & Pick<GroupCount, "best">> {
  const sample = trialSample(links, new Random(seed, STREAM));
  const { q: best, clustering } = await shortModularity(sample, undefined, seed, pool);
  // With k modules, Q is about 1 − 1/k at most, so fewer cannot come near.
  const fewest = 1 / (1 - NEARLY_AS_MODULAR * best);
  for (const k of LADDER.filter((one) => one >= fewest)) {
    if (k >= clustering.clusters) return { k: Math.max(clustering.clusters, 2), score: best, best };
    const { q } = await shortModularity(sample, k, seed, pool);
    if (q >= NEARLY_AS_MODULAR * best) return { k, score: q, best };
  }
  return { best };
}

/** The least k that scores nearly the best, of those whose groups are sound. */
async function climb(
  ladder: readonly number[],
  tryOut: (k: number) => Promise<{ score: number; isSound: boolean }>,
): Promise<GroupCount> {
  const steps: { k: number; score: number }[] = [];
  let [best, idle] = [-Infinity, 0];
  for (const k of ladder) {
    const { score, isSound } = await tryOut(k);
    const pays = isSound && score > Math.max(best, 0) * (1 + WORTHWHILE);
    idle = pays || steps.length === 0 ? 0 : idle + 1;
    if (isSound) {
      steps.push({ k, score });
      best = Math.max(best, score);
    }
    if (idle === PATIENCE) break;
  }
  return { ...(steps.find(({ score }) => score >= NEARLY_AS_PREDICTIVE * best) ?? steps[0]), best };
}

function hasCrumb({ rowStart }: SignedMatrix, groupOf: Int32Array): boolean {
  const placed = groupOf.filter((_, row) => rowStart[row + 1] > rowStart[row]);
  const sizes = new Map<number, number>();
  for (const group of placed) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  return [...sizes.values()].some((size) => size < Math.max(CRUMB * placed.length, 2));
}
