import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { leaderSweep, vertexSweep } from "../../../src/core/methods/best/anneal";
import { contract, graphGain } from "../../../src/core/methods/best/contract";
import { compact, separate } from "../../../src/core/methods/best/labels";
import { drawParts } from "../../../src/core/methods/best/levels";
import { prepare } from "../../../src/core/methods/best/problem";
import { graphRecord, matrixGraph } from "../../../src/core/wasm/graph";
import { planted } from "../../../src/core/model/planted";
import { Random } from "../../../src/core/random";
import { anySign, anyWeight, fromGrid, smallCases } from "../../support/matrices";
import { onThreads } from "../../support/pool";

const range = (first, last) => Array.from({ length: last - first }, (_, index) => first + index);
const edgesOf = (graph, vertex) =>
  range(graph.start[vertex], graph.start[vertex + 1]).map((edge) => ({
    other: graph.neighbour[edge],
    weight: graph.weight[edge],
  }));

/** What `vertex` gains from the other members of a cluster, by the definition of a graph. */
function plainGain(graph, labels, vertex, cluster) {
  const { rowMass, columnMass, penalty } = graph;
  let gain = 0;
  for (const { other, weight } of edgesOf(graph, vertex))
    if (labels[other] === cluster) gain += weight;
  for (const other of range(0, graph.vertices)) {
    if (other === vertex || labels[other] !== cluster) continue;
    gain -= penalty * (rowMass[vertex] * columnMass[other] + columnMass[vertex] * rowMass[other]);
  }
  return gain;
}

const plainScore = (graph, labels) =>
  range(0, graph.vertices).reduce(
    (sum, one) => sum + plainGain(graph, labels, one, labels[one]),
    0,
  ) / 2;

/** The score once each follower has taken its best slot. */
const followedScore = (graph, labels, followers, slots) =>
  followers
    .map((one) => Math.max(...range(0, slots).map((slot) => plainGain(graph, labels, one, slot))))
    .reduce((sum, gain) => sum + gain, 0);

/** Runs `check` on small graphs with random labels. */
function forSmallGraphs(check, backgrounds = [0, -1]) {
  const cases = smallCases(fc.oneof(anySign, anyWeight));
  const signCases = smallCases(anySign);
  return onThreads(1, async (pool) =>
    fc.assert(
      fc.property(fc.oneof(cases, signCases), ({ grid, background, k = Infinity, seed }) =>
        pool.arena.scoped(() => {
          const matrix = fromGrid(grid, backgrounds.includes(background) ? background : 0);
          const { graph, conditions } = prepare(matrix, k, seed, pool);
          const random = new Random(seed);
          const labels = pool.arena.int32(graph.vertices);
          labels.forEach((_, vertex) => (labels[vertex] = random.below(Math.min(k, 4))));
          compact(labels);
          check(graph, labels, { ...pool, ...conditions, random });
        }),
      ),
      { seed: 2, numRuns: 400 },
    ),
  );
}

describe("sweepGathering", () => {
  it("predicts the gain that the score then shows, at any temperature", () =>
    forSmallGraphs((graph, labels, search) => {
      const sweep = vertexSweep(graph, labels, search);
      for (const heat of [3, 1, 0.3, 0]) {
        const before = plainScore(graph, labels);
        const { gain } = sweep(heat * search.meanWeight);
        expect(plainScore(graph, labels) - before).toBe(gain);
        expect(new Set(labels).size).toBeLessThanOrEqual(search.k);
      }
    }));

  it("rests only where no single move gains", () =>
    forSmallGraphs((graph, labels, search) => {
      const sweep = vertexSweep(graph, labels, search);
      while (sweep(0).gain > 0);
      labels.forEach((own, vertex) => {
        const slots = range(0, Math.min(search.k, graph.vertices));
        const gains = slots.map((slot) => plainGain(graph, labels, vertex, slot));
        expect(gains[own]).toBe(Math.max(...gains));
      });
    }));
});

describe.each([true, false])("sweepLeaders, with rowsLead %s", (rowsLead) => {
  it("predicts its gains, and rests only where no leader's move gains", () =>
    forSmallGraphs(
      (graph, labels, search) => {
        const slots = Math.min(search.k, 4 + search.random.below(9));
        const sides = [range(0, graph.rows), range(graph.rows, graph.vertices)];
        const [leaders, followers] = rowsLead ? sides : sides.toReversed();
        const followed = (some) => followedScore(graph, some, followers, slots);
        const { sweep, settle } = leaderSweep(graph, labels, { rowsLead, slots }, search);
        for (const heat of [3, 1, 0.3, 0]) {
          const before = followed(labels);
          const { gain } = sweep(heat * search.meanWeight);
          expect(followed(labels) - before).toBe(gain);
        }
        while (sweep(0).gain > 0);
        settle();
        expect(Math.max(...labels)).toBeLessThan(slots);
        expect(plainScore(graph, labels)).toBe(followed(labels));
        for (const leader of leaders) {
          const moved = range(0, slots).map((slot) => followed(labels.with(leader, slot)));
          expect(Math.max(...moved)).toBe(followed(labels));
        }
      },
      [0],
    ));
});

it.each([5, 16, 32])(
  "the table for signs moves as that for any weights does, in %i slots",
  (slots) =>
    onThreads(1, async (pool) => {
      const { matrix } = planted({
        rows: 90,
        columns: 400,
        k: 40,
        noise: 0.3,
        density: 0.4,
        seed: 1,
      });
      const { graph, conditions } = prepare(matrix, Infinity, 1, pool);
      const annealed = (hasSigns) => {
        const search = { ...pool, ...conditions, random: new Random(slots) };
        const labels = pool.arena.int32(graph.vertices);
        const plan = { rowsLead: true, slots };
        const { sweep, settle } = leaderSweep({ ...graph, hasSigns }, labels, plan, search);
        const sweeps = [30, 3, 1, 1, 0.3, 0.3, 0].map(sweep);
        settle();
        return { sweeps, labels: [...labels] };
      };
      expect(annealed(true)).toEqual(annealed(false));
      expect(new Set(annealed(true).labels).size).toBeGreaterThan(slots / 2);
    }),
);

it("joinParts cuts each cluster into parts that gain by being together", () =>
  forSmallGraphs((graph, labels, search) => {
    const parts = separate(search.arena.int32(graph.vertices));
    drawParts(graph, labels, parts, search.random.below(graph.vertices), search);
    expect(parts.map((part) => labels[part])).toEqual(labels);
    const joined = parts.filter((part, vertex) => part !== vertex).length;
    expect(plainScore(graph, parts)).toBeGreaterThanOrEqual(joined);
    const hasFriends = labels.some((own, one) =>
      edgesOf(graph, one).some(
        ({ other, weight }) => labels[other] === own && weight > graph.penalty,
      ),
    );
    expect(joined > 0).toBe(hasFriends);
  }));

it("addInside gives the score", () =>
  forSmallGraphs((graph, labels, search) => {
    expect(graphGain(graph, labels, search)).toBe(plainScore(graph, labels));
  }));

it("contractEdges keeps the score of every clustering of the groups", () =>
  forSmallGraphs((graph, groups, search) => {
    const coarse = contract(graph, groups, compact(groups), search);
    const coarseLabels = range(0, coarse.vertices).map(() => search.random.below(2));
    const labels = groups.map((group) => coarseLabels[group]);
    const gain = plainScore(graph, labels) - plainScore(graph, groups);
    expect(plainScore(coarse, coarseLabels)).toBe(gain);
  }));

it("linkFriends finds the parts of each cluster that + entries hold together", () =>
  forSmallGraphs((graph, labels, { arena, kernels }) => {
    const vertices = range(0, graph.vertices);
    const parent = arena.int32(graph.vertices);
    parent.set(vertices);
    kernels.linkFriends(
      graphRecord(arena, graph),
      labels.byteOffset,
      parent.byteOffset,
      0,
      graph.rows,
    );
    const root = (vertex) => (parent[vertex] === vertex ? vertex : root(parent[vertex]));

    const lowest = [...vertices];
    for (const vertex of vertices.flatMap(() => vertices)) {
      for (const { other, weight } of edgesOf(graph, vertex)) {
        if (labels[other] !== labels[vertex] || weight <= graph.penalty) continue;
        lowest[vertex] = Math.min(lowest[vertex], lowest[other]);
      }
    }
    expect(vertices.map(root)).toEqual(lowest);
  }));

it("countColumns and mirrorRows list each entry from both ends, in ascending order", () =>
  onThreads(1, async (pool) =>
    fc.assert(
      fc.property(smallCases(), ({ grid, background }) => {
        const graph = matrixGraph(fromGrid(grid, background), pool);
        const listed = (line, first) =>
          line
            .map((sign, index) => ({ other: first + index, weight: sign - background }))
            .filter(({ weight }) => weight !== 0);
        expect(range(0, graph.vertices).map((vertex) => edgesOf(graph, vertex))).toEqual([
          ...grid.map((line) => listed(line, grid.length)),
          ...grid[0].map((_, column) =>
            listed(
              grid.map((line) => line[column]),
              0,
            ),
          ),
        ]);
      }),
      { seed: 2 },
    ),
  ));
