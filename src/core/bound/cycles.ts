/** A cycle with exactly one − holds a disagreement. This packs such cycles, shortest first. */
import { isWeighted, totals, type SignedMatrix } from "../model/matrix";
import { throwIfStopped, type Monitor } from "../monitor";
import { Random } from "../random";
import { adjacency, PlusGraph, type Adjacency } from "./plus-graph";

export interface PackingSettings {
  readonly seed: number;
  /** A multiple of the default number of edges that the search may look at. */
  readonly effort: number;
  /** A packing of this weight needs no more. */
  readonly enough: number;
  /** Hears of each cycle, as the vertices of its + path. Columns are numbered after the rows. */
  readonly onCycle?: (amount: number, vertices: number[]) => void;
}

interface Packing {
  readonly matrix: SignedMatrix;
  readonly plus: Adjacency;
  readonly minus: Adjacency;
  readonly graph: PlusGraph;
  /** What is left of each listed entry's weight. */
  readonly capacity: Float64Array;
  /** What is left of the − between the current source and each vertex. */
  readonly demand: Float64Array;
  /** For each source, the other ends of the unlisted − pairs that it has used. */
  readonly spent: Map<number, number[]>;
  readonly onCycle: PackingSettings["onCycle"];
  weight: number;
  cycles: number;
}

const CYCLE_STREAM = -99;

/** The most + entries in a cycle, pass by pass. */
const PATH_LENGTHS = [3, 5, 7, 9, 13, 21, 63];

/** At first, paths go only through vertices with this many + entries for each −. */
const PLUS_TO_SPARE = 4;

/** A pass of long paths that finds next to nothing for this share of the budget is the last. */
const FRUITLESS_SHARE = 0.01;

/** Whether the + entries are so few for each vertex that a packing must be sparing with them. */
export function isSparse(matrix: SignedMatrix): boolean {
  return totals(matrix).positive < 6 * (matrix.rows + matrix.columns);
}

/** No packing weighs more: each cycle takes one − and at least three +. */
export function packingLimit(matrix: SignedMatrix): number {
  const { positiveWeight, negativeWeight } = totals(matrix);
  return Math.min(negativeWeight, positiveWeight / 3);
}

/** A weight of disagreements that every clustering has. Throws Cancelled when stopped. */
export function packCycles(
  matrix: SignedMatrix,
  { seed, effort, enough, onCycle }: PackingSettings,
  monitor: Monitor,
): number {
  const { rows, columns, background } = matrix;
  const random = new Random(seed, CYCLE_STREAM);
  const budget = effort * (1e7 + 10 * matrix.weights.length);
  const capacity = absoluteWeights(matrix, monitor);
  const demand = new Float64Array(rows + columns).fill(-background);
  const plus = adjacency(matrix, true, monitor);
  const minus = adjacency(matrix, false, monitor);
  const graph = new PlusGraph(plus, capacity, demand, random, monitor);
  const spent = new Map<number, number[]>();
  const packing = {
    matrix,
    plus,
    minus,
    graph,
    capacity,
    demand,
    spent,
    onCycle,
    weight: 0,
    cycles: 0,
  };
  const isOver = (): boolean => {
    throwIfStopped(monitor);
    return packing.weight >= enough || graph.work > budget;
  };

  let sources = sourcesInOrder(matrix, plus, random).filter(
    (source) => background !== 0 || degree(minus, source) > 0,
  );
  // A search that fails reads all that it can reach, so each source gets only its share.
  const pass = (length: number, share: number): number[] => {
    const passLimit = graph.work + share * (budget - graph.work);
    return sources.filter((source, index) => {
      const allowance = (2 * (passLimit - graph.work)) / (sources.length - index + 1);
      return !isOver() && packFrom(packing, source, { length, allowance }, isOver);
    });
  };

  // A vertex with few + entries for its − ones needs them for cycles of its own.
  if (background === 0 && isSparse(matrix)) {
    graph.shunned.forEach((_, vertex) => {
      const needs = PLUS_TO_SPARE * degree(minus, vertex);
      graph.shunned[vertex] = Number(degree(plus, vertex) < needs);
    });
    for (const length of PATH_LENGTHS.slice(0, 2)) pass(length, 1 / 4);
    graph.shunned.fill(0);
  }
  for (const length of PATH_LENGTHS) {
    const [weightBefore, workBefore] = [packing.weight, graph.work];
    sources = pass(length, 2 / 3);
    const wasted = packing.weight > 1.001 * weightBefore ? 0 : graph.work - workBefore;
    if (length > PATH_LENGTHS[1] && wasted > FRUITLESS_SHARE * budget) break;
  }
  // Each cycle rounds the sum, and what is left of each of its entries, by a share of ε/2 at most.
  return packing.weight * (isWeighted(matrix) ? 1 - packing.cycles * Number.EPSILON : 1);
}

/**
 * One search serves all of a source's − pairs, so the sources are the smaller side. Those with the
 * fewest + entries go first, before the paths of others use them up.
 */
function sourcesInOrder(
  { rows, columns }: SignedMatrix,
  plus: Adjacency,
  random: Random,
): number[] {
  const [first, count] = rows <= columns ? [0, rows] : [rows, columns];
  const sources = Array.from({ length: count }, (_, index) => first + index);
  random.shuffle(sources);
  return sources.sort((one, other) => degree(plus, one) - degree(plus, other));
}

function degree({ start }: Adjacency, vertex: number): number {
  return start[vertex + 1] - start[vertex];
}

/** Packs cycles through the source's − pairs. Returns whether longer paths might give more. */
function packFrom(
  packing: Packing,
  source: number,
  { length, allowance }: { length: number; allowance: number },
  isOver: () => boolean,
): boolean {
  const { matrix, plus, minus, graph, capacity, demand, spent, onCycle } = packing;
  const unlisted = -matrix.background;
  const ends = edgesOf(minus, minus.neighbour, source);
  const entries = edgesOf(minus, minus.entry, source);
  const used = spent.get(source) ?? [];
  const closed = unlisted > 0 ? [...edgesOf(plus, plus.neighbour, source), ...used] : [];
  for (const vertex of closed) demand[vertex] = 0;
  const targets: number[] = [];
  ends.forEach((vertex, index) => {
    demand[vertex] = capacity[entries[index]];
    if (demand[vertex] > 0) targets.push(vertex);
  });

  let open = unlisted > 0 ? Infinity : targets.length;
  const arrivals: number[] = [];
  const onArrival = (vertex: number): void => {
    arrivals.push(vertex);
    if (demand[vertex] === 0) open--;
  };
  graph.beginSearch(allowance, unlisted > 0 ? undefined : targets);
  for (let amount = 1; amount > 0 && open > 0 && !isOver(); packing.weight += amount) {
    const trail = (graph.trail = onCycle && []);
    amount = graph.takePath(source, length, Infinity, onArrival);
    if (trail && amount > 0) onCycle?.(amount, [...trail, source]);
  }

  packing.cycles += arrivals.length;
  ends.forEach((vertex, index) => (capacity[entries[index]] = demand[vertex]));
  for (const touched of [ends, closed, arrivals])
    for (const vertex of touched) demand[vertex] = unlisted;
  if (unlisted > 0 && arrivals.length > 0) spent.set(source, used.concat(arrivals));
  // A dead end may have been one only for a path that has since been taken.
  return open > 0 && (graph.cutShort || arrivals.length > 0);
}

function edgesOf({ start }: Adjacency, field: Int32Array, vertex: number): Int32Array {
  return field.subarray(start[vertex], start[vertex + 1]);
}

function absoluteWeights(
  { rows, rowStart, weights }: SignedMatrix,
  monitor: Monitor,
): Float64Array {
  const sizes = new Float64Array(weights.length);
  for (let row = 0; row < rows; row++) {
    throwIfStopped(monitor);
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++)
      sizes[entry] = Math.abs(weights[entry]);
  }
  return sizes;
}
