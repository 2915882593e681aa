/** The paper's method: Algorithm 3, and Algorithms 4 and 5, which choose its parameters. */
import { InputError } from "../../errors";
import { matrixGraph } from "../../wasm/graph";
import { isWeighted, totals, type SignedMatrix } from "../../model/matrix";
import type { Pool, Task } from "../../pool";
import { Random } from "../../random";
import type { SolveOptions } from "../../options";
import type { MethodResult } from "../../solution";
import {
  assignmentOracles,
  labelsOf,
  lowRankFactors,
  usefulClusters,
  type Coefficients,
  type Factors,
} from "./assignment";
import { bestOfBatches, triesAllowed, type Batch } from "./batches";
import { solveLowRank, type Winner } from "./low-rank-solver";
import { epsilonNet, netCandidates, netDigits } from "./net";
import { ballSamples } from "./sampling";
import { truncatedSvd } from "./svd";

/** Algorithm 3's input. Without ε, it samples. */
export interface Parameters {
  readonly k: number;
  readonly rank: number;
  readonly epsilon?: number;
}

/** The paper's settings for MovieLens. */
const USUAL = { k: 10, rank: 4, samples: 10_000 };
/** The SVD's dense steps cost the cube of the rank, and cannot be interrupted. */
const MOST_RANK = 200;
/** What walking a net may cost at the default effort, in the units of `costPerCandidate`. */
const NET_BUDGET = 3e10;
const MOST_NET_POINTS = 2 ** 20;
/** Above this rank even the coarsest net is too large, so the SVD need go no further. */
const MOST_NET_RANK = 20;

/** Algorithm 4. */
export function parametersForK(k: number, delta: number): Required<Parameters> {
  return { k, epsilon: delta / 8 / Math.sqrt(k), rank: Math.ceil(64 / delta ** 2 - 1) };
}

/** Algorithm 5, with the two further clusters that its lemma asks for. */
export function parametersForAnyK(delta: number): Required<Parameters> {
  const k = Math.ceil(8 / delta) + 2;
  return { k, epsilon: delta ** 2 / 64, rank: Math.ceil(256 / delta ** 2 - 1) };
}

export async function bilinear(
  matrix: SignedMatrix,
  options: SolveOptions,
  pool: Pool,
): Promise<MethodResult> {
  const parameters = chooseParameters(options);
  const { labels, finished } =
    parameters.k === 1
      ? { labels: new Int32Array(matrix.rows + matrix.columns), finished: true }
      : await pool.arena.scopedAsync(() => lowRankClustering(matrix, parameters, options, pool));
  if (parameters.epsilon === undefined) return { labels, notices: [] };

  const notices: string[] = [];
  if (!finished) notices.push("The ε-net was not walked to its end, so it guarantees nothing.");
  if (options.delta !== undefined && (isWeighted(matrix) || totals(matrix).missing > 0)) {
    notices.push(
      "The paper's guarantee for --delta holds only for a complete matrix of signs, " +
        "so here only the bound can prove it.",
    );
  }
  return { labels, notices, guaranteed: options.delta !== undefined && notices.length === 0 };
}

function chooseParameters({ k, delta, rank, epsilon, samples }: SolveOptions): Parameters {
  if (delta !== undefined) {
    if ((rank ?? epsilon ?? samples) === undefined)
      return k === undefined ? parametersForAnyK(delta) : parametersForK(k, delta);
    throw new InputError(
      "With --method bilinear, --delta sets the rank and ε itself. " +
        "Leave out either --delta, or --rank, --epsilon and --samples.",
    );
  }
  if (epsilon !== undefined && samples !== undefined)
    throw new InputError("--epsilon walks a whole net, and --samples draws points. Give only one.");
  return { k: k ?? USUAL.k, rank: rank ?? USUAL.rank, epsilon };
}

/** Algorithm 3: the truncated SVD, then Algorithm 1 with Algorithm 2 as both of its oracles. */
async function lowRankClustering(
  matrix: SignedMatrix,
  parameters: Parameters,
  options: SolveOptions,
  pool: Pool,
): Promise<{ labels: Int32Array; finished: boolean }> {
  const { seed } = options;
  const { epsilon } = parameters;
  const { tries, deadline } = triesAllowed(options, options.samples, USUAL.samples);
  pool.progress("Factorising");
  const rank = Math.min(parameters.rank, epsilon === undefined ? Infinity : MOST_NET_RANK + 1);
  if (Math.min(rank, matrix.rows, matrix.columns) > MOST_RANK)
    throw new InputError(
      `--rank ${rank} is too high: use ${MOST_RANK} at most. The paper uses 4 or 5.`,
    );
  const svd = truncatedSvd(matrixGraph(matrix, pool), { rank, seed }, pool);
  const factors = lowRankFactors(svd, pool.arena);

  const k = usefulClusters(parameters.k, matrix.rows, matrix.columns);
  const costPerTry = costPerCandidate(factors, k);
  const net =
    epsilon === undefined
      ? undefined
      : walkableNet(factors, { ...parameters, epsilon }, options.effort, pool);
  const plan = { tries: net?.candidates ?? tries, deadline, costPerTry };
  const search = { factors, k, seed, net: net?.points };
  const { winner, finished } = await bestOfBatches(TRY_CANDIDATES, search, plan, pool);
  return { labels: labelsOf(factors, winner.coefficients, pool), finished };
}

function costPerCandidate({ rank, rows, columns }: Factors, k: number): number {
  return 500 + k * rank * (30 + (rows.count + columns.count) / 12);
}

function walkableNet(
  factors: Factors,
  parameters: Required<Parameters>,
  effort = 1,
  pool: Pool,
): { points: Float32Array; candidates: number } {
  const { rank, rows, columns } = factors;
  const k = usefulClusters(parameters.k, rows.count, columns.count);
  const most = ((effort * NET_BUDGET) / costPerCandidate(factors, k)) ** (1 / k);
  const net =
    rank <= MOST_NET_RANK && epsilonNet(rank, parameters.epsilon, Math.min(most, MOST_NET_POINTS));
  if (!net) {
    const highest = Math.min(parameters.rank, rows.count, columns.count);
    throw netTooLarge({ ...parameters, rank: rank > MOST_NET_RANK ? highest : rank });
  }
  const coordinates = net.flat();
  const points = pool.arena.float32(coordinates.length);
  points.set(coordinates);
  return { points, candidates: net.length ** k };
}

function netTooLarge({ k, rank, epsilon }: Required<Parameters>): InputError {
  const digits = Math.round(netDigits(rank, k, epsilon));
  return new InputError(
    `The ε-net for k = ${k}, rank ${rank} and ε = ${Number(epsilon.toPrecision(3))} has about ` +
      `10^${digits} points, too many to walk. Use --samples ${USUAL.samples} in place of ` +
      `--epsilon or --delta to draw some of them, or --method best with --delta to prove δ ` +
      `of the answer itself.`,
  );
}

interface Search {
  readonly factors: Factors;
  readonly k: number;
  readonly seed: number;
  readonly net?: Float32Array;
}

export const TRY_CANDIDATES: Task<Search & Batch, Winner<Coefficients> | undefined> = {
  name: "try candidates",
  run({ factors, k, seed, net, ...batch }, workspace) {
    // Stream 0 is the SVD's.
    const candidates = net
      ? netCandidates(net, factors.rank, k, batch)
      : ballSamples(factors.rank, k, batch.count, new Random(seed, batch.number + 1));
    return solveLowRank(assignmentOracles(factors, k, workspace), candidates, workspace.stopped);
  },
};
