/** Whether a result's groups are more than chance. docs/groups.md explains the tests. */
import { maxOf, minOf } from "../extremes";
import { byContrast, byProfile, shortModularity } from "../methods/trial-runs";
import { clustersUsed, type Clustering } from "../model/clustering";
import type { Dataset } from "../model/dataset";
import { lessExpected, linksOf } from "../model/links";
import { sumOf, type SignedMatrix } from "../model/matrix";
import { transposedMatrix } from "../model/reshape";
import { knownValues, residualsOf } from "../model/residuals";
import { gain } from "../model/score";
import type { Side } from "../model/sides";
import { isSkewed } from "../model/values";
import { asStep, type Pool } from "../pool";
import { Random } from "../random";
import {
  addPredictions,
  dealTenths,
  explainedShare,
  predict,
  predictionZ,
  TENTHS,
} from "./hidden-entries";
import { curveball, isRedealable, redealtCounts } from "./margin-shuffles";
import { curvedResiduals } from "./no-groups";
import { trialSample } from "./sample";

export interface Evidence {
  /** Chance gives `clear` less than once in a thousand, and `weak` less than once in twenty. */
  readonly verdict: "clear" | "weak" | "none";
  /** How many standard deviations of a normal distribution the result lies above chance. */
  readonly z: number;
  /** The share of the hidden entries' variance that the groups predicted. */
  readonly hidden?: { readonly entries: number; readonly explained: number; readonly z: number };
  /** Against copies with the same sums of counts, and with the same numbers of links. */
  readonly counts?: ShuffleTest;
  readonly presence?: ShuffleTest;
}

/** The modularity that a short search finds in the table, and in shuffled copies of it. */
export interface ShuffleTest {
  readonly copies: number;
  readonly observed: number;
  readonly mean: number;
  readonly deviation: number;
  readonly z: number;
}

/** The result to test. */
export interface Finding {
  readonly clustering: Clustering;
  /** The side whose groups they are. */
  readonly side: Side;
  /** Whether that side formed them alone, as under `profile`. */
  readonly isOneSided: boolean;
  readonly seed: number;
}

const CLEAR = 3.09;
const WEAK = 1.645;
/** The better of two tests passes by chance up to twice as often, which costs about this much z. */
const FOR_TWO_TESTS = 0.3;
/** Trial runs look for this many groups at most. More would only blur what they predict. */
const MOST_TRIAL_GROUPS = 12;
const ENTRIES_TO_COVER = 150_000;
const MOST_FOLDS = 5;
/** Zeros are written out, to be hidden like other values, in a table this small or this full. */
const FEW_PAIRS = 2 ** 17;
const FULL = 0.15;
/** With fewer links, the test for counts in clumps has too little power to rule groups out. */
const FEW_LINKS = 400;
const [FEWEST_COPIES, MOST_COPIES] = [7, 19];
/** No shuffle is quite the truth, so a smaller spread of Q than this share of it is not believed. */
const LEAST_DEVIATION = 0.01;
const STREAM = -30;

/** Throws Cancelled when stopped. */
export async function weighEvidence(
  dataset: Dataset,
  finding: Finding,
  everyStep: Pool,
): Promise<Evidence> {
  const pool = asStep(everyStep, "Testing against chance", 0, 1);
  const table = dataset.values();
  const kind = dataset.reading.valueKind;
  const pairs = table.rows * table.columns;
  const areAmounts = kind === "counts" || kind === "presence" || table.unlisted === "zero";
  const links = areAmounts ? linksOf(table) : undefined;
  const isFull = links && links.weights.length >= FULL * pairs && pairs > FEW_PAIRS / 16;
  if (!links || isFull) {
    const hidden = await testOnHidden(dataset, finding, pool);
    return { verdict: verdictOf(hidden.z), z: hidden.z, hidden };
  }

  const random = new Random(finding.seed, STREAM);
  const weights = lessExpected(links);
  const test = (network: SignedMatrix, shuffle: typeof curveball): Promise<ShuffleTest> =>
    testOnShuffles(network, shuffle, clustersUsed(weights, finding.clustering), random, pool);
  // A result that has caught no modularity is no finding, whatever the table holds.
  const most = gain(weights, finding.clustering) > 1e-9 * sumOf(links.weights) ? Infinity : 0;
  const sample = trialSample(links, random);
  const presence = await test(
    { ...sample, weights: new Float64Array(sample.weights.length).fill(1) },
    curveball,
  );
  if (links.weights.every((weight) => weight === links.weights[0])) {
    const z = Math.min(presence.z, most);
    return { verdict: verdictOf(z), z, presence };
  }

  // Counts that come in clumps beat a redeal of single units with no groups at all. So they must
  // also pass a test that clumps do not sway.
  const counts = isRedealable(sample) ? await test(sample, redealtCounts) : undefined;
  const hidden = pairs <= FEW_PAIRS ? await testOnHidden(dataset, finding, pool) : undefined;
  const despiteClumps = hidden ? Math.max(presence.z, hidden.z) - FOR_TWO_TESTS : presence.z;
  const ofUnits = Math.min(counts?.z ?? Infinity, most);
  const z = Math.min(ofUnits, despiteClumps);
  const isUndecided = counts && ofUnits >= CLEAR && z < WEAK && links.weights.length < FEW_LINKS;
  return { verdict: isUndecided ? "weak" : verdictOf(z), z, hidden, counts, presence };
}

function verdictOf(z: number): Evidence["verdict"] {
  return z >= CLEAR ? "clear" : z >= WEAK ? "weak" : "none";
}

/**
 * Each fold's tenth is predicted only from the tenths before it, so the folds' errors are
 * uncorrelated and add up to one z. The result's own groups must predict too.
 */
async function testOnHidden(
  dataset: Dataset,
  { clustering, side, isOneSided, seed }: Finding,
  pool: Pool,
): Promise<NonNullable<Evidence["hidden"]>> {
  const random = new Random(seed, STREAM - 1);
  const asRead = noGroupResiduals(dataset, random);
  const residuals = side === "rows" ? asRead : transposedMatrix(asRead);
  const groupOf = side === "rows" ? clustering.rowClusters : clustering.columnClusters;
  const k = Math.min(Math.max(clustering.clusters, 2), MOST_TRIAL_GROUPS);
  const groupRows = (isOneSided ? byProfile : byContrast)(seed, pool);
  const foldOf = dealTenths(residuals, random);
  const folds = Math.min(Math.ceil(ENTRIES_TO_COVER / (residuals.weights.length + 1)), MOST_FOLDS);
  const predictions = [];
  for (let hides = TENTHS - folds; hides < TENTHS; hides++) {
    const fold = foldOf(hides, (tenth) => tenth < hides);
    predictions.push(predict(fold, await groupRows(fold.shown, k)));
  }
  const all = addPredictions(predictions);
  const own = predictionZ(predict({ shown: residuals, hidden: residuals }, groupOf));
  return {
    entries: all.entries,
    explained: explainedShare(all),
    z: Math.min(predictionZ(all), own),
  };
}

/** What is left of a sample of the values under the best model that has effects and no groups. */
function noGroupResiduals(dataset: Dataset, random: Random): SignedMatrix {
  let known = trialSample(knownValues(dataset.values()), random);
  const kind = dataset.reading.valueKind;
  if (kind === "counts" || (kind === "measurements" && isSkewed({ values: known.weights }))) {
    const shift = Number(known.weights.includes(0));
    known = {
      ...known,
      weights: Float64Array.from(known.weights).map((value) => Math.log(shift + value)),
    };
  }
  return kind === "measurements" && !hasFloor(known) ? residualsOf(known) : curvedResiduals(known);
}

/** Whether many values pile up at the lowest or the highest, as below an instrument's range. */
function hasFloor({ weights }: SignedMatrix): boolean {
  const ends = [minOf(weights), maxOf(weights)];
  return weights.filter((value) => ends.includes(value)).length > Math.max(weights.length / 100, 2);
}

async function testOnShuffles(
  links: SignedMatrix,
  shuffle: typeof curveball,
  groups: number,
  random: Random,
  pool: Pool,
): Promise<ShuffleTest> {
  const k = groups > MOST_TRIAL_GROUPS ? undefined : Math.max(groups, 2);
  const qOf = async (network: SignedMatrix): Promise<number> =>
    (await shortModularity(network, k, random.uint32(), pool)).q;
  const observed = await qOf(links);
  const qs: number[] = [];
  for (;;) {
    qs.push(await qOf(shuffle(links, random)));
    const copies = qs.length;
    if (copies < FEWEST_COPIES) continue;
    const mean = sumOf(qs) / copies;
    const deviation = Math.sqrt(sumOf(qs.map((q) => (q - mean) ** 2)) / (copies - 1));
    const spread = Math.max(deviation, LEAST_DEVIATION * mean) * Math.sqrt(1 + 1 / copies);
    const z = studentZ((observed - mean) / (spread || 1), copies - 1);
    // More copies matter only where they could change the verdict.
    if (copies === MOST_COPIES || z < 0 || z > CLEAR + 1)
      return { copies, observed, mean, deviation, z };
  }
}

/** The normal z with the same tail as Student's t, by Wallace's approximation (1959). */
function studentZ(t: number, freedom: number): number {
  const size = Math.sqrt(freedom * Math.log1p((t * t) / freedom));
  return (Math.sign(t) * size * (8 * freedom + 1)) / (8 * freedom + 3);
}
