/** From a matrix to a clustering and its bound. */
import { best } from "./methods/best/best";
import { upperBound, type BoundOptions } from "./bound/bound";
import { provesOptimal } from "./bound/rounding";
import { tighten, type TightenOptions } from "./exact/tighten";
import { clustersUsed, fromLabels, type Clustering } from "./model/clustering";
import { InputError, unlessCancelled } from "./errors";
import type { SignedMatrix } from "./model/matrix";
import { bilinear } from "./methods/paper/bilinear";
import { lp } from "./methods/paper/lp";
import { pivot } from "./methods/paper/pivot";
import { sdp } from "./methods/paper/sdp";
import type { Pool } from "./pool";
import { bothScores, clusterSizes } from "./model/score";
import type { Method, SolveOptions } from "./options";
import { isWithinClusterLp } from "./exact/reach";
import type { Bound, MethodResult, Solution } from "./solution";

type Search = (matrix: SignedMatrix, options: SolveOptions, pool: Pool) => Promise<MethodResult>;

type OnFound = (solution: Solution) => void | Promise<void>;

const SEARCHES: Record<Method, Search> = { best, bilinear, pivot, sdp, lp };

/** While δ is not proved, `best` goes on with these multiples of its effort, for search and bound. */
const FURTHER_EFFORTS = [2, 4, 8];
/** For each of those multiples. Under `time` the bound begins at this one, and keeps to its share. */
const FURTHER_SQUARES = { rounds: 50, timedEffort: 4, share: 0.85 };
const CHEAP_SQUARES = { rounds: 120, pairs: 2 ** 12 };

/** `onFound` gets the answer as soon as the search ends, if a bound is still to come. */
export async function solve(
  matrix: SignedMatrix,
  options: SolveOptions,
  pool: Pool,
  onFound?: OnFound,
): Promise<Solution> {
  for (const start of options.starts ?? []) requireWithinK(matrix, start, options.k, "--start");
  if (options.method === "best" && options.delta !== undefined) {
    return pursueDelta(matrix, options, options.delta, pool, onFound);
  }
  const deadline = Date.now() + 1000 * (options.time ?? Infinity);
  // Where a proof may come at once, the time is kept for it.
  const time = options.exact && isWithinClusterLp(matrix) ? undefined : options.time;
  const share = options.exact ? { time: time && time / 8 } : {};
  const solution = await search(matrix, { ...options, ...share }, pool);
  if (options.bound === false || solution.interrupted) return solution;
  await onFound?.(solution);
  return withBestBound(matrix, solution, { ...options, deadline }, pool);
}

/** The same account of a clustering that someone else made. */
export async function assess(
  matrix: SignedMatrix,
  clustering: Clustering,
  options: Pick<SolveOptions, "k" | "seed" | "bound">,
  pool: Pool,
): Promise<Solution> {
  requireWithinK(matrix, clustering, options.k, "--clusters");
  const solution: Solution = {
    ...unbounded(matrix, clustering),
    beforeMerging: { clusters: clustersUsed(matrix, clustering), singletons: 0 },
  };
  if (options.bound === false) return solution;
  return withBestBound(matrix, solution, options, pool);
}

/** Each argument in turn. Squares are for a small table on which the linear programs did no better. */
async function withBestBound(
  matrix: SignedMatrix,
  solution: Solution,
  options: Parameters<typeof withTighterBound>[2],
  pool: Pool,
): Promise<Solution> {
  const bounded = await withBound(matrix, solution, options, pool);
  const tight = await withTighterBound(matrix, bounded, options, pool);
  const isOpen = !tight.optimal && !tight.interrupted && tight.bound?.proof === "spectral";
  if (!isOpen || matrix.rows * matrix.columns > CHEAP_SQUARES.pairs) return tight;
  return withBound(matrix, tight, options, pool, { squares: CHEAP_SQUARES });
}

function unbounded(matrix: SignedMatrix, clustering: Clustering): Omit<Solution, "beforeMerging"> {
  return {
    clustering,
    ...bothScores(matrix, clustering),
    bound: null,
    optimal: false,
    interrupted: false,
    notices: [],
    seconds: { search: 0, bound: 0 },
  };
}

async function search(matrix: SignedMatrix, options: SolveOptions, pool: Pool): Promise<Solution> {
  const began = Date.now();
  const { labels, notices, guaranteed } = await SEARCHES[options.method](matrix, options, pool);
  const sizes = clusterSizes(labels, labels.length).filter((size) => size > 0);
  return {
    ...unbounded(matrix, fromLabels(matrix, labels)),
    interrupted: pool.stopped(),
    beforeMerging: {
      clusters: sizes.length,
      singletons: sizes.filter((size) => size === 1).length,
    },
    ...(options.delta !== undefined && { deltaReached: guaranteed === true }),
    notices,
    seconds: { search: secondsSince(began), bound: 0 },
  };
}

async function withBound(
  matrix: SignedMatrix,
  solution: Solution,
  { k, seed, delta }: Pick<SolveOptions, "k" | "seed" | "delta">,
  pool: Pool,
  { effort, squares }: Pick<BoundOptions, "effort" | "squares"> = {},
): Promise<Solution> {
  const began = Date.now();
  const found = solution.disagreements;
  const slack = slackFor(solution, delta);
  const suffices = ({ unavoidable }: Bound): boolean =>
    provesOptimal(matrix, unavoidable, found) || found - unavoidable <= (slack ?? 0);
  const known = solution.bound;
  const fresh =
    known && suffices(known)
      ? known
      : await unlessCancelled(upperBound(matrix, { k, seed, found, slack, effort, squares }, pool));
  const seconds = { ...solution.seconds, bound: solution.seconds.bound + secondsSince(began) };
  if (!fresh) return { ...solution, interrupted: true, seconds };

  const bound = known && known.unavoidable > fresh.unavoidable ? known : fresh;
  const deltaReached = solution.deltaReached || suffices(bound);
  return {
    ...solution,
    bound,
    optimal: provesOptimal(matrix, bound.unavoidable, found),
    ...(delta !== undefined && { deltaReached }),
    seconds,
  };
}

/** Agreements ≥ (1 − δ) · bound, once no more than this many disagreements are left unproved. */
function slackFor({ agreements }: Solution, delta: number | undefined): number | undefined {
  return delta === undefined ? undefined : (agreements * delta) / (1 - delta);
}

/** The linear programs' turn. Only `best` takes a better clustering from them. */
async function withTighterBound(
  matrix: SignedMatrix,
  solution: Solution,
  options: TightenOptions & Partial<Pick<SolveOptions, "method" | "delta">>,
  pool: Pool,
): Promise<Solution> {
  const { method, delta } = options;
  if (!solution.bound || solution.optimal || solution.deltaReached) return solution;
  const began = Date.now();
  const improves = method === "best";
  const slack = improves ? slackFor(solution, delta) : undefined;
  const tight = await tighten(matrix, solution, { ...options, improves, slack }, pool);
  const unproved = tight.disagreements - (tight.bound?.unavoidable ?? 0);
  return {
    ...tight,
    ...(delta !== undefined && {
      deltaReached: tight.optimal || unproved <= (slackFor(tight, delta) ?? 0),
    }),
    seconds: { ...tight.seconds, bound: tight.seconds.bound + secondsSince(began) },
  };
}

/** Searches and bounds in turn, ever harder, until δ is proved or the budget ends. */
async function pursueDelta(
  matrix: SignedMatrix,
  options: SolveOptions,
  delta: number,
  pool: Pool,
  onFound?: OnFound,
): Promise<Solution> {
  const began = Date.now();
  const { effort = 1, time } = options;
  const timeLeft = (): number => (time ?? Infinity) - secondsSince(began);
  const first = await search(matrix, { ...options, time: time && time / 8 }, pool);
  if (first.interrupted) return first;
  await onFound?.(first);
  const bounded = await withBound(matrix, first, options, pool);
  const deadline = Date.now() + (1000 * timeLeft()) / 2;
  let solution = await withTighterBound(matrix, bounded, { ...options, deadline }, pool);
  for (let round = 0; !solution.deltaReached && !solution.interrupted; round++) {
    if (time === undefined ? round === FURTHER_EFFORTS.length : timeLeft() <= 0) break;
    const further = FURTHER_EFFORTS[Math.min(round, FURTHER_EFFORTS.length - 1)];
    const seed = options.seed + round + 1;
    const budget = { effort: effort * further, time: time && Math.min(timeLeft(), time / 8) };
    const next = await search(
      matrix,
      { ...options, ...budget, seed, starts: [solution.clustering] },
      pool,
    );
    const seconds = { ...solution.seconds, search: solution.seconds.search + next.seconds.search };
    const carried = { ...next, bound: solution.bound, proof: solution.proof, seconds };
    const { rounds, timedEffort, share } = FURTHER_SQUARES;
    const squares = time
      ? { rounds: rounds * timedEffort, deadline: Date.now() + 1000 * share * timeLeft() }
      : { rounds: rounds * further };
    const work = { effort: further, squares: timeLeft() > 0 ? squares : undefined };
    solution = await withBound(matrix, carried, { ...options, seed, delta }, pool, work);
  }
  return solution;
}

function requireWithinK(
  matrix: SignedMatrix,
  clustering: Clustering,
  k: number | undefined,
  option: string,
): void {
  if (k === undefined) return;
  const used = clustersUsed(matrix, clustering);
  if (used <= k) return;
  throw new InputError(
    `The clustering in ${option} has ${used} clusters, more than --k ${k} allows ` +
      `(unmatched rows count as one, and unmatched columns as another). ` +
      `Raise --k to ${used}, or leave it out.`,
  );
}

function secondsSince(moment: number): number {
  return (Date.now() - moment) / 1000;
}
