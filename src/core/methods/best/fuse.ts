/** Combining two clusterings into one that is no worse than either. Labels are in shared memory. */
import type { Labels } from "../../model/clustering";
import type { Graph } from "../../wasm/graph";
import { anneal, descend, type Schedule } from "./anneal";
import { clusterScores, contract } from "./contract";
import { compact, intersect, labelsOfGroups, relabel, separate } from "./labels";
import type { Search } from "./conditions";

const ON_GROUPS: Schedule = { hot: 0.5, sweeps: 20 };

/**
 * Improves `labels` with what `other` does better. The groups on which both agree are contracted,
 * and that small instance is solved from each parent.
 */
export function fuse(graph: Graph, labels: Labels, other: Labels, search: Search): void {
  const { arena } = search;
  arena.scoped(() => {
    const groups = arena.int32(graph.vertices);
    const count = intersect(labels, other, groups);
    const coarse = contract(graph, groups, count, search);
    if (!coarse) return keepBetterParts(graph, labels, other, search);

    const onGroups = (parent: Labels): Labels => {
      const coarseLabels = labelsOfGroups(parent, groups, arena.int32(count));
      compact(coarseLabels);
      return coarseLabels;
    };
    const best = onGroups(labels);
    keepBetterParts(coarse, best, onGroups(other), search);
    for (const parent of [labels, other].map(onGroups)) {
      anneal(coarse, parent, ON_GROUPS, search);
      keepBetterParts(coarse, best, parent, search);
    }
    labels.set(groups);
    relabel(labels, best);
  });
  descend(graph, labels, search);
}

/**
 * Clusters of the two labellings that overlap form regions, which score independently. This takes
 * `other`'s clusters in each region where they score no less. Under a limit on the clusters, mixing
 * could pass it, so the whole graph is one region.
 */
function keepBetterParts(graph: Graph, labels: Labels, other: Labels, search: Search): void {
  const regions = new Int32Array(2 * graph.vertices);
  if (search.k === Infinity) joinOverlapping(labels, other, separate(regions));
  const [ours, theirs] = [labels, other].map((some) => clusterScores(graph, some, search));
  takeWhereAhead(labels, other, regions, advantages(ours, theirs, regions));
  compact(labels);
}

/** `regions` is a forest over the first labelling's clusters, and then the second's. */
function regionOf(regions: Int32Array, cluster: number): number {
  while (regions[cluster] !== cluster) cluster = regions[cluster] = regions[regions[cluster]];
  return cluster;
}

function joinOverlapping(labels: Labels, other: Labels, regions: Int32Array): void {
  for (let vertex = 0; vertex < labels.length; vertex++) {
    regions[regionOf(regions, labels.length + other[vertex])] = regionOf(regions, labels[vertex]);
  }
}

/** By how much their clusters outscore ours, in each region. */
function advantages(ours: Float64Array, theirs: Float64Array, regions: Int32Array): Float64Array {
  const advantage = new Float64Array(regions.length);
  for (let label = 0; label < ours.length; label++) {
    advantage[regionOf(regions, label)] -= ours[label];
    advantage[regionOf(regions, ours.length + label)] += theirs[label];
  }
  return advantage;
}

function takeWhereAhead(
  labels: Labels,
  other: Labels,
  regions: Int32Array,
  advantage: Float64Array,
): void {
  for (let vertex = 0; vertex < labels.length; vertex++) {
    if (advantage[regionOf(regions, labels[vertex])] >= 0)
      labels[vertex] = labels.length + other[vertex];
  }
}
