// Cuts clusters into parts that hold together, for the level above to move as wholes.
import { offer } from "./shared/candidates";
import { add, at, Graph, nextRandom, noiseAt, put } from "./shared/records";

/** A part bears the number of the vertex that it began with. */
@unmanaged
class Parts {
  partOf: usize;
  rowMass: usize;
  columnMass: usize;
  /** Zero between visits. */
  sums: usize;
  candidates: usize;
}

/**
 * Each of these vertices that is still alone joins a part of its own cluster: of those that it
 * gains by, the one with the highest gain plus temperature × noise.
 */
export function joinParts(
  graph: Graph,
  labels: usize,
  parts: Parts,
  noise: usize,
  temperature: f32,
  seed: u32,
  first: i32,
  last: i32,
): void {
  const neighbour = graph.neighbour;
  const weight = graph.weight;
  const partOf = parts.partOf;
  const sums = parts.sums;
  const candidates = parts.candidates;
  let state = seed;
  for (let vertex = first; vertex < last; vertex++) {
    const rows = at(graph.rowMass, vertex);
    const columns = at(graph.columnMass, vertex);
    if (at(parts.rowMass, vertex) != rows || at(parts.columnMass, vertex) != columns) continue;
    let count = 0;
    const end = at(graph.start, vertex + 1);
    for (let edge = at(graph.start, vertex); edge < end; edge++) {
      const part = at(partOf, at(neighbour, edge));
      count = inline.always(offer(sums, candidates, count, part, at(weight, edge)));
    }

    const own = at(labels, vertex);
    let to = vertex;
    let bestScore: f64 = 0;
    for (let index = 0; index < count; index++) {
      const part = at(candidates, index);
      const pairs =
        <f64>columns * <f64>at(parts.rowMass, part) + <f64>rows * <f64>at(parts.columnMass, part);
      const gain = <f64>(at(sums, part) >> 1) - graph.penalty * pairs;
      put(sums, part, 0);
      state = nextRandom(state);
      const score = gain + <f64>(temperature * load<f32>(noiseAt(noise, state)));
      const wins =
        (<i32>(at(labels, part) == own)) & (<i32>(gain > 0)) & (<i32>(score > bestScore));
      to = select(part, to, wins);
      bestScore = select(score, bestScore, wins);
    }
    if (to == vertex) continue;
    put(partOf, vertex, to);
    add(parts.rowMass, to, rows);
    add(parts.columnMass, to, columns);
  }
}
