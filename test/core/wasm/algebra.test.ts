/** Each kernel beside a plain version of itself. */
import { describe, expect, test } from "vitest";
import { layOut } from "../../../src/core/bound/line-matrix";
import { matrixGraph } from "../../../src/core/wasm/graph";
import { Random } from "../../../src/core/random";
import { fromGrid } from "../../support/matrices";
import { onThreads } from "../../support/pool";

const [ROWS, COLUMNS] = [23, 11];
/** Kernels must keep to the range that they are given. */
const [FIRST, LAST] = [2, 21];

const range = (count, first = 0) => Array.from({ length: count - first }, (_, at) => first + at);
const sum = (terms) => terms.reduce((total, term) => total + term, 0);
const lineOf = (block, width, line) => [...block.subarray(line * width, (line + 1) * width)];
const dot = (first, second) => sum(first.map((value, at) => value * second[at]));
const addresses = (...all) => all.map((one) => one.byteOffset ?? one);

function expectClose(actual, expected, digits = 4) {
  expect([...actual]).toEqual([...expected].map((value) => expect.closeTo(value, digits)));
}

function kernelTest(name, body) {
  test(name, () =>
    onThreads(1, async (pool) => {
      const random = new Random(5);
      const noise = (type) => (length) => {
        const array = pool.arena[type](length);
        array.set(range(length).map(() => random.gaussian()));
        return array;
      };
      const grid = range(ROWS).map((row) =>
        range(COLUMNS).map(() => (row === 7 ? 0 : random.below(7) - 3)),
      );
      const layout = layOut(fromGrid(grid), pool);
      const entriesOf = (line) => range(layout.start[2 * line + 2], layout.start[2 * line]);
      const call = (kernel, ...parameters) => pool.kernels[kernel](...addresses(...parameters));
      const [floats, doubles] = [noise("float32"), noise("float64")];
      body({ pool, call, floats, doubles, grid, layout, entriesOf, random });
    }),
  );
}

describe.each([8, 24])("on blocks of width %i", (width) => {
  kernelTest("multiplyBlock", ({ pool, call, floats, grid }) => {
    const signs = grid.map((line) => line.map(Math.sign));
    const { start, neighbour, weight, vertices } = matrixGraph(fromGrid(signs), pool);
    const [block, shift, product] = [vertices * width, width, vertices * width].map(floats);
    const mass = pool.arena.int32(vertices);
    mass.forEach((_, vertex) => (mass[vertex] = 1 + (vertex % 3)));
    const expected = product.slice();
    for (const row of range(LAST, FIRST))
      for (const axis of range(width)) {
        const terms = signs[row].map(
          (sign, column) => sign * block[(ROWS + column) * width + axis],
        );
        expected[row * width + axis] = mass[row] * shift[axis] + sum(terms);
      }
    call(
      "multiplyBlock",
      start,
      neighbour,
      weight,
      FIRST,
      LAST,
      width,
      block,
      mass,
      shift,
      product,
    );
    expectClose(product, expected);
  });

  kernelTest("addGram", ({ call, floats, doubles }) => {
    const [block, gram] = [floats(ROWS * width), doubles(width * width)];
    const column = (axis) => range(LAST, FIRST).map((row) => block[row * width + axis]);
    const expected = gram.map(
      (cell, at) => cell + dot(column(Math.floor(at / width)), column(at % width)),
    );
    call("addGram", block, FIRST, LAST, width, gram);
    expectClose(gram, expected, 10);
  });

  kernelTest("transformBlock", ({ call, floats, doubles }) => {
    const [block, product, square] = [
      floats(ROWS * width),
      floats(ROWS * width),
      doubles(width ** 2),
    ];
    const expected = product.slice();
    for (const row of range(LAST, FIRST))
      for (const axis of range(width)) {
        const column = range(width).map((inner) => square[inner * width + axis]);
        expected[row * width + axis] = dot(lineOf(block, width, row), column);
      }
    call("transformBlock", block, FIRST, LAST, width, square, product);
    expectClose(product, expected);
  });

  kernelTest("addByLabel", ({ pool, call, floats, random }) => {
    const [count, k] = [20, 3];
    const [points, sums] = [floats(count * width), floats(4 * k * width)];
    const labels = pool.arena.int32(count);
    labels.set(range(count).map(() => random.below(k)));
    const expected = sums.slice();
    for (const point of range(count))
      for (const axis of range(width))
        expected[((point % 4) * k + labels[point]) * width + axis] += points[point * width + axis];
    call("addByLabel", points, count, width, labels, k, sums);
    expectClose(sums, expected);
  });
});

describe.each([1, 4, 7])("at rank %i", (rank) => {
  kernelTest("assignPoints", ({ pool, call, floats }) => {
    const [tileCount, width, k] = [3, 8, 5];
    const [tiles, directions] = [floats(tileCount * 16 * rank), floats(k * width)];
    directions.copyWithin(3 * width, width, 2 * width);
    const scores = range(tileCount * 16).map((point) => {
      const lane = point % 16;
      const coordinates = range(rank).map(
        (axis) => tiles[(point - lane) * rank + axis * 16 + lane],
      );
      return range(k).map((cluster) => dot(coordinates, lineOf(directions, width, cluster)));
    });
    const labels = pool.arena.int32(tileCount * 16);
    const total = call("assignPoints", tiles, tileCount, rank, directions, width, k, labels);
    expect([...labels]).toEqual(scores.map((line) => line.indexOf(Math.max(...line))));
    expect(total).toBeCloseTo(sum(scores.map((line) => Math.max(...line))), 3);
  });
});

describe.each([16, 32])("on vectors of dimension %i", (dimension) => {
  kernelTest("adjustWeights", ({ call, floats, layout, entriesOf }) => {
    const { start, index, given } = layout;
    const [own, others] = [floats(ROWS * dimension), floats(COLUMNS * dimension)];
    const [current, ahead] = [floats(given.length), floats(given.length)];
    current.set(given.map((weight) => weight / 2));
    const [step, shift] = [0.05, 0.25];
    const expected = { current: current.slice(), ahead: ahead.slice(), total: 0 };
    for (const line of range(LAST, FIRST))
      for (const entry of entriesOf(line).filter((one) => given[one] < 0)) {
        const cosine = dot(lineOf(own, dimension, line), lineOf(others, dimension, index[entry]));
        const clip = (weight) => Math.min(Math.max(weight, given[entry]), 0);
        expected.current[entry] = clip(current[entry] + step * given[entry] * (cosine + shift));
        expected.ahead[entry] = clip(2 * expected.current[entry] - current[entry]);
        expected.total +=
          given[entry] * Math.max(cosine + shift, 0) - expected.ahead[entry] * cosine;
      }
    const lines = [start, index, FIRST, LAST, dimension, own, others];
    const total = call("adjustWeights", ...lines, given, current, ahead, step, shift);
    expectClose(current, expected.current);
    expectClose(ahead, expected.ahead);
    expect(total).toBeCloseTo(expected.total, 2);
  });

  kernelTest("gatherVectors", ({ call, floats, layout: { start, index, given }, entriesOf }) => {
    const [others, sums] = [floats(COLUMNS * dimension), floats((LAST - FIRST) * dimension)];
    const expected = range(LAST, FIRST).flatMap((line) =>
      range(dimension).map((axis) =>
        sum(entriesOf(line).map((entry) => given[entry] * others[index[entry] * dimension + axis])),
      ),
    );
    call("gatherVectors", start, index, given, FIRST, LAST, dimension, others, sums);
    expectClose(sums, expected);
  });

  kernelTest("scatterVectors", ({ call, floats, layout: { start, index, given }, entriesOf }) => {
    const [own, sums] = [floats(ROWS * dimension), floats(COLUMNS * dimension)];
    const expected = sums.slice();
    for (const line of range(LAST, FIRST))
      for (const entry of entriesOf(line))
        for (const axis of range(dimension))
          expected[index[entry] * dimension + axis] += given[entry] * own[line * dimension + axis];
    call("scatterVectors", start, index, given, FIRST, LAST, dimension, own, sums);
    expectClose(sums, expected);
  });

  kernelTest("turnVectors", ({ call, floats }) => {
    const [vectors, sums] = [floats(ROWS * dimension), floats((LAST - FIRST) * dimension)];
    const [masses, lengths] = [floats(ROWS), floats(ROWS)];
    sums.fill(0, 0, dimension);
    masses[FIRST] = 0;
    const [damping, overshoot] = [0.1, 0.4];
    const expected = { vectors: vectors.slice(), lengths: lengths.slice(), total: 0 };
    for (const vertex of range(LAST, FIRST)) {
      const [own, pull] = [
        lineOf(vectors, dimension, vertex),
        lineOf(sums, dimension, vertex - FIRST),
      ];
      const length = (expected.lengths[vertex] = Math.hypot(...pull));
      expected.total += dot(own, pull);
      const keep = damping * masses[vertex] - overshoot * length;
      const turned = pull.map((value, axis) => value + keep * own[axis]);
      const unit = turned.map((value) => value / Math.hypot(...turned));
      if (vertex !== FIRST) expected.vectors.set(unit, vertex * dimension);
    }
    const arrays = [vectors, sums, masses, lengths];
    const total = call("turnVectors", FIRST, LAST, dimension, ...arrays, damping, overshoot);
    expectClose(vectors, expected.vectors);
    expectClose(lengths, expected.lengths);
    expect(total).toBeCloseTo(expected.total, 3);
  });
});

kernelTest("addFloats", ({ call, floats }) => {
  const [target, source] = [floats(24), floats(24)];
  const expected = target.map((value, at) => value + (at < 20 ? source[at] : 0));
  call("addFloats", target, source, 20);
  expect(target).toEqual(expected);
});

function plainGram(grid, unit, sizes) {
  const cell = (one, other) =>
    sum(range(LAST, FIRST).map((row) => (grid[row][one] * grid[row][other]) / sizes[row]));
  return range(COLUMNS).map((one) => range(COLUMNS).map((other) => cell(one, other) / unit ** 2));
}

kernelTest("addGramProduct", ({ call, floats, doubles, grid, layout }) => {
  const [sizes, vector, result] = [floats(ROWS), doubles(COLUMNS), doubles(COLUMNS)];
  const gram = plainGram(grid, layout.unit, sizes);
  const expected = result.map((value, at) => value + dot(gram[at], vector));
  const { start, index, given } = layout;
  call("addGramProduct", start, index, given, FIRST, LAST, sizes, vector, result);
  expectClose(result, expected, 9);
});

kernelTest("addHalfGram", ({ pool, call, floats, grid, layout: { start, index, given, unit } }) => {
  const [sizes, half] = [floats(ROWS), pool.arena.float64(COLUMNS ** 2)];
  call("addHalfGram", start, index, given, FIRST, LAST, sizes, COLUMNS, half);
  const whole = range(COLUMNS).flatMap((one) =>
    range(COLUMNS).map(
      (other) => half[one * COLUMNS + other] + (one === other ? 0 : half[other * COLUMNS + one]),
    ),
  );
  expectClose(whole, plainGram(grid, unit, sizes).flat(), 9);
});
