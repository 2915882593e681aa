import { expect, test } from "vitest";
import { Random } from "../../../src/core/random";
import { onThreads } from "../../support/pool";

const [ROWS, COLUMNS, WIDTH] = [9, 7, 8];

test("the kernels of profile match their plain versions", () =>
  onThreads(1, async ({ arena, kernels }) => {
    const random = new Random(1);
    const floats = (length, value) => {
      const array = arena.float32(length);
      array.set(Array.from({ length }, (_, at) => value(at)));
      return array;
    };
    const entries = Array.from({ length: ROWS }, () =>
      [...Array(COLUMNS).keys()].filter(() => random.below(3) > 0),
    );
    const [start, index] = [arena.int32(ROWS + 1), arena.int32(entries.flat().length)];
    start[0] = 0;
    entries.forEach((columns, row) => (start[row + 1] = start[row] + columns.length));
    index.set(entries.flat());
    const residuals = floats(index.length, () => random.gaussian());
    const groups = entries.map(() => random.below(WIDTH));
    const shares = floats(ROWS * WIDTH, (at) =>
      Number(groups[Math.floor(at / WIDTH)] === at % WIDTH),
    );
    const [sums, counts] = [0, 10].map((first) => floats(COLUMNS * WIDTH, () => first));
    const mixture = arena.record([start, index, residuals, WIDTH, sums, counts, shares]);
    const residual = (row, column) => residuals[start[row] + entries[row].indexOf(column)];
    const over = (items, term) => items.reduce((total, item) => total + term(item), 0);
    const members = (group, column) =>
      [...groups.keys()].filter((row) => groups[row] === group && entries[row].includes(column));
    const fit = (rows, column) =>
      over(rows, (row) => residual(row, column)) ** 2 / (rows.length + 10);

    kernels.addRows(mixture, 1, 0, ROWS);
    sums.forEach((sum, at) => {
      const column = Math.floor(at / WIDTH);
      const rows = members(at % WIDTH, column);
      expect(sum).toBeCloseTo(
        over(rows, (row) => residual(row, column)),
        5,
      );
      expect(counts[at]).toBe(rows.length + 10);
    });

    const gains = arena.float32(WIDTH);
    entries.forEach((columns, row) => {
      kernels.weighJoining(mixture, row, gains.byteOffset);
      gains.forEach((gain, group) => {
        const joining = (column) => {
          const others = members(group, column).filter((other) => other !== row);
          return fit([...others, row], column) - fit(others, column);
        };
        expect(gain).toBeCloseTo(over(columns, joining), 4);
      });
    });

    const means = floats(COLUMNS * WIDTH, () => random.gaussian());
    kernels.scoreRows(mixture, means.byteOffset, 0, ROWS);
    shares.forEach((score, at) => {
      const row = Math.floor(at / WIDTH);
      const saved = (column) => {
        const error = residual(row, column) - means[column * WIDTH + (at % WIDTH)];
        return (residual(row, column) ** 2 - error ** 2) / 2;
      };
      expect(score).toBeCloseTo(over(entries[row], saved), 4);
    });
  }));
