/** The + entries as a graph whose edges can be used up, and the search for paths in it. */
import type { SignedMatrix } from "../model/matrix";
import { throwIfStopped, type Monitor } from "../monitor";
import type { Random } from "../random";

/** Each vertex's entries: rows first, then columns. */
export interface Adjacency {
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
  /** The edge's place among the matrix's entries. */
  readonly entry: Int32Array;
}

/** Lists, from both of their ends, either the + entries or all the other listed ones. */
export function adjacency(
  { rows, columns, rowStart, columnIndex, weights }: SignedMatrix,
  positive: boolean,
  monitor: Monitor,
): Adjacency {
  const vertices = rows + columns;
  const start = new Int32Array(vertices + 1);
  for (let row = 0; row < rows; row++) {
    throwIfStopped(monitor);
    for (let place = rowStart[row]; place < rowStart[row + 1]; place++) {
      const wanted = Number(weights[place] > 0 === positive);
      start[row + 1] += wanted;
      start[rows + columnIndex[place] + 1] += wanted;
    }
  }
  for (let vertex = 0; vertex < vertices; vertex++) start[vertex + 1] += start[vertex];

  const neighbour = new Int32Array(start[vertices]);
  const entry = new Int32Array(start[vertices]);
  const next = start.slice();
  for (let row = 0; row < rows; row++) {
    throwIfStopped(monitor);
    for (let place = rowStart[row]; place < rowStart[row + 1]; place++) {
      if (weights[place] > 0 !== positive) continue;
      const column = rows + columnIndex[place];
      neighbour[next[row]] = column;
      neighbour[next[column]] = row;
      entry[next[row]++] = entry[next[column]++] = place;
    }
  }
  return { start, neighbour, entry };
}

/** The search back from the targets looks at this many edges at most. */
const BACKWARD_WORK = 4096;
/** More than any path's length, so that marks of different searches never meet. */
const SEARCH_SPACING = 1024;

export class PlusGraph {
  /** How many edges the searches have looked at. */
  work = 0;
  /** Whether the current search has turned back from a path that was merely too long, or too dear. */
  cutShort = false;
  /** 1 for each vertex at which a path may begin or end, but which it may not pass through. */
  readonly shunned: Uint8Array;
  /** If set, each path that is taken adds its vertices, from its end back to the second. */
  trail?: number[];

  private readonly start: Int32Array;
  private readonly neighbour: Int32Array;
  private readonly entry: Int32Array;
  /** Each vertex's edges from here on are known to be used up. */
  private readonly end: Int32Array;
  /** `base` plus the most steps with which the current search has failed from each vertex. */
  private readonly explored: Float64Array;
  /** `base` plus each vertex's distance from the targets, if that is below `horizon`. */
  private readonly distance: Float64Array;
  private horizon = 0;
  private base = 0;
  private workLimit = 0;

  /** `capacity` is what is left of each entry, and `demand` what paths may bring to each vertex. */
  constructor(
    edges: Adjacency,
    private readonly capacity: Float64Array,
    private readonly demand: Float64Array,
    private readonly random: Random,
    private readonly monitor: Monitor,
  ) {
    ({ start: this.start, neighbour: this.neighbour, entry: this.entry } = edges);
    this.end = edges.start.slice(1);
    this.shunned = new Uint8Array(this.end.length);
    this.explored = new Float64Array(this.end.length);
    this.distance = new Float64Array(this.end.length);
  }

  /**
   * Forgets the last search's dead ends, and allows this one to look at so many edges. If the vertices with a demand are given, it looks back
   * from them, so that the search need not enter what is too far from all of them.
   */
  beginSearch(allowance: number, targets?: readonly number[]): void {
    const { start, end, neighbour, entry, capacity, distance } = this;
    const base = (this.base += SEARCH_SPACING);
    this.cutShort = false;
    this.horizon = 0;
    this.workLimit = this.work + allowance;
    if (!targets) return;
    let cost = 0;
    for (const target of targets) distance[target] = base;
    let frontier = targets;
    for (this.horizon = 1; frontier.length > 0; this.horizon++) {
      for (const vertex of frontier) cost += end[vertex] - start[vertex];
      if (cost > BACKWARD_WORK || this.horizon === SEARCH_SPACING) return;
      const reached: number[] = [];
      for (const vertex of frontier) {
        this.work += end[vertex] - start[vertex];
        for (let place = end[vertex] - 1; place >= start[vertex]; place--) {
          if (capacity[entry[place]] === 0) this.drop(vertex, place);
          else if (distance[neighbour[place]] < base) {
            distance[neighbour[place]] = base + this.horizon;
            reached.push(neighbour[place]);
          }
        }
      }
      frontier = reached;
    }
    this.horizon = Infinity;
  }

  /**
   * Finds a path of at most `steps` edges, an odd number at first, to a vertex with a demand. Takes
   * from its edges and the demand as much as they and `limit` allow, and returns that, or else 0.
   * The path repeats no vertex, since those on it count as explored.
   */
  takePath(from: number, steps: number, limit: number, onArrival: (at: number) => void): number {
    const { neighbour, entry, capacity, demand, explored, distance, end, base, horizon } = this;
    throwIfStopped(this.monitor);
    const first = this.start[from];
    explored[from] = base + steps;
    // Starting anywhere spreads the paths, where the first neighbours would be drained first.
    let left = end[from] - first;
    for (let place = first + this.random.below(left); left > 0; left--, place--) {
      if (place < first) place = end[from] - 1;
      this.work++;
      const edge = entry[place];
      const next = neighbour[place];
      if (capacity[edge] === 0) {
        this.drop(from, place);
        continue;
      }
      let amount = 0;
      if (steps % 2 === 1 && demand[next] > 0) {
        amount = Math.min(limit, capacity[edge], demand[next]);
        demand[next] -= amount;
        onArrival(next);
      } else if (explored[next] < base + steps - 1 && this.shunned[next] === 0) {
        const needed = distance[next] < base ? horizon : distance[next] - base;
        if (steps > 1 && needed < steps && this.work < this.workLimit)
          amount = this.takePath(next, steps - 1, Math.min(limit, capacity[edge]), onArrival);
        else if (needed < Infinity) this.cutShort = true;
      }
      if (amount === 0) continue;
      capacity[edge] -= amount;
      this.trail?.push(next);
      explored[from] = 0;
      return amount;
    }
    return 0;
  }

  /** Swaps an edge that is used up with the vertex's last live one. */
  private drop(vertex: number, place: number): void {
    const { neighbour, entry } = this;
    const last = --this.end[vertex];
    const other = neighbour[place];
    const edge = entry[place];
    neighbour[place] = neighbour[last];
    entry[place] = entry[last];
    neighbour[last] = other;
    entry[last] = edge;
  }
}
