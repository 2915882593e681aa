/** From any start to a good local optimum. Labels are in shared memory. */
import type { Labels } from "../../model/clustering";
import { graphRecord, type MatrixGraph } from "../../wasm/graph";
import { MOST_SLOTS } from "../../wasm/search-kernels";
import { inShortCalls } from "../../wasm/short-calls";
import { anneal, annealLeaders, descend, type Schedule } from "./anneal";
import { contract, graphGain } from "./contract";
import { annealLevels, hasExpectedTerm } from "./levels";
import { compact, relabel, separate } from "./labels";
import type { Search } from "./conditions";

/** Clusters that no entry joins can share a slot, so leaders of low degree need few. */
const SLOTS = [16, 32, MOST_SLOTS];
/** If further clusters add more than this share of the score, there were too few slots. */
const CROWDED = 0.002;
/** Single vertices come loose sooner than leaders do, and more heat only wastes sweeps. */
const HOTTEST_FOR_VERTICES = 0.5;
const HEAT_FOR_LEVELS = 0.5;

interface Refinement extends Schedule {
  readonly rowsLead: boolean;
}

export function refine(graph: MatrixGraph, labels: Labels, plan: Refinement, search: Search): void {
  if (hasExpectedTerm(graph)) {
    annealLevels(graph, labels, { ...plan, hot: plan.hot * HEAT_FOR_LEVELS }, search);
    splitStrangers(graph, labels, search);
  } else if (graph.penalty !== 0 || !leadersSuffice(graph, labels, plan, search)) {
    anneal(graph, labels, { ...plan, hot: Math.min(plan.hot, HOTTEST_FOR_VERTICES) }, search);
    splitStrangers(graph, labels, search);
  }
  mergeClusters(graph, labels, search);
}

/** Anneals by leaders' moves, which are stronger but have few slots. False if more were needed. */
function leadersSuffice(
  graph: MatrixGraph,
  labels: Labels,
  plan: Refinement,
  search: Search,
): boolean {
  const degree = graph.start[graph.rows] / (plan.rowsLead ? graph.rows : graph.columns);
  for (const most of SLOTS.slice(degree < SLOTS[0] ? 0 : 1)) {
    const slots = Math.min(most, search.k, Math.min(graph.rows, graph.columns) + 2);
    annealLeaders(graph, labels, { ...plan, slots }, search);
    splitStrangers(graph, labels, search);
    if (slots < most || slots === search.k) return true;
    const gain = descend(graph, labels, search);
    if (gain === 0 || gain <= CROWDED * graphGain(graph, labels, search)) return true;
  }
  return false;
}

/**
 * Splits each cluster into the parts that + entries hold together, which loses nothing. Parts that
 * share a cluster only by chance would mislead. Under a limit on the clusters, they have to.
 */
function splitStrangers(graph: MatrixGraph, labels: Labels, search: Search): void {
  const { arena, kernels, k } = search;
  if (k !== Infinity) return;
  arena.scoped(() => {
    const parent = separate(arena.int32(graph.vertices));
    const state = [graphRecord(arena, graph), labels.byteOffset, parent.byteOffset] as const;
    inShortCalls(graph, [0, graph.rows], search, (first, last) =>
      kernels.linkFriends(...state, first, last),
    );
    if (search.stopped()) return;
    // A parent always stands before its child, so one pass finds every root.
    relabel(parent, parent);
    labels.set(parent);
  });
}

/** Leaves no trivial answer that is better, no cluster that falls apart, and no move that gains. */
export function finish(graph: MatrixGraph, labels: Labels, search: Search): void {
  const together = search.arena.int32(graph.vertices);
  const found = graphGain(graph, labels, search);
  const ifTogether = graphGain(graph, together, search);
  const ifApart = search.k > 1 ? 0 : -Infinity;
  if (found < Math.max(ifTogether, ifApart)) {
    labels.set(ifTogether >= ifApart ? together : graph.columnMass.map(Math.sign));
  }
  do splitStrangers(graph, labels, search);
  while (descend(graph, labels, search) >= 1);
}

/** Moves whole clusters into each other where that gains, and lets single vertices follow. */
function mergeClusters(graph: MatrixGraph, labels: Labels, search: Search): void {
  const merged = search.arena.scoped(() => {
    const coarse = contract(graph, labels, compact(labels), search);
    if (!coarse) return false;
    const coarseLabels = separate(search.arena.int32(coarse.vertices));
    const gain = descend(coarse, coarseLabels, search);
    relabel(labels, coarseLabels);
    return gain > 0;
  });
  if (merged) descend(graph, labels, search);
}
