/** The choices that an analyst would make for a table, each with a sentence that says why. */
import { byContrast, byProfile } from "../methods/trial-runs";
import type { Dataset, ValueKind } from "../model/dataset";
import { linksOf } from "../model/links";
import { sumOf } from "../model/matrix";
import { transposedMatrix } from "../model/reshape";
import { knownValues, residualsOf } from "../model/residuals";
import type { Side } from "../model/sides";
import { isSkewed } from "../model/values";
import { OBJECTIVE_IN_WORDS, type ObjectiveName, type ObjectiveOptions } from "../objective-table";
import { asStep, type Pool } from "../pool";
import { countByHiding, countByModularity, type GroupCount } from "./group-count";
import { hasColumnUnits, subjectSide } from "./subjects";

/** Options that were chosen, and a sentence for each choice. */
export interface Chosen<Options> {
  readonly options: Options;
  readonly reasons: readonly string[];
}

/** The reading options that `choosePreparation` may set. */
export interface Groundwork {
  readonly minRowEntries?: number;
  readonly minColumnEntries?: number;
  readonly log?: boolean;
  readonly zScore?: Side;
}

/** What the user has settled. `objectives` are those that the other options leave open. */
export interface Settled extends ObjectiveOptions, Groundwork {
  readonly objectives: readonly ObjectiveName[];
  readonly k?: number;
  readonly seed: number;
}

const KINDS: Record<ValueKind, string> = {
  votes: "votes",
  ratings: "ratings",
  counts: "counts",
  presence: "presence and absence",
  measurements: "measurements",
};
/** Fewer entries than this cannot place a row or a column. */
const FEWEST_ENTRIES = 3;
/** Where such members hold more than this share of the entries, they are the table, and stay. */
const MOST_SET_ASIDE = 0.1;
/** Profile is at its best where a row has seen a good share of the columns. Below this, contrast is. */
const ENOUGH_FOR_PROFILES = 0.1;
/** Contrast comes with a proof, so profile must predict this many times as much to be taken. */
const CLEARLY_BETTER = 1.1;

/** The objectives that suit the data, or else the first that the user has left open. */
export function suitableObjectives(dataset: Dataset, settled: Settled): readonly ObjectiveName[] {
  const kind = dataset.reading.valueKind;
  const areAmounts =
    kind === "counts" ||
    kind === "presence" ||
    (kind === "measurements" &&
      !settled.log &&
      isSkewed(dataset.values()) &&
      !hasColumnUnits(dataset));
  const { rows, columns, values, unlisted } = dataset.values();
  const isSparse = unlisted === "missing" && values.length < ENOUGH_FOR_PROFILES * rows * columns;
  const ranked: ObjectiveName[][] = [
    areAmounts ? ["modularity"] : [],
    isSparse ? ["contrast"] : ["contrast", "profile"],
  ];
  const open = ranked.map((names) => names.filter((name) => settled.objectives.includes(name)));
  return open.find((names) => names.length > 0) ?? settled.objectives.slice(0, 1);
}

/** Modularity and agreements take the values as they are. Residuals need more care. */
export function choosePreparation(
  dataset: Dataset,
  objectives: readonly ObjectiveName[],
  settled: Settled,
): Chosen<Groundwork> {
  if (!objectives.some(usesResiduals)) return { options: {}, reasons: [] };
  const { valueKind } = dataset.reading;
  const choices: Chosen<Groundwork>[] = [];
  if (!settled.zScore && hasColumnUnits(dataset)) {
    const reason = "The columns are in units of their own, so each is turned into z-scores.";
    choices.push({ options: { zScore: "columns" }, reasons: [reason] });
  } else if (
    ["measurements", "counts"].includes(valueKind) &&
    !settled.log &&
    isSkewed(dataset.values())
  ) {
    const reason = "A few values are far above the rest, so logarithms are taken.";
    choices.push({ options: { log: true }, reasons: [reason] });
  }
  const { rows, columns, rowStart, columnIndex, unlisted } = dataset.values();
  if (unlisted === "missing" && valueKind !== "counts" && valueKind !== "presence") {
    const inColumns = new Int32Array(columns);
    for (const column of columnIndex) inColumns[column]++;
    const inRows = new Int32Array(rows).map((_, row) => rowStart[row + 1] - rowStart[row]);
    if (!settled.minRowEntries) choices.push(setAsideThin(inRows, "row", "minRowEntries"));
    if (!settled.minColumnEntries)
      choices.push(setAsideThin(inColumns, "column", "minColumnEntries"));
  }
  return {
    options: choices.reduce((all, { options }) => ({ ...all, ...options }), {}),
    reasons: choices.flatMap(({ reasons }) => reasons),
  };
}

function setAsideThin(
  entries: Int32Array,
  member: string,
  option: keyof Groundwork,
): Chosen<Groundwork> {
  const counts = entries.filter((count) => count > 0 && count < FEWEST_ENTRIES);
  const thin = counts.length;
  if (thin === 0 || sumOf(counts) > MOST_SET_ASIDE * sumOf(entries))
    return { options: {}, reasons: [] };
  const who = thin === 1 ? `1 ${member} has` : `${thin.toLocaleString("en-US")} ${member}s have`;
  const reason = `${who} fewer than ${FEWEST_ENTRIES} entries, too few to place, and ${thin === 1 ? "stays" : "stay"} unmatched.`;
  return { options: { [option]: FEWEST_ENTRIES }, reasons: [reason] };
}

/** The objective and the number of groups, for data that is prepared. Throws Cancelled when stopped. */
export async function chooseSearch(
  dataset: Dataset,
  objectives: readonly ObjectiveName[],
  settled: Settled,
  everyStep: Pool,
): Promise<Chosen<ObjectiveOptions & { readonly k?: number }>> {
  const pool = asStep(everyStep, "Choosing", 0, 1);
  const side = settled.side ?? subjectSide(dataset);
  const tried = objectives.every(usesResiduals)
    ? await tryOnHidden(dataset, objectives, side, settled, pool)
    : { objective: objectives[0], ...(await tryOnLinks(dataset, objectives[0], settled, pool)) };
  const { objective, k, reasons } = tried;
  const kind = KINDS[dataset.reading.valueKind];
  const why =
    settled.objectives.length > 1
      ? `The values are ${kind}, so the objective is`
      : "As asked, the objective is";
  const ofColumns = side === "columns" && !settled.side && objective !== "agreements";
  return {
    options: { objective, side: objective === "profile" ? side : undefined, k: settled.k ?? k },
    reasons: [
      `${why} ${objective}: ${OBJECTIVE_IN_WORDS[objective]}.`,
      ...(ofColumns
        ? [
            "There are fewer columns than rows, all on one scale, so the columns are taken for the samples.",
          ]
        : []),
      ...reasons,
    ],
  };
}

function usesResiduals(objective: ObjectiveName): boolean {
  return objective === "contrast" || objective === "profile";
}

interface Tried {
  readonly k?: number;
  readonly reasons: string[];
}

async function tryOnHidden(
  dataset: Dataset,
  objectives: readonly ObjectiveName[],
  side: Side,
  { k, seed }: Settled,
  pool: Pool,
): Promise<Tried & { readonly objective: ObjectiveName }> {
  if (k !== undefined && objectives.length === 1) return { objective: objectives[0], reasons: [] };
  const asRead = residualsOf(knownValues(dataset.values()));
  const residuals = side === "rows" ? asRead : transposedMatrix(asRead);
  const tried: (GroupCount & { objective: ObjectiveName })[] = [];
  for (const objective of objectives) {
    const grouper = (objective === "profile" ? byProfile : byContrast)(seed, pool);
    tried.push({ objective, ...(await countByHiding(residuals, grouper, seed, k)) });
  }
  const [first, second = first] = tried;
  const [winner, loser] =
    second.best > CLEARLY_BETTER * first.best ? [second, first] : [first, second];
  const share = (score: number): string => `${(100 * score).toFixed(1)}%`;
  const reasons = [];
  if (winner !== loser) {
    const close =
      loser.best > winner.best ? `, which is close, and ${winner.objective} has a proof` : "";
    reasons.push(
      `On hidden entries, ${winner.objective} predicted ${share(winner.best)} of the variance and ${loser.objective} ${share(loser.best)}${close}.`,
    );
  }
  if (k === undefined) {
    const more =
      winner.best > winner.score * 1.01
        ? `more groups reached only ${share(winner.best)}`
        : "more did no better";
    reasons.push(
      `${winner.k} groups predicted ${share(winner.score)} of the hidden variance, and ${more}.`,
    );
  }
  return { objective: winner.objective, k: winner.k, reasons };
}

/** The paper's objective finds its own number of clusters. */
async function tryOnLinks(
  dataset: Dataset,
  objective: ObjectiveName,
  settled: Settled,
  pool: Pool,
): Promise<Tried> {
  if (objective !== "modularity" || settled.k !== undefined) return { reasons: [] };
  if (settled.resolution !== undefined)
    return { reasons: ["The resolution sets the number of groups."] };
  const links = linksOf(dataset.values(), settled.binary);
  const { k, score = 0, best } = await countByModularity(links, settled.seed, pool);
  if (k === undefined)
    return { reasons: ["The table falls into many small groups, so their number is left free."] };
  const more =
    best > score + 0.0005 ? `any number of them only ${best.toFixed(3)}` : "more did no better";
  return {
    k,
    reasons: [`In trials, ${k} groups reached a modularity of ${score.toFixed(3)}, and ${more}.`],
  };
}
