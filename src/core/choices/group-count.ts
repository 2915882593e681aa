/** How many groups there are: each must earn its place. */
import {
  addPredictions,
  dealTenths,
  explainedShare,
  predict,
  TENTHS,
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
/** Fewer groups are easier to explain, so each further one must raise the score by this factor. */
const PRICE_OF_A_GROUP = 1.01;
/** The climb ends after this many steps in a row that do not pay that price. */
const PATIENCE = 2;
/** Fewer modules are taken if they have this share of the modularity of any number. */
const NEARLY_AS_MODULAR = 0.97;
/** A group with less than this share of the rows, or with only one, is a crumb. */
const CRUMB = 0.01;
/** Folds are repeated until they have covered about so many entries. */
const ENTRIES_TO_COVER = 300_000;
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
  const count = Math.min(Math.ceil(ENTRIES_TO_COVER / (sample.weights.length + 1)), TENTHS);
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
    return { score: explainedShare(addPredictions(predictions)), isSound: 2 * withCrumbs <= count };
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

/** The k whose score is highest once its groups are paid for, of those whose groups are sound. */
async function climb(
  [first, ...ladder]: readonly number[],
  tryOut: (k: number) => Promise<{ score: number; isSound: boolean }>,
): Promise<GroupCount> {
  let chosen = { k: first, score: (await tryOut(first)).score };
  let [best, idle] = [chosen.score, 0];
  for (const k of ladder) {
    const { score, isSound } = await tryOut(k);
    if (isSound) best = Math.max(best, score);
    if (isSound && score > chosen.score * PRICE_OF_A_GROUP ** (k - chosen.k)) {
      [chosen, idle] = [{ k, score }, 0];
    } else if (++idle === PATIENCE) break;
  }
  return { ...chosen, best };
}

function hasCrumb({ rowStart }: SignedMatrix, groupOf: Int32Array): boolean {
  const placed = groupOf.filter((_, row) => rowStart[row + 1] > rowStart[row]);
  const sizes = new Map<number, number>();
  for (const group of placed) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  return [...sizes.values()].some((size) => size < Math.max(CRUMB * placed.length, 2));
}
