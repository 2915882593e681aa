/** Simulated annealing, with either of two kinds of move. Labels are in shared memory. */
import type { Labels } from "../../model/clustering";
import { graphRecord, highestDegree, type Graph, type MatrixGraph } from "../../wasm/graph";
import { SIGN_TABLE } from "../../wasm/search-kernels";
import { inShortCalls, type Range } from "../../wasm/short-calls";
import { addMasses, compact, keepLargest, mergeUnmatched, stackVacant } from "./labels";
import type { Search } from "./conditions";

export interface Schedule {
  /** The first temperature, in mean weights. It falls by the same factor with each sweep. */
  readonly hot: number;
  readonly sweeps: number;
  /** The most sweeps at zero temperature that follow. */
  readonly descents?: number;
}

/** Offers each vertex a move. `cost` is in ordinary sweeps, and is more where many vertices move. */
export type AnnealingSweep = (temperature: number) => { gain: number; cost: number };

/** The last temperature, in median weights. Below it, hardly a move goes downhill. */
const COLD = 0.13;
/** Keeps the worst case linear. A descent rarely takes ten sweeps. */
const MOST_DESCENTS = 50;
/** Most leaders rest, so an ordinary sweep touches this share of the entries, or this many. */
const ORDINARY_SHARE = 0.6;
const LEAST_WORK = 5000;

/** Sweeps at a falling temperature, then only uphill. Returns what that gained. */
export function cool(
  sweep: AnnealingSweep,
  { hot, sweeps, descents = MOST_DESCENTS }: Schedule,
  search: Search,
): number {
  const first = hot * search.meanWeight;
  const last = COLD * search.medianWeight;
  let total = 0;
  for (let spent = 0; spent < sweeps && !search.stopped();) {
    const { gain, cost } = sweep(first * (last / first) ** (spent / sweeps));
    total += gain;
    spent += cost;
  }
  for (let done = 0; done < descents; done++) {
    const { gain } = sweep(0);
    if (gain === 0) break;
    total += gain;
  }
  return total;
}

/** Anneals single vertices, on any graph and with any number of clusters. */
export function anneal(graph: Graph, labels: Labels, schedule: Schedule, search: Search): number {
  const gain = search.arena.scoped(() =>
    cool(vertexSweep(graph, labels, search), schedule, search),
  );
  compact(labels);
  return gain;
}

export function descend(graph: Graph, labels: Labels, search: Search): number {
  return anneal(graph, labels, { hot: 0, sweeps: 0 }, search);
}

export function vertexSweep(graph: Graph, labels: Labels, search: Search): AnnealingSweep {
  const { arena, kernels, noise, random, k } = search;
  const slots = Math.min(graph.vertices, k);
  if (slots < graph.vertices) mergeUnmatched(graph, labels);
  else compact(labels);

  const [vacant, rowMass, columnMass, sums] = [0, 1, 2, 3].map(() => arena.int32(slots));
  addMasses(graph, labels, rowMass, columnMass);
  const vacancies = stackVacant(rowMass, columnMass, vacant);
  const candidates = arena.int32(slots + 1);
  const holds = graph.penalty === 0 && k === Infinity ? arena.int32(graph.vertices) : undefined;
  const masses = [rowMass, columnMass];
  const clusters = arena.record([
    slots,
    vacancies,
    vacant,
    ...masses,
    sums,
    candidates,
    holds ?? 0,
  ]);
  const state = [graphRecord(arena, graph), labels.byteOffset, clusters, noise.byteOffset] as const;
  return (temperature) => {
    let gain = 0;
    if (temperature > 0) holds?.fill(0);
    inShortCalls(graph, [0, graph.vertices], search, (first, last) => {
      gain += kernels.sweepGathering(...state, temperature, random.uint32(), first, last);
    });
    return { gain, cost: 1 };
  };
}

/** Which side leads, and into how many clusters at most. */
export interface Leading {
  readonly rowsLead: boolean;
  readonly slots: number;
}

/** Anneals one side while the other follows. The graph has no penalty. */
export function annealLeaders(
  graph: MatrixGraph,
  labels: Labels,
  plan: Leading & Schedule,
  search: Search,
): void {
  search.arena.scoped(() => {
    keepLargest(labels, plan.slots);
    const { sweep, settle } = leaderSweep(graph, labels, plan, search);
    cool(sweep, plan, search);
    settle();
  });
  compact(labels);
}

/** `settle` writes the followers' labels, which the sweeps only imply. */
export function leaderSweep(
  graph: MatrixGraph,
  labels: Labels,
  { rowsLead, slots }: Leading,
  search: Search,
): { sweep: AnnealingSweep; settle: () => void } {
  const { arena, kernels, noise, random } = search;
  const rows: Range = [0, graph.rows];
  const columns: Range = [graph.rows, graph.vertices];
  const [leaders, followers] = rowsLead ? [rows, columns] : [columns, rows];
  const perFollower = (numbers: number): number =>
    arena.int32(numbers * (followers[1] - followers[0])).byteOffset - 4 * numbers * followers[0];

  const hasSigns =
    slots <= SIGN_TABLE.slots &&
    graph.hasSigns &&
    highestDegree(graph, followers) <= SIGN_TABLE.degree;
  const width = hasSigns ? SIGN_TABLE.slots : 4 * Math.ceil(slots / 4);
  const [rowWords, podiumWords] = hasSigns ? SIGN_TABLE.words : [width, 4];
  const [scratch, rest, work] = [2 * width, graph.vertices, 1].map((size) => arena.int32(size));
  const table = arena.record([
    perFollower(rowWords),
    width,
    slots,
    perFollower(podiumWords),
    scratch,
    rest,
    work,
    Number(hasSigns),
  ]);
  const state = [graphRecord(arena, graph), labels.byteOffset, table] as const;
  inShortCalls(graph, followers, search, (first, last) =>
    kernels.fillFollowers(...state, first, last),
  );
  const ordinaryWork = ORDINARY_SHARE * graph.start[graph.rows] + LEAST_WORK;
  return {
    sweep(temperature) {
      let gain = 0;
      work[0] = 0;
      inShortCalls(graph, leaders, search, (first, last) => {
        const seed = random.uint32();
        gain += kernels.sweepLeaders(...state, noise.byteOffset, temperature, seed, first, last);
      });
      return { gain, cost: Math.max(work[0] / ordinaryWork, 1) };
    },
    settle: () => kernels.settleFollowers(labels.byteOffset, table, ...followers),
  };
}
