import FlatQueue from "flatqueue";
import type { Adjacency } from "../bound/plus-graph";

/** Dijkstra's search along the + entries. Vertices are the rows and then the columns. */
export class ShortestPaths {
  /** How many edges and vertices the searches have looked at. */
  work = 0;
  private readonly distance: Float64Array;
  private readonly previous: Int32Array;
  private readonly queue = new FlatQueue<number>();
  private touched: number[] = [];

  /** `lengths` has one for each of the matrix's entries, and may change between searches. */
  constructor(
    private readonly edges: Adjacency,
    private readonly lengths: Float64Array,
  ) {
    this.distance = new Float64Array(edges.start.length - 1).fill(Infinity);
    this.previous = new Int32Array(this.distance.length);
  }

  /** Visits the vertices nearer than `radius`, nearest first, for as long as `visit` returns true. */
  search(
    source: number,
    radius: number,
    visit: (vertex: number, distance: number) => boolean,
  ): void {
    const { distance, previous, queue, lengths } = this;
    const { start, neighbour, entry } = this.edges;
    for (const vertex of this.touched) distance[vertex] = Infinity;
    const touched = (this.touched = [source]);
    distance[source] = 0;
    previous[source] = -1;
    queue.clear();
    queue.push(source, 0);
    while (queue.length > 0) {
      const reached = queue.peekValue() ?? 0;
      const vertex = queue.pop() ?? source;
      if (reached > distance[vertex]) continue;
      if (!visit(vertex, reached)) return;
      this.work += 20 + start[vertex + 1] - start[vertex];
      for (let place = start[vertex]; place < start[vertex + 1]; place++) {
        const next = neighbour[place];
        const further = reached + lengths[entry[place]];
        if (further >= radius || further >= distance[next]) continue;
        if (distance[next] === Infinity) touched.push(next);
        distance[next] = further;
        previous[next] = vertex;
        queue.push(next, further);
      }
    }
  }

  /** The way back from a vertex that the last search visited. */
  pathFrom(end: number): number[] {
    const path = [];
    for (let vertex = end; vertex >= 0; vertex = this.previous[vertex]) path.push(vertex);
    return path;
  }
}
