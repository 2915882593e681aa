/** Graphs whose vertices are groups of another's, and the score of a labelling on any graph. */
import type { Labels } from "../../model/clustering";
import { sumOf } from "../../model/matrix";
import { graphRecord, type Graph } from "../../wasm/graph";
import type { Workspace } from "../../pool";
import { inShortCalls, TO_THE_END } from "../../wasm/short-calls";
import { addMasses, sortByLabel } from "./labels";

/** A contraction with more edges than this saves too little to be worth its memory. */
const MOST_EDGES = 2 ** 22;
const GROUPS_PER_CALL = 16;

/**
 * The graph on `count` groups, in the arena's current scope. Moving one of its vertices gains what
 * moving the whole group would. There is none if it is too large, or the work was stopped.
 */
export function contract(
  graph: Graph,
  groups: Labels,
  count: number,
  workspace: Workspace,
): Graph | undefined {
  const { arena, kernels } = workspace;
  const edges = graph.neighbour.length;
  const capacity = Math.min(edges, count * count, MOST_EDGES) + count + 1;
  const coarse: Graph = {
    vertices: count,
    start: arena.int32(count + 1),
    neighbour: arena.int32(capacity),
    weight: arena.int32(capacity),
    rowMass: arena.int32(count),
    columnMass: arena.int32(count),
    penalty: graph.penalty,
  };
  addMasses(graph, groups, coarse.rowMass, coarse.columnMass);

  const memberStart = arena.int32(count + 1);
  const members = arena.int32(graph.vertices);
  sortByLabel(groups, memberStart, members);
  const from = [graphRecord(arena, graph), groups.byteOffset] as const;
  const lists = [memberStart.byteOffset, members.byteOffset] as const;
  const to = [graphRecord(arena, coarse), capacity, arena.int32(count).byteOffset] as const;
  const contracts = (first: number, last: number): boolean =>
    kernels.contractEdges(...from, ...lists, ...to, first, last) !== 0 && !workspace.stopped();
  if (!allGroups(count, contracts)) return undefined;
  const used = coarse.start[count];
  return {
    ...coarse,
    neighbour: coarse.neighbour.subarray(0, used),
    weight: coarse.weight.subarray(0, used),
  };
}

/** Whether `work` succeeds on every short range of the groups. */
function allGroups(count: number, work: (first: number, last: number) => boolean): boolean {
  for (let first = 0; first < count; first += GROUPS_PER_CALL) {
    if (!work(first, Math.min(first + GROUPS_PER_CALL, count))) return false;
  }
  return true;
}

/** Each cluster's share of Tr(XᵀBY), in the graph's weights. `labels` are in shared memory. */
export function clusterScores(graph: Graph, labels: Labels, workspace: Workspace): Float64Array {
  const { arena, kernels } = workspace;
  return arena.scoped(() => {
    const [inside, rowMass, columnMass] = [0, 1, 2].map(() => arena.int32(graph.vertices));
    const state = [graphRecord(arena, graph), labels.byteOffset, inside.byteOffset] as const;
    inShortCalls(graph, [0, graph.vertices], TO_THE_END, (first, last) =>
      kernels.addInside(...state, first, last),
    );
    addMasses(graph, labels, rowMass, columnMass);
    return lessPenalty(inside, graph.penalty, rowMass, columnMass);
  });
}

/** `inside` counts each edge from both of its ends. */
function lessPenalty(
  inside: Int32Array,
  penalty: number,
  rowMass: Int32Array,
  columnMass: Int32Array,
): Float64Array {
  const scores = new Float64Array(inside.length);
  for (let label = 0; label < scores.length; label++) {
    scores[label] = inside[label] / 2 - penalty * rowMass[label] * columnMass[label];
  }
  return scores;
}

export function graphGain(graph: Graph, labels: Labels, workspace: Workspace): number {
  return sumOf(clusterScores(graph, labels, workspace));
}
