// Sums over the edges of a graph whose vertices are labelled.
import { offer } from "./shared/candidates";
import { add, at, Graph, put } from "./shared/records";

/**
 * Writes the edges of `coarse` for the groups from `first` up to `last`, going on from
 * `coarse.start[first]`. Group g's vertices stand in `members` from `memberStart[g]`. Edges inside
 * a group, and edges that add up to 0, are left out. `sums` is zero before and after.
 * Returns false if there may not be room for them within `capacity`.
 */
export function contractEdges(
  graph: Graph,
  groups: usize,
  memberStart: usize,
  members: usize,
  coarse: Graph,
  capacity: i32,
  sums: usize,
  first: i32,
  last: i32,
): bool {
  const neighbour = graph.neighbour;
  const weight = graph.weight;
  const listed = coarse.neighbour;
  for (let group = first; group < last; group++) {
    const begin = at(coarse.start, group);
    if (begin + coarse.vertices >= capacity) return false;
    let count = begin;
    for (let member = at(memberStart, group); member < at(memberStart, group + 1); member++) {
      const vertex = at(members, member);
      const end = at(graph.start, vertex + 1);
      for (let edge = at(graph.start, vertex); edge < end; edge++) {
        const other = at(groups, at(neighbour, edge));
        count = inline.always(offer(sums, listed, count, other, at(weight, edge)));
      }
    }
    let kept = begin;
    for (let edge = begin; edge < count; edge++) {
      const other = at(listed, edge);
      const sum = at(sums, other) >> 1;
      put(sums, other, 0);
      put(listed, kept, other);
      put(coarse.weight, kept, sum);
      kept += (<i32>(other != group)) & (<i32>(sum != 0));
    }
    put(coarse.start, group + 1, kept);
  }
  return true;
}

/** Adds to `inside[c]` the edges within cluster c that end at the vertices `first` up to `last`. */
export function addInside(graph: Graph, labels: usize, inside: usize, first: i32, last: i32): void {
  const neighbour = graph.neighbour;
  const weight = graph.weight;
  for (let vertex = first; vertex < last; vertex++) {
    const label = at(labels, vertex);
    const end = at(graph.start, vertex + 1);
    let sum = 0;
    for (let edge = at(graph.start, vertex); edge < end; edge++) {
      sum += at(weight, edge) * <i32>(at(labels, at(neighbour, edge)) == label);
    }
    add(inside, label, sum);
  }
}

/**
 * Unites, in the forest `parent`, each of these rows with the columns in its own cluster that
 * draw it: those whose edge outweighs the penalty.
 */
export function linkFriends(
  graph: Graph,
  labels: usize,
  parent: usize,
  first: i32,
  last: i32,
): void {
  const neighbour = graph.neighbour;
  const weight = graph.weight;
  for (let vertex = first; vertex < last; vertex++) {
    const label = at(labels, vertex);
    const end = at(graph.start, vertex + 1);
    const perColumn = graph.penalty * <f64>at(graph.rowMass, vertex);
    let root = rootOf(parent, vertex);
    for (let edge = at(graph.start, vertex); edge < end; edge++) {
      const other = at(neighbour, edge);
      const draws = <f64>at(weight, edge) > perColumn * <f64>at(graph.columnMass, other);
      const isFriend = (<i32>(at(labels, other) == label)) & (<i32>draws);
      if ((isFriend & (<i32>(at(parent, other) != root))) == 0) continue;
      const otherRoot = rootOf(parent, other);
      put(parent, max(root, otherRoot), min(root, otherRoot));
      root = min(root, otherRoot);
      put(parent, other, root);
    }
  }
}

function rootOf(parent: usize, vertex: i32): i32 {
  let root = vertex;
  while (at(parent, root) != root) {
    put(parent, root, at(parent, at(parent, root)));
    root = at(parent, root);
  }
  return root;
}
