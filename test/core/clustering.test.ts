import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { overBackground } from "../../src/core/model/background";
import { clustersUsed, fromLabels, fromNumbers, toLabels } from "../../src/core/model/clustering";
import { margins } from "../../src/core/model/margins";
import { totals, weightAt } from "../../src/core/model/matrix";
import { Random } from "../../src/core/random";
import { agreements } from "../../src/core/model/score";
import { shuffled } from "../../src/core/evidence/sign-shuffles";
import { anySign, anyWeight, fromGrid, recount, smallCases } from "../support/matrices";

const toGrid = (matrix) =>
  Array.from({ length: matrix.rows }, (_, row) =>
    Array.from({ length: matrix.columns }, (_, column) => weightAt(matrix, row, column)),
  );

function forSmallClusterings(check) {
  fc.assert(
    fc.property(fc.oneof(smallCases(anySign), smallCases(anyWeight)), (one) => {
      const matrix = fromGrid(one.grid, one.background);
      const random = new Random(one.seed);
      const vertices = matrix.rows + matrix.columns;
      const labels = new Int32Array(vertices).map(() => random.below(Math.min(vertices, 4)));
      check({ grid: one.grid, matrix, random, clustering: fromLabels(matrix, labels) });
    }),
    { seed: 3, numRuns: 500 },
  );
}

describe("a clustering", () => {
  const matrix = fromGrid([
    [1, 1, -1],
    [1, 1, -1],
    [-1, -1, 1],
    [-1, -1, -1],
    [0, 0, 0],
  ]);

  it("is numbered from the largest, with 0 for vertices that have no partner or no entries", () => {
    const clustering = fromLabels(matrix, Int32Array.of(7, 7, 0, 3, 7, 7, 7, 0));
    expect([...clustering.rowClusters]).toEqual([1, 1, 2, 0, 0]);
    expect([...clustering.columnClusters]).toEqual([1, 1, 2]);
  });

  it("counts each side's unmatched as one cluster, and empty vertices as none", () => {
    const used = (rows, columns) => clustersUsed(matrix, fromNumbers(matrix, rows, columns));
    expect(used([9, 9, 4, 4, 0], [9, 9, 4])).toBe(2);
    expect(used([9, 9, 4, 0, 0], [9, 9, 4])).toBe(3);
    expect(used([9, 9, 4, 5, 0], [9, 9, 0])).toBe(3);
  });

  it("turns back into labels that use no more clusters", () =>
    forSmallClusterings(({ matrix, clustering }) => {
      const labels = toLabels(matrix, clustering);
      expect(fromLabels(matrix, labels)).toEqual(clustering);
      expect(new Set(labels).size).toBe(Math.max(clustersUsed(matrix, clustering), 1));
    }));

  it("scores as its definition says", () =>
    forSmallClusterings(({ grid, matrix, clustering }) => {
      const expected = recount(grid, clustering.rowClusters, clustering.columnClusters);
      expect(agreements(matrix, clustering)).toBeCloseTo(expected, 8);
    }));

  it("has margins that are what the next best move loses", () =>
    forSmallClusterings(({ grid, matrix, clustering }) => {
      const { rowClusters: rows, columnClusters: columns, clusters } = clustering;
      const check = (found, members, scoreWith) =>
        members.forEach((own, index) => {
          const others = [...Array(clusters + 1).keys()].filter((cluster) => cluster !== own);
          const scores = others.map((cluster) => scoreWith(members.with(index, cluster)));
          const loss = others.length > 0 ? scoreWith(members) - Math.max(...scores) : 0;
          expect(found[index]).toBeCloseTo(loss, 8);
        });
      const found = margins(matrix, clustering);
      check(found.rows, rows, (moved) => recount(grid, moved, columns));
      check(found.columns, columns, (moved) => recount(grid, rows, moved));
    }));

  it("has margins that offer no cluster beyond k", () => {
    const clustering = fromNumbers(matrix, [1, 1, 2, 2, 0], [1, 1, 2]);
    expect([...margins(matrix, clustering).rows]).toEqual([2, 2, 1, -1, 0]);
    expect([...margins(matrix, clustering, 2).rows]).toEqual([3, 3, 3, 1, 0]);
  });
});

describe("a matrix", () => {
  it("is the same over either background", () =>
    forSmallClusterings(({ grid, matrix }) => {
      expect(toGrid(overBackground(matrix, 0))).toEqual(grid);
      expect(toGrid(overBackground(matrix, -1))).toEqual(grid);
    }));

  it("keeps its weights and its missing pairs when shuffled", () =>
    forSmallClusterings(({ grid, matrix, random }) => {
      const copy = toGrid(shuffled(matrix, random)).flat();
      expect(copy.map((weight) => weight === 0)).toEqual(grid.flat().map((weight) => weight === 0));
      expect(copy.toSorted()).toEqual(grid.flat().toSorted());
    }));

  it("has its + entries spread evenly over a background of − when shuffled", () => {
    const grid = Array.from({ length: 20 }, (_, row) =>
      Array(20)
        .fill(-1)
        .fill(1, 0, row ? 0 : 10),
    );
    const random = new Random(1);
    const copies = Array.from({ length: 400 }, () => shuffled(fromGrid(grid, -1), random));
    expect(copies.map((copy) => totals(copy).positive)).toEqual(Array(400).fill(10));
    const inUpperHalf = copies.reduce((sum, copy) => sum + copy.rowStart[10], 0);
    expect(inUpperHalf / 4000).toBeCloseTo(0.5, 1);
  });
});
