/** Where trials begin: short runs of the paper's method, or clusters grown from single vertices. */
import type { Labels } from "../../model/clustering";
import { Cancelled } from "../../errors";
import type { MatrixGraph } from "../../wasm/graph";
import { lowRankFactors, type Factors } from "../paper/assignment";
import { sampleClustering } from "../paper/sampling";
import { truncatedSvd } from "../paper/svd";
import type { Workspace } from "../../pool";
import { TO_THE_END } from "../../wasm/short-calls";
import type { Search } from "./conditions";
import { keepLargest, separate } from "./labels";
import { annealLevels } from "./levels";

const SAMPLES = 12;
const ROUGH = { rank: 5, passes: 4, mostClusters: 8 };
const FINE = { rank: 13, passes: 20, clusters: 16 };
const GROWING = { hot: 0.15, sweeps: 5, descents: 1 };

/** What rough starts share. It lives in the arena's current scope. */
export function roughFactors(graph: MatrixGraph, seed: number, workspace: Workspace): Factors {
  return lowRankFactors(truncatedSvd(graph, { ...ROUGH, seed }, workspace), workspace.arena);
}

/** A few large clusters, of a random number. */
export function roughStart(factors: Factors, search: Search): Labels {
  return sampled(factors, 2 + search.random.below(ROUGH.mostClusters - 1), search);
}

/**
 * Many faint clusters, which annealing a large sparse matrix would be slow to find unaided.
 * There is no such start if the search is stopped.
 */
export function fineStart(graph: MatrixGraph, search: Search): Labels | undefined {
  return search.arena.scoped(() => {
    try {
      const svd = truncatedSvd(graph, { ...FINE, seed: search.random.uint32() }, search);
      return sampled(lowRankFactors(svd, search.arena), FINE.clusters, search);
    } catch (error) {
      if (error instanceof Cancelled) return undefined;
      throw error;
    }
  });
}

/**
 * Under an expected term. Annealing seldom undoes the main cuts of a start, and all rough starts
 * take theirs from the same singular vectors. These differ from trial to trial.
 */
export function grownStart(graph: MatrixGraph, rowsLead: boolean, search: Search): Labels {
  const labels = separate(search.arena.int32(graph.vertices));
  if (search.k === Infinity) return labels;
  annealLevels(graph, labels, { ...GROWING, rowsLead }, { ...search, k: Infinity });
  keepLargest(labels, search.k);
  return labels;
}

function sampled(factors: Factors, clusters: number, search: Search): Labels {
  const settings = { k: Math.min(clusters, search.k), samples: SAMPLES, random: search.random };
  return sampleClustering(factors, settings, { ...search, ...TO_THE_END });
}
