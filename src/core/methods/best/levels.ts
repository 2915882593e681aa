/**
 * Annealing under an expected term, where leaders' moves cannot be counted exactly: every follower's
 * gains would change with every move. As in the Leiden algorithm, each cluster is cut into small
 * parts that hold together, the parts move as wholes, and so on upwards. Each cycle draws new parts.
 */
import type { Labels } from "../../model/clustering";
import { graphRecord, type Graph, type MatrixGraph } from "../../wasm/graph";
import { inShortCalls } from "../../wasm/short-calls";
import { cool, vertexSweep, type AnnealingSweep, type Schedule } from "./anneal";
import type { Search } from "./conditions";
import { contract } from "./contract";
import { compact, labelsOfGroups, relabel, separate } from "./labels";

const SWEEPS_PER_LEVEL = 2;
/** What a cycle through all levels costs, in sweeps of the schedule. */
const CYCLE_COST = 5;
/** New parts always find a little more, so cycles at zero temperature would go on for long. */
const LAST_CYCLES = 3;
/** The highest level is the one that would keep more than this share of its vertices. */
const LEAST_SHRINKING = 0.95;
/** In median weights: enough to vary the parts, and too little to spoil them. */
const JOINING_HEAT = 0.1;

export function hasExpectedTerm({ penalty, lift }: MatrixGraph): boolean {
  return penalty !== 0 && lift === 0;
}

export function annealLevels(
  graph: MatrixGraph,
  labels: Labels,
  plan: Schedule & { readonly rowsLead: boolean },
  search: Search,
): void {
  // With the followers first, the lowest parts are stars: each a leader and some of its followers.
  const firstFollower = plan.rowsLead ? graph.rows : 0;
  const sweep: AnnealingSweep = (temperature) => ({
    gain: cycle(graph, labels, temperature, firstFollower, search),
    cost: CYCLE_COST,
  });
  cool(sweep, { ...plan, descents: LAST_CYCLES }, search);
  compact(labels);
}

/** Moves this graph's vertices, and then those of each level above. Returns what that gained. */
function cycle(
  graph: Graph,
  labels: Labels,
  temperature: number,
  firstToJoin: number,
  search: Search,
): number {
  const { arena, random } = search;
  let gain = 0;
  arena.scoped(() => {
    const sweep = vertexSweep(graph, labels, search);
    for (let done = 0; done < SWEEPS_PER_LEVEL && (done === 0 || gain !== 0); done++) {
      gain += sweep(temperature).gain;
    }
  });
  arena.scoped(() => {
    const parts = separate(arena.int32(graph.vertices));
    drawParts(graph, labels, parts, firstToJoin, search);
    const count = compact(parts);
    const above = count < LEAST_SHRINKING * graph.vertices && contract(graph, parts, count, search);
    if (!above) return;
    const partLabels = labelsOfGroups(labels, parts, arena.int32(count));
    gain += cycle(above, partLabels, temperature, random.below(count), search);
    labels.set(parts);
    relabel(labels, partLabels);
  });
  return gain;
}

/** `parts` has each vertex alone at first. They join in turn, from `firstToJoin` round to it again. */
export function drawParts(
  graph: Graph,
  labels: Labels,
  parts: Labels,
  firstToJoin: number,
  search: Search,
): void {
  const { arena, kernels, noise, random } = search;
  const { vertices } = graph;
  arena.scoped(() => {
    const [rowMass, columnMass, sums] = [0, 1, 2].map(() => arena.int32(vertices));
    rowMass.set(graph.rowMass);
    columnMass.set(graph.columnMass);
    const record = arena.record([parts, rowMass, columnMass, sums, arena.int32(vertices + 1)]);
    const state = [graphRecord(arena, graph), labels.byteOffset, record, noise.byteOffset] as const;
    const heat = JOINING_HEAT * search.medianWeight;
    const join = (first: number, last: number): void =>
      kernels.joinParts(...state, heat, random.uint32(), first, last);
    inShortCalls(graph, [firstToJoin, vertices], search, join);
    inShortCalls(graph, [0, firstToJoin], search, join);
  });
}
