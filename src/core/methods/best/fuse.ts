/** Combining two clusterings into one that is no worse than either. Labels are in shared memory. */
import type { Labels } from "../../model/clustering";
import type { Graph } from "../../wasm/graph";
import { anneal, descend, type Schedule } from "./anneal";
import { clusterScores, contract } from "./contract";
import { compact, intersect, labelsOfGroups, relabel } from "./labels";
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
  const { vertices } = graph;
  const parent = new Int32Array(2 * vertices);
  const region = (cluster: number): number => {
    while (parent[cluster] !== cluster) cluster = parent[cluster] = parent[parent[cluster]];
    return cluster;
  };
  if (search.k === Infinity) {
    for (let cluster = 0; cluster < parent.length; cluster++) parent[cluster] = cluster;
    for (let vertex = 0; vertex < vertices; vertex++) {
      parent[region(vertices + other[vertex])] = region(labels[vertex]);
    }
  }
  const ours = clusterScores(graph, labels, search);
  const theirs = clusterScores(graph, other, search);
  const advantage = new Float64Array(2 * vertices);
  for (let label = 0; label < vertices; label++) {
    advantage[region(label)] -= ours[label];
    advantage[region(vertices + label)] += theirs[label];
  }
  for (let vertex = 0; vertex < vertices; vertex++) {
    if (advantage[region(labels[vertex])] >= 0) labels[vertex] = vertices + other[vertex];
  }
  compact(labels);
}
