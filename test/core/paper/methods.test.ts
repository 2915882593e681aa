import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { clustersUsed, fromLabels } from "../../../src/core/model/clustering";
import { Cancelled, InputError } from "../../../src/core/errors";
import { matrixGraph } from "../../../src/core/wasm/graph";
import { totals } from "../../../src/core/model/matrix";
import { bilinear } from "../../../src/core/methods/paper/bilinear";
import { pivot, RESTART_PIVOT } from "../../../src/core/methods/paper/pivot";
import { sdp } from "../../../src/core/methods/paper/sdp";
import { alone, runHere } from "../../../src/core/pool";
import { planted } from "../../../src/core/model/planted";
import { Random } from "../../../src/core/random";
import { agreements } from "../../../src/core/model/score";
import { anySign, anyWeight, fromGrid, optimum, smallCases } from "../../support/matrices";
import { onThreads } from "../../support/pool";

const plant = (options) =>
  planted({ rows: 100, columns: 50, k: 5, noise: 0, density: 1, seed: 1, ...options });
const score = (matrix, { labels }) => agreements(matrix, fromLabels(matrix, labels));
const run = (method, matrix, options = {}, threads = 1) =>
  onThreads(threads, (pool) => method(matrix, { seed: 1, ...options }, pool));

describe.each(Object.entries({ bilinear, pivot, sdp }))("%s", (_, method) => {
  test("gives a valid clustering of any small matrix, and keeps to k", () =>
    onThreads(1, (pool) => {
      const cases = fc.oneof(smallCases(anySign), smallCases(anyWeight));
      const property = fc.asyncProperty(cases, async ({ grid, background, seed, k: limit }) => {
        const matrix = fromGrid(grid, background);
        const k = method === pivot ? undefined : limit;
        const { labels } = await method(matrix, { k, seed, effort: 0.05 }, pool);
        expect(labels).toHaveLength(matrix.rows + matrix.columns);
        expect(labels.every((label) => label >= 0 && label < labels.length)).toBe(true);
        expect(clustersUsed(matrix, fromLabels(matrix, labels))).toBeLessThanOrEqual(k ?? Infinity);
        expect(score(matrix, { labels })).toBeLessThanOrEqual(optimum(grid, k) + 1e-8);
      });
      return fc.assert(property, { seed: 5, numRuns: 300 });
    }));

  test("gives the same answer on any number of threads", async () => {
    const { matrix } = plant({ rows: 1500, columns: 900, noise: 0.3, density: 0.4 });
    const answer = await run(method, matrix, { effort: 0.5 });
    expect(await run(method, matrix, { effort: 0.5 }, 3)).toEqual(answer);
    expect(await run(method, matrix, { effort: 0.5, seed: 2 })).not.toEqual(answer);
  });

  test("ends by its time, however short", async () => {
    const { matrix } = plant({ k: 2 });
    for (const time of [1e-9, 0.05])
      expect((await run(method, matrix, { time })).labels).toHaveLength(150);
  });

  test("when stopped, gives the best so far, or else is cancelled", () =>
    onThreads(1, async (pool) => {
      const { matrix } = plant({ k: 2 });
      const stoppingAfter = (reports) => {
        const watched = { ...pool, progress: () => void reports--, stopped: () => reports < 0 };
        return method(matrix, { seed: 1, time: 1000 }, alone(watched));
      };
      await expect(stoppingAfter(-1)).rejects.toThrow(Cancelled);
      expect(score(matrix, await stoppingAfter(20))).toBe(5000);
    }));
});

describe("bilinear", () => {
  test.each([1, 2, 3, 4, 5, 6, 7, 8])(
    "recovers five planted clusters exactly, seed %i",
    async (seed) => {
      const { matrix, clustering } = plant({ seed });
      const { labels } = await run(bilinear, matrix, { k: 5, rank: 5, seed });
      expect(fromLabels(matrix, labels)).toEqual(clustering);
    },
  );

  test("follows the weights, where the signs say otherwise", async () => {
    const grid = [
      [9, 9, -1, -1],
      [-1, 9, -1, -1],
      [-9, 1, 9, 9],
      [-9, 1, 9, -1],
    ];
    expect(score(fromGrid(grid), await run(bilinear, fromGrid(grid), { k: 2 }))).toBe(
      optimum(grid, 2),
    );
  });

  test("claims δ only for a whole walk on a complete matrix of signs", async () => {
    const options = { k: 2, delta: 0.9 };
    const { matrix } = plant({ k: 2 });
    expect(await run(bilinear, matrix, options)).toMatchObject({ guaranteed: true, notices: [] });
    expect((await run(bilinear, matrix, { k: 2 })).guaranteed).toBeUndefined();
    expect((await run(bilinear, matrix, { k: 2, epsilon: 0.1 })).guaranteed).toBe(false);
    for (const grid of [[[1, 0, -1]], [[1, 2, -1]]]) {
      const notices = [expect.stringMatching(/complete matrix of signs/)];
      expect(await run(bilinear, fromGrid(grid), options)).toMatchObject({
        guaranteed: false,
        notices,
      });
    }
    const hurried = await run(bilinear, matrix, { k: 2, delta: 0.001, time: 1e-9, effort: 100 });
    expect(hurried).toMatchObject({
      guaranteed: false,
      notices: [expect.stringMatching(/its end/)],
    });
  });

  test("gives the size of a net that is too large, and what to run instead", async () => {
    const tooLarge = (options, matrix) => expect(run(bilinear, matrix, options)).rejects;
    await tooLarge({ delta: 0.99 }, plant({ k: 2 }).matrix).toThrow(
      /rank 1 .* 10\^23 points.*--samples/,
    );
    await tooLarge({ k: 3, delta: 0.5 }, plant({ noise: 0.1 }).matrix).toThrow(
      /rank 50 .* 10\^389 /,
    );
    await tooLarge({ epsilon: 0.1 }, plant({}).matrix).toThrow(/k = 10, rank 4 .* 10\^64 /);
  });

  test.each([{ delta: 0.5, rank: 2 }, { epsilon: 0.5, samples: 9 }, { rank: 250 }])(
    "refuses %o",
    async (options) => {
      const { matrix } = plant({ rows: 300, columns: 300, density: 0.01 });
      await expect(run(bilinear, matrix, options)).rejects.toThrow(InputError);
    },
  );
});

describe("pivot", () => {
  /** The algorithm as its authors state it. Returns the number of clusters. */
  function plainPivot(grid, random) {
    let rows = grid.map((line) => line.flatMap((sign, column) => (sign > 0 ? [column] : [])));
    let [clusters, columnsLeft] = [0, grid[0].length];
    for (; rows.length > 0; clusters++) {
      const [chosen] = rows.splice(random.below(rows.length), 1);
      columnsLeft -= chosen.length;
      rows = rows.flatMap((row) => {
        const own = row.filter((column) => !chosen.includes(column));
        const shared = row.length - own.length;
        if (own.length > 0 && random.uniform() >= shared / own.length) return [own];
        if (shared < chosen.length - shared) clusters++;
        return [];
      });
    }
    return clusters + columnsLeft;
  }

  test("makes as many clusters, on average, as the plain algorithm", () =>
    onThreads(1, async (pool) => {
      const random = new Random(1);
      const line = (row) => Array.from({ length: 12 }, () => (random.below(20) < row - 2 ? 1 : -1));
      const grid = Array.from({ length: 16 }, (_, row) => line(row));
      let difference = 0;
      for (let seed = 0; seed < 3000; seed++) {
        const { labels } = await pivot(
          fromGrid(grid),
          { method: "pivot", seed, restarts: 1 },
          pool,
        );
        difference += new Set(labels).size - plainPivot(grid, random);
      }
      expect(Math.abs(difference / 3000)).toBeLessThan(0.2);
    }));

  test("predicts each run's score", () =>
    onThreads(1, async (pool) => {
      const property = fc.property(smallCases(), ({ grid, background, seed }) => {
        const matrix = fromGrid(grid, background);
        const input = { graph: matrixGraph(matrix, pool), seed, number: 0, first: 0, count: 1 };
        const result = runHere(RESTART_PIVOT, input, pool);
        expect(result.value + totals(matrix).negativeWeight).toBe(score(matrix, result));
      });
      fc.assert(property, { seed: 2, numRuns: 500 });
    }));

  test("recovers noiseless clusters in one run", async () => {
    const { matrix } = plant({});
    expect(score(matrix, await run(pivot, matrix, { restarts: 1 }))).toBe(5000);
  });

  test("uses only the signs and says so, and refuses k", async () => {
    const { matrix } = plant({ noise: 0.2 });
    const weights = Float64Array.from(matrix.weights, (sign, at) => sign * 10 ** -(at % 20));
    const weighted = await run(pivot, { ...matrix, weights });
    expect(weighted.labels).toEqual((await run(pivot, matrix)).labels);
    expect(weighted.notices).toEqual([expect.stringMatching(/only the signs/)]);
    await expect(run(pivot, matrix, { k: 3 })).rejects.toThrow(/cannot keep to --k 3/);
  });
});

describe("sdp", () => {
  test.each([
    [100, 50],
    [50, 100],
  ])("recovers four clusters under noise, %i × %i", async (rows, columns) => {
    const { matrix, clustering } = plant({ rows, columns, k: 4, noise: 0.05 });
    expect(fromLabels(matrix, (await run(sdp, matrix)).labels)).toEqual(clustering);
  });

  test("thins a large background, and says so", async () => {
    const [size, block] = [3000, 300];
    const matrix = {
      rows: size,
      columns: size,
      rowStart: Int32Array.from({ length: size + 1 }, (_, row) => Math.min(row, block) * block),
      columnIndex: Int32Array.from({ length: block * block }, (_, entry) => entry % block),
      weights: new Int8Array(block * block).fill(1),
      background: -1 as const,
    };
    const result = await run(sdp, matrix, { effort: 0.3 });
    expect(result.notices).toEqual([expect.stringMatching(/1 in 5 of the unlisted/)]);
    const inBlock = [...result.labels.slice(0, block), ...result.labels.slice(size, size + block)];
    expect(new Set(inBlock).size).toBe(1);
    // Two hyperplanes part three in four of the pairs whose vectors are orthogonal.
    expect(score(matrix, result)).toBeGreaterThan(0.75 * size * size);
  });
});
