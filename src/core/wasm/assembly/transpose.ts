// Completes a matrix's graph, of which only the rows' edges are there, pointing at column numbers.
import { add, at, Graph, put } from "./shared/records";

/** Adds these rows' edges to `counts`, column by column. */
export function countColumns(graph: Graph, counts: usize, first: i32, last: i32): void {
  const neighbour = graph.neighbour;
  const end = at(graph.start, last);
  for (let edge = at(graph.start, first); edge < end; edge++) add(counts, at(neighbour, edge), 1);
}

/**
 * Points these rows' edges at the columns' vertices, adds `lift` to their weights, and lists
 * each again from its column, at the place that `next` holds for that column.
 */
export function mirrorRows(
  graph: Graph,
  rows: i32,
  lift: i32,
  next: usize,
  first: i32,
  last: i32,
): void {
  const neighbour = graph.neighbour;
  const weight = graph.weight;
  for (let row = first; row < last; row++) {
    const end = at(graph.start, row + 1);
    for (let edge = at(graph.start, row); edge < end; edge++) {
      const column = at(neighbour, edge);
      const amount = at(weight, edge) + lift;
      const mirror = at(next, column);
      put(next, column, mirror + 1);
      put(neighbour, edge, rows + column);
      put(weight, edge, amount);
      put(neighbour, mirror, row);
      put(weight, mirror, amount);
    }
  }
}
