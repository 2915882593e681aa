/** What `best` works out once, before its trials. */
import { matrixGraph, type MatrixGraph } from "../../wasm/graph";
import { NOISE_LENGTH } from "../../wasm/search-kernels";
import type { SignedMatrix } from "../../model/matrix";
import type { Workspace } from "../../pool";
import { Random } from "../../random";
import type { Factors } from "../paper/assignment";
import type { Conditions } from "./conditions";
import { roughFactors } from "./starts";

/** What all tasks of one search are given. Its arrays are in shared memory. */
export interface PreparedSearch {
  readonly graph: MatrixGraph;
  readonly factors: Factors;
  readonly conditions: Conditions;
  readonly rowsLead: boolean;
  readonly seed: number;
}

const WEIGHTS_SAMPLED = 1001;
/** Gumbel noise from 32 random bits is never below −3.2. */
const NOISE_SHIFT = 4;

/** The problem lives in the arena's current scope. `k` is Infinity if there is no limit. */
export function prepare(
  matrix: SignedMatrix,
  k: number,
  seed: number,
  workspace: Workspace,
): PreparedSearch {
  const { arena } = workspace;
  const random = new Random(seed);
  const graph = matrixGraph(matrix, workspace);
  const factors = roughFactors(graph, seed, workspace);
  const noise = drawNoise(arena.float32(NOISE_LENGTH), random);
  const conditions = { k, noise, ...typicalWeights(graph, random) };
  return { graph, factors, conditions, rowsLead: rowsShouldLead(graph), seed };
}

function drawNoise(noise: Float32Array, random: Random): Float32Array {
  for (let index = 0; index < noise.length; index++) {
    noise[index] = NOISE_SHIFT - Math.log(-Math.log(random.uniform()));
  }
  return noise;
}

function typicalWeights(
  { weight, lift }: MatrixGraph,
  random: Random,
): Pick<Conditions, "meanWeight" | "medianWeight"> {
  const sample = new Float64Array(weight.length > 0 ? WEIGHTS_SAMPLED : 0)
    .map(() => Math.abs(weight[random.below(weight.length)] - lift))
    .filter((size) => size > 0)
    .sort();
  if (sample.length === 0) return { meanWeight: 1, medianWeight: 1 };
  return {
    meanWeight: sample.reduce((sum, size) => sum + size) / sample.length,
    medianWeight: sample[sample.length >> 1],
  };
}

/** The side with more vertices of low degree should follow: they hold a neighbour in place. */
function rowsShouldLead({ start, rows, vertices }: MatrixGraph): boolean {
  let balance = 0;
  for (let vertex = 0; vertex < vertices; vertex++) {
    const degree = start[vertex + 1] - start[vertex];
    if (degree > 0) balance += (vertex < rows ? -1 : 1) / degree;
  }
  return balance >= 0;
}
