// Vertex moves that gather each vertex's gains from its edges: a visit costs the degree, however
// many clusters there are.
import { offer } from "./shared/candidates";
import { add, at, Graph, nextRandom, noiseAt, put } from "./shared/records";

/** Each array has one number for each of the `slots` clusters that may exist. */
@unmanaged
class Clusters {
  slots: i32;
  vacancies: i32;
  /** A stack of the slots that hold no vertex. */
  vacant: usize;
  rowMass: usize;
  columnMass: usize;
  /** Zero between visits. Within one, twice the weight of the edges into the cluster, plus 1. */
  sums: usize;
  /** The clusters that the visited vertex may join, with room for one more. */
  candidates: usize;
  /**
   * For each vertex, a number that is above 0 while no move can gain it anything. It is 0 in place
   * of the array where a vertex's gains depend on more than its neighbours.
   */
  holds: usize;
}

/** With every slot taken, a vertex also weighs this many clusters that it has no edge into. */
const STRANGERS = 16;

/**
 * Gives each of these vertices in turn the cluster with the highest gain plus temperature × noise.
 * A vacant slot stands for "a cluster of its own". Returns the sum of what the moves gained.
 */
export function sweepGathering(
  graph: Graph,
  labels: usize,
  clusters: Clusters,
  noise: usize,
  temperature: f32,
  seed: u32,
  first: i32,
  last: i32,
): f64 {
  const sums = clusters.sums;
  const rowMass = clusters.rowMass;
  const columnMass = clusters.columnMass;
  const candidates = clusters.candidates;
  const holds = select<usize>(clusters.holds, 0, temperature == 0);
  let state = seed;
  let total: f64 = 0;
  for (let vertex = first; vertex < last; vertex++) {
    if (holds != 0 && at(holds, vertex) > 0) continue;
    const from = at(labels, vertex);
    const rows = at(graph.rowMass, vertex);
    const columns = at(graph.columnMass, vertex);
    add(rowMass, from, -rows);
    add(columnMass, from, -columns);
    const isAlone = (at(rowMass, from) | at(columnMass, from)) == 0;
    state = nextRandom(state);
    const count = inline.always(gather(graph, labels, clusters, vertex, from, isAlone, state));

    const perRow = graph.penalty * <f64>columns;
    const perColumn = graph.penalty * <f64>rows;
    let staying: f64 = 0;
    let to = from;
    let bestGain: f64 = 0;
    let bestScore: f64 = -Infinity;
    let rival = 0;
    for (let index = 0; index < count; index++) {
      const cluster = at(candidates, index);
      const lost = perRow * <f64>at(rowMass, cluster) + perColumn * <f64>at(columnMass, cluster);
      const sum = at(sums, cluster) >> 1;
      const gain = <f64>sum - lost;
      rival = max(rival, select(sum, 0, index > 0));
      put(sums, cluster, 0);
      state = nextRandom(state);
      const score = gain + <f64>(temperature * load<f32>(noiseAt(noise, state)));
      if (index == 0) staying = gain;
      const wins = score > bestScore;
      to = select(cluster, to, wins);
      bestGain = select(gain, bestGain, wins);
      bestScore = select(score, bestScore, wins);
    }

    if (to != from) {
      if ((at(rowMass, to) | at(columnMass, to)) == 0) clusters.vacancies--;
      if (isAlone) put(clusters.vacant, clusters.vacancies++, from);
      put(labels, vertex, to);
      total += bestGain - staying;
      if (holds != 0) loosenNeighbours(graph, holds, vertex);
    } else if (holds != 0) {
      put(holds, vertex, <i32>staying - rival + 1);
    }
    add(rowMass, to, rows);
    add(columnMass, to, columns);
  }
  return total;
}

/** A move can take an edge's weight from a neighbour's own cluster, and give it to its next best. */
function loosenNeighbours(graph: Graph, holds: usize, vertex: i32): void {
  const end = at(graph.start, vertex + 1);
  for (let edge = at(graph.start, vertex); edge < end; edge++) {
    const other = at(graph.neighbour, edge);
    put(holds, other, max(at(holds, other) - 2 * abs(at(graph.weight, edge)), 0));
  }
}

/** Lists a vertex's candidates, its own cluster first, and returns their number. */
function gather(
  graph: Graph,
  labels: usize,
  clusters: Clusters,
  vertex: i32,
  from: i32,
  isAlone: bool,
  random: u32,
): i32 {
  const sums = clusters.sums;
  const candidates = clusters.candidates;
  const neighbour = graph.neighbour;
  const weight = graph.weight;
  let count = inline.always(offer(sums, candidates, 0, from, 0));
  const end = at(graph.start, vertex + 1);
  for (let edge = at(graph.start, vertex); edge < end; edge++) {
    const cluster = at(labels, at(neighbour, edge));
    count = inline.always(offer(sums, candidates, count, cluster, at(weight, edge)));
  }
  if (isAlone) return count;
  if (clusters.vacancies > 0) {
    const vacant = at(clusters.vacant, clusters.vacancies - 1);
    return inline.always(offer(sums, candidates, count, vacant, 0));
  }
  const slots = clusters.slots;
  let stranger = <i32>((random >> 8) % <u32>slots);
  for (let remaining = min(slots, STRANGERS); remaining > 0; remaining--) {
    count = inline.always(offer(sums, candidates, count, stranger, 0));
    if (++stranger == slots) stranger = 0;
  }
  return count;
}
