/** The paper's claims, each tried on small matrices against brute force. */
import fc from "fast-check";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { expect, test } from "vitest";
import { fromLabels } from "../../../src/core/model/clustering";
import { matrixGraph } from "../../../src/core/wasm/graph";
import { labelsOf, lowRankFactors, paddedRank } from "../../../src/core/methods/paper/assignment";
import {
  bilinear,
  parametersForAnyK,
  parametersForK,
} from "../../../src/core/methods/paper/bilinear";
import { solveLowRank } from "../../../src/core/methods/paper/low-rank-solver";
import { epsilonNet } from "../../../src/core/methods/paper/net";
import { ballSamples } from "../../../src/core/methods/paper/sampling";
import { truncatedSvd } from "../../../src/core/methods/paper/svd";
import { Random } from "../../../src/core/random";
import { agreements } from "../../../src/core/model/score";
import { solve } from "../../../src/core/solve";
import { anyWeight, fromGrid, optimum, recount, smallCases } from "../../support/matrices";
import { onThreads } from "../../support/pool";

const completeCases = smallCases(fc.constantFrom(1, -1));
const pairs = (grid) => grid.length * grid[0].length;
const negativeWeight = (grid) => grid.flat().reduce((sum, weight) => sum - Math.min(weight, 0), 0);
const decomposed = (grid) => new SingularValueDecomposition(grid, { autoTranspose: true });

function holds(cases, check, numRuns = 150) {
  return onThreads(1, (pool) => {
    const property = fc.asyncProperty(cases, async (one) => void (await check(one, pool)));
    return fc.assert(property, { seed: 11, numRuns });
  });
}

/** What the default method reaches with at most k clusters. */
async function agreementsFound({ grid, background, seed }, k, pool) {
  const options = { method: "best", k, seed, effort: 0.1, bound: false } as const;
  return (await solve(fromGrid(grid, background), options, pool)).agreements;
}

function assignment(labels, k) {
  return new Matrix(
    [...labels].map((label) => Array.from({ length: k }, (_, at) => +(at === label))),
  );
}

function trace(grid, labels, k) {
  const [rows, columns] = [labels.slice(0, grid.length), labels.slice(grid.length)];
  return assignment(rows, k)
    .transpose()
    .mmul(new Matrix(grid))
    .mmul(assignment(columns, k))
    .trace();
}

function truncated(grid, rank) {
  const { leftSingularVectors, diagonal, rightSingularVectors } = decomposed(grid);
  const kept = Matrix.diag(diagonal.map((value, at) => (at < rank ? value : 0)));
  return leftSingularVectors.mmul(kept).mmul(rightSingularVectors.transpose()).to2DArray();
}

test("Lemma 1: agreements are Tr(XᵀBY) + |E⁻|", () =>
  holds(smallCases(anyWeight), ({ grid, background, seed }) => {
    const matrix = fromGrid(grid, background);
    const random = new Random(seed);
    const k = Math.min(3, matrix.rows + matrix.columns);
    const labels = new Int32Array(matrix.rows + matrix.columns).map(() => random.below(k));
    const expected = trace(grid, labels, k) + negativeWeight(grid);
    expect(agreements(matrix, fromLabels(matrix, labels))).toBeCloseTo(expected, 8);
  }));

test("Lemmas 2 and 3: walking the net loses no more than they allow", () =>
  holds(smallCases(), async ({ grid, background, seed }, pool) => {
    const [k, rank, epsilon] = [2 + (seed % 2), 1 + (Math.floor(seed / 2) % 2), 0.2];
    const [first, ...rest] = [...decomposed(grid).diagonal, 0, 0];
    const matrix = fromGrid(grid, background);
    const { labels } = await bilinear(matrix, { method: "bilinear", k, rank, epsilon, seed }, pool);
    const loss = (of) => optimum(of, k) - negativeWeight(of) - trace(of, labels, k);
    const netLoss = 2 * epsilon * Math.sqrt(k) * first * Math.sqrt(pairs(grid)) + 1e-6;
    expect(loss(grid)).toBeLessThanOrEqual(netLoss + 2 * rest[rank - 1] * Math.sqrt(pairs(grid)));
    const isTruncationUnique = [first, ...rest][rank - 1] > rest[rank - 1] + 1e-3;
    if (isTruncationUnique) expect(loss(truncated(grid, rank))).toBeLessThanOrEqual(netLoss);
  }));

test("Algorithm 1 takes other sets too: signed unit vectors find the largest entry", () => {
  const grid = truncated(
    [
      [3, -1, 2],
      [0, 4, -6],
      [1, 1, 5],
    ],
    2,
  );
  const { leftSingularVectors, diagonalMatrix, rightSingularVectors } = decomposed(grid);
  const oracle = (factor) => {
    let choice;
    return {
      maximise([x, y]) {
        const points = factor.to2DArray().flatMap(([u, v]) => [
          [u, v],
          [-u, -v],
        ]);
        const scores = points.map(([u, v]) => u * x + v * y);
        choice = points[scores.indexOf(Math.max(...scores))];
        return Math.max(...scores);
      },
      project: () => choice,
    };
  };
  const rows = oracle(leftSingularVectors.mmul(diagonalMatrix));
  const oracles = { rows, columns: oracle(rightSingularVectors) };
  const { value } = solveLowRank(oracles, epsilonNet(2, 0.05, 1e4), () => false);
  expect(value).toBeCloseTo(Math.max(...grid.flat().map(Math.abs)), 8);
});

test("Lemma 4: Algorithm 2 gives each column its best cluster for the rows'", () =>
  holds(smallCases(), ({ grid, background, seed }, pool) =>
    pool.arena.scoped(() => {
      const graph = matrixGraph(fromGrid(grid, background), pool);
      const factors = lowRankFactors(truncatedSvd(graph, { rank: 6, seed }, pool), pool.arena);
      const [coefficients] = ballSamples(factors.rank, 3, 1, new Random(seed));
      const labels = labelsOf(factors, coefficients, pool);
      for (let column = 0; column < graph.columns; column++)
        for (const other of [0, 1, 2]) {
          const moved = labels.with(graph.rows + column, other);
          expect(trace(grid, moved, 3)).toBeLessThanOrEqual(trace(grid, labels, 3));
        }
    }),
  ));

test("Lemma 5: 2/ε + 2 clusters come within εmn of the optimum", () =>
  holds(completeCases, async (small, pool) => {
    const { grid } = small;
    for (const k of [4, 5, 6]) {
      const found = await agreementsFound(small, k, pool);
      expect(found).toBeGreaterThanOrEqual(optimum(grid) - (2 / (k - 2)) * pairs(grid));
    }
  }));

test("Lemma 5's merging of the unmatched vertices changes no agreement", () =>
  holds(smallCases(), ({ grid, background, seed }) => {
    const matrix = fromGrid(grid, background);
    const random = new Random(seed);
    const vertices = matrix.rows + matrix.columns;
    const labels = new Int32Array(vertices).map(() => random.below(vertices));
    const numbers = labels.map((label) => label + 1);
    const unmerged = recount(grid, numbers, numbers.subarray(matrix.rows));
    expect(agreements(matrix, fromLabels(matrix, labels))).toBe(unmerged);
  }));

test("Fact 1: two clusters get half of a complete matrix", () =>
  holds(completeCases, async (small, pool) =>
    expect(await agreementsFound(small, 2, pool)).toBeGreaterThanOrEqual(pairs(small.grid) / 2),
  ));

test("Corollary 1: σᵣ ≤ ‖B‖/√r", () =>
  holds(completeCases, ({ grid, background, seed }, pool) => {
    const graph = matrixGraph(fromGrid(grid, background), pool);
    truncatedSvd(graph, { rank: 6, seed }, pool).values.forEach((value, at) =>
      expect(value).toBeLessThanOrEqual(Math.sqrt(pairs(grid) / (at + 1)) + 1e-4),
    );
  }));

test("Theorem 1: Algorithm 4 reaches 1 − δ of the best with k clusters", () =>
  holds(
    completeCases,
    async ({ grid: whole, background, seed }, pool) => {
      const [grid, k, delta] = [whole.slice(0, 2), 2, 0.9];
      const matrix = fromGrid(grid, background);
      const { labels, guaranteed } = await bilinear(
        matrix,
        { method: "bilinear", k, delta, seed },
        pool,
      );
      expect(guaranteed).toBe(true);
      // A net this fine does far better than it promises.
      expect(agreements(matrix, fromLabels(matrix, labels))).toBe(optimum(grid, k));
    },
    20,
  ));

test.each([0.99, 0.5, 0.1, 0.003])(
  "Theorems 1 and 2: the losses add up to δ·mn/2, δ = %f",
  (delta) => {
    const loss = ({ k, rank, epsilon }) => 2 * (epsilon * Math.sqrt(k) + 1 / Math.sqrt(rank + 1));
    expect(loss(parametersForK(7, delta))).toBeLessThanOrEqual((delta / 2) * (1 + 1e-12));
    const anyK = parametersForAnyK(delta);
    expect(loss(anyK) + 2 / (anyK.k - 2)).toBeLessThanOrEqual(delta / 2);
  },
);

test.each([1, 2, 3, 5])("the ε-net lies in the ball of dimension %i, and covers it", (rank) => {
  const epsilon = 0.45;
  const net = epsilonNet(rank, epsilon, 1e6);
  expect(net.every((point) => Math.hypot(...point) <= 1 + 1e-12)).toBe(true);
  expect(epsilonNet(rank, epsilon, net.length - 1)).toBeUndefined();
  for (const inside of ballSamples(rank, 1, 100, new Random(1))) {
    const point = Array.from(inside);
    for (const scale of [1, 1 / Math.hypot(...point)]) {
      const distance = (other) =>
        Math.hypot(...other.map((value, at) => value - scale * point[at]));
      expect(net.some((other) => distance(other) <= epsilon + 1e-12)).toBe(true);
    }
  }
});

test("samples fill the ball evenly, and not only its surface", () => {
  const lengths = [...ballSamples(3, 1, 8000, new Random(1))].map((point) => {
    expect(point).toHaveLength(paddedRank(3));
    return Math.hypot(...Array.from(point));
  });
  expect(Math.max(...lengths)).toBeLessThanOrEqual(1);
  expect(lengths.filter((length) => length < 0.5).length / 8000).toBeCloseTo(1 / 8, 1);
});
