/**
 * A start for many clusters that are too faint for annealing, which freezes into clusters of noise
 * before it finds them. Each vertex keeps a probability for every cluster instead of one label.
 *
 * The model has K clusters of even size, and an entry of sign s is 1 + θₛ·(K·x − 1) times as likely
 * as usual if its ends share a cluster with probability x. The couplings θ are those of the faintest
 * clusters that message passing can find at these degrees: the Kesten–Stigum threshold.
 */
import type { Labels } from "../../model/clustering";
import { clusterSizes } from "../../model/score";
import { graphRecord, type MatrixGraph } from "../../wasm/graph";
import { MESSAGE_LENGTH } from "../../wasm/search-kernels";
import { inShortCalls, type Range } from "../../wasm/short-calls";
import type { Search } from "./conditions";

/** With more + than this, clusters of even size would be few, and annealing finds those. */
const MOST_POSITIVE = 1 / 3;
/** An answer made of noise has at least this many clusters, each with this share of the vertices. */
const CROWD = { clusters: 12, share: 0.01 };
/** The most that a − may take from the likelihood of a cluster. It sets K. */
const STRONGEST_MINUS = 0.92;
/** Weak first leanings give the clusters time to grow before the noise does. */
const FIRST_SPREAD = 0.2;
const MOST_ROUNDS = 100;
/** The beliefs have settled when the mean certainty is above a half, and gains less than this in a round. */
const SETTLED = 5e-4;

/** Whether a search that ends with these labels may have missed faint clusters. */
export function mayMissFaintClusters(graph: MatrixGraph, labels: Labels): boolean {
  if (!graph.hasSigns || graph.penalty !== 0) return false;
  const sizes = clusterSizes(labels, labels.length);
  const sizeable = sizes.filter((size) => size >= CROWD.share * labels.length);
  if (sizeable.length < CROWD.clusters) return false;
  const share = positiveShare(graph);
  return share > 0 && share < MOST_POSITIVE;
}

export function beliefStart(graph: MatrixGraph, search: Search): Labels {
  const { arena, kernels, random } = search;
  const { rows, columns, vertices, start } = graph;
  const share = positiveShare(graph);
  const strength = (Math.sqrt(rows * columns) / start[rows]) ** 0.5;
  const odds = Math.sqrt(share / (1 - share));
  const wanted = Math.min(STRONGEST_MINUS / (strength * odds), MESSAGE_LENGTH, search.k);
  const clusters = 4 * Math.max(Math.floor(wanted / 4), 1);

  return arena.scoped(() => {
    const labels = arena.int32(vertices);
    const messages = arena.float32(2 * MESSAGE_LENGTH * vertices);
    const [couplings, echoes, responses] = [0, 1, 2].map(() => arena.float32(2));
    couplings.set([-strength * odds, strength / odds]);
    for (let row = 0; row < rows; row++) {
      for (let cluster = 0; cluster < clusters; cluster++) {
        const leaning = FIRST_SPREAD * (2 * random.uniform() - 1);
        messages[2 * row * MESSAGE_LENGTH + cluster] = couplings[0] * leaning;
        messages[(2 * row + 1) * MESSAGE_LENGTH + cluster] = couplings[1] * leaning;
      }
    }
    const field = arena.float32(MESSAGE_LENGTH);
    const beliefs = arena.record([messages, clusters, field, couplings, echoes, responses]);
    const state = [graphRecord(arena, graph), labels.byteOffset, beliefs] as const;
    const renew = (side: Range): number => {
      let certainty = 0;
      inShortCalls(
        graph,
        side,
        search,
        (...range) => (certainty += kernels.passMessages(...state, ...range)),
      );
      echoes.set(responses.map((sum) => sum / (side[1] - side[0])));
      responses.fill(0);
      return certainty / vertices;
    };
    for (let round = 0, before = 0; round < MOST_ROUNDS && !search.stopped(); round++) {
      const certainty = renew([rows, vertices]) + renew([0, rows]);
      if (certainty > 0.5 && certainty - before < SETTLED) break;
      before = certainty;
    }
    return labels.slice();
  });
}

function positiveShare({ start, rows, weight }: MatrixGraph): number {
  let positive = 0;
  for (let edge = 0; edge < start[rows]; edge++) positive += Number(weight[edge] > 0);
  return positive / start[rows];
}
