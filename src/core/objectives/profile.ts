/**
 * Groups of one side, each fitted by its own mean residual in every column. Two groups may back the
 * same statement, and a group may be defined by what it rejects. This file speaks of the groups'
 * members as rows: for `--side columns`, the matrix is turned first.
 */
import { fitCeiling } from "../bound/fit-ceiling";
import { countByHiding } from "../choices/group-count";
import { InputError } from "../errors";
import { overWeights, type Instance, type Posable } from "../instance";
import { mixtureGroups, MOST_PROFILE_GROUPS } from "../methods/mixture";
import { byProfile } from "../methods/trial-runs";
import { UNMATCHED, type Clustering } from "../model/clustering";
import { forEachGroup, PROFILE_SHRINKAGE, profileFit } from "../model/group-sums";
import type { SignedMatrix } from "../model/matrix";
import { transposedClustering, transposedMatrix } from "../model/reshape";
import { knownValues, residualsOf, sumOfSquares } from "../model/residuals";
import type { ObjectiveOptions } from "../objective-table";
import type { SolveOptions } from "../options";
import { asStep, type Pool } from "../pool";
import type { Solution } from "../solution";

/** Margins compare every row with every group, so only with this many of the largest. */
const MOST_RIVALS = 100;

export function pose(data: Posable, { side = "rows" }: ObjectiveOptions): Instance {
  const weights = residualsOf(knownValues(data.values()));
  const residuals = side === "rows" ? weights : transposedMatrix(weights);
  const turn = (clustering: Clustering): Clustering =>
    side === "rows" ? clustering : transposedClustering(clustering);
  const contrast = overWeights(weights);
  const fitOf = ({ clustering }: Solution): number =>
    profileFit(residuals, turn(clustering).rowClusters);
  const whole = sumOfSquares(residuals);
  const trivial = profileFit(residuals, new Int32Array(residuals.rows));

  const assess: Instance["assess"] = async (clustering, options, pool) => {
    const solution = await contrast.assess(clustering, { ...options, bound: false }, pool);
    const k = options.k ?? new Set(turn(clustering).rowClusters).size;
    const isWanted = options.bound !== false && !pool.stopped();
    return { ...solution, fitBound: isWanted ? fitCeiling(residuals, k) : null };
  };
  return {
    weights,
    side,
    notices: [],
    score: {
      name: "Fit",
      trivial,
      whole,
      of: fitOf,
      ofBound: () => whole,
      lead: (solution) => fitOf(solution) - trivial,
    },
    async solve(options, pool) {
      refuseOtherMethods(options);
      const began = Date.now();
      const starts = options.starts ?? [];
      for (const start of starts) await assess(start, { ...options, bound: false }, pool);
      const { groupOf, k, notices } = await search(
        residuals,
        { ...options, starts: starts.map(turn) },
        pool,
      );
      const clustering = turn(withColumns(residuals, bySize(residuals, groupOf), options.k));
      const seconds = { search: (Date.now() - began) / 1000, bound: 0 };
      const solution = await assess(clustering, { ...options, k: options.k && k }, pool);
      return { ...solution, notices, interrupted: pool.stopped(), seconds };
    },
    assess,
    number(rowClusters, columnClusters) {
      const [members, others] =
        side === "rows" ? [rowClusters, columnClusters] : [columnClusters, rowClusters];
      const given = Array.from(members);
      const numbers = bySize(residuals, given, UNMATCHED);
      const numberOf = new Map(
        given
          .map((group, row) => [group, numbers[row]] as const)
          .filter(([, number]) => number > 0),
      );
      const ofOthers = Int32Array.from(
        Array.from(others),
        (group) => numberOf.get(group) ?? UNMATCHED,
      );
      return turn({ rowClusters: numbers, columnClusters: ofOthers, clusters: numberOf.size });
    },
    margins: (clustering, k) => ({
      ...contrast.margins(clustering, k),
      [side]: fitMargins(residuals, turn(clustering).rowClusters),
    }),
    figures: (solution) => ({
      fit: fitOf(solution),
      fitBound: solution.fitBound ?? null,
      sumOfSquares: whole,
    }),
  };
}

function refuseOtherMethods({ method }: SolveOptions): void {
  if (method === "best") return;
  throw new InputError(
    `--method ${method} does not apply to --objective profile, which has a search of its own. ` +
      `Leave it out, or use --objective contrast.`,
  );
}

async function search(
  residuals: SignedMatrix,
  options: SolveOptions,
  pool: Pool,
): Promise<{ groupOf: Int32Array; k: number; notices: string[] }> {
  const { seed, starts = [] } = options;
  const notices: string[] = [];
  const given = starts.map(({ rowClusters }) =>
    bySize(residuals, rowClusters).map((group) => Math.max(group - 1, 0)),
  );
  let { k } = options;
  if (k === undefined) {
    const choosing = byProfile(seed, asStep(pool, "Choosing k", 0, 1));
    ({ k } = await countByHiding(residuals, choosing, seed));
    for (const groups of given) for (const group of groups) k = Math.max(k, group + 1);
    notices.push(`Hidden entries chose at most ${k} groups. Give --k for another number.`);
  }
  if (Math.min(k, residuals.rows) > MOST_PROFILE_GROUPS) {
    notices.push(`The search for profiles makes ${MOST_PROFILE_GROUPS} groups at most.`);
  }
  const most = Math.min(k, MOST_PROFILE_GROUPS);
  const within = given.map((groups) => groups.map((group) => Math.min(group, most - 1)));
  return {
    groupOf: await mixtureGroups(residuals, { ...options, k: most, starts: within }, pool),
    k,
    notices,
  };
}

/** Numbers the groups from 1, largest first. Rows with no entries, and the group `none`, get 0. */
function bySize({ rowStart }: SignedMatrix, groupOf: ArrayLike<number>, none?: number): Int32Array {
  const groups = Array.from(groupOf, (group, row) =>
    group !== none && rowStart[row + 1] > rowStart[row] ? group : undefined,
  );
  const sizes = new Map<number | undefined, number>();
  for (const group of groups) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  sizes.delete(undefined);
  const order = [...sizes].sort(([, first], [, second]) => second - first);
  const numberOf = new Map(order.map(([group], place) => [group, place + 1]));
  return Int32Array.from(groups, (group) => numberOf.get(group) ?? UNMATCHED);
}

/**
 * Each column joins the group that favours it most, or none. Unmatched columns count as a cluster,
 * so if the groups have used up `k`, a column that none favours joins the one that minds it least.
 */
function withColumns(residuals: SignedMatrix, rowClusters: Int32Array, k = Infinity): Clustering {
  const clusters = rowClusters.reduce((most, group) => Math.max(most, group), 0);
  const columnClusters = new Int32Array(residuals.columns);
  const highest = new Float64Array(residuals.columns).fill(clusters < k ? 0 : -Infinity);
  forEachGroup(residuals, rowClusters, ({ group, seen, sums, counts }) => {
    for (const column of seen) {
      const mean = sums[column] / (counts[column] + PROFILE_SHRINKAGE);
      if (mean > highest[column]) [highest[column], columnClusters[column]] = [mean, group];
    }
  });
  return { rowClusters, columnClusters, clusters };
}

/** The fit that each row would lose by moving, alone, to its next best group. */
function fitMargins(residuals: SignedMatrix, groupOf: Int32Array): Float64Array {
  const { rows, rowStart, columnIndex, weights } = residuals;
  const own = new Float64Array(rows);
  const other = new Float64Array(rows).fill(-Infinity);
  forEachGroup(residuals, groupOf, ({ group, rows: members, seen, sums, counts }) => {
    if (seen.length === 0) return;
    for (const row of group <= MOST_RIVALS ? groupOf.keys() : members) {
      const isOwn = Number(groupOf[row] === group);
      let gain = 0;
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        const sum = sums[columnIndex[entry]] - isOwn * weights[entry];
        const count = counts[columnIndex[entry]] - isOwn + PROFILE_SHRINKAGE;
        gain += (sum + weights[entry]) ** 2 / (count + 1) - sum ** 2 / count;
      }
      if (isOwn) own[row] = gain;
      else other[row] = Math.max(other[row], gain);
    }
  });
  return own.map((gain, row) => (other[row] === -Infinity ? 0 : gain - other[row]));
}
