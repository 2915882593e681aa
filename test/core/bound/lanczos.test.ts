import { expect, test } from "vitest";
import { eigenvalueCeiling } from "../../../src/core/bound/lanczos";
import { Random } from "../../../src/core/random";

const ORDER = 500;

/** A Gaussian start has no favoured basis, so diagonal matrices stand for all. */
function ceiling(eigenvalues, settings) {
  const multiply = (vector, product) =>
    product.set(vector.map((value, at) => value * eigenvalues[at]));
  const usual = { order: eigenvalues.length, risk: 1e-11, enough: 0, tolerance: 0 };
  return eigenvalueCeiling(multiply, { ...usual, random: new Random(1), ...settings });
}

const spectrum = (eigenvalue) => Array.from({ length: ORDER }, (_, at) => eigenvalue(at));
const SPECTRA = {
  even: spectrum((at) => (3 * at) / (ORDER - 1)),
  "crowded at the top": spectrum((at) => 3 * Math.cos((at * Math.PI) / 2 / ORDER) ** 2),
  "with one just above a crowd": spectrum((at) => (at === 0 ? 3 : at % 2 ? 2.999 : at / ORDER)),
  flat: spectrum(() => 3),
  "of one number": [3],
};

test.each(Object.entries(SPECTRA))(
  "stays above, and closes in on, a spectrum %s",
  async (_, all) => {
    for (const steps of [1, 2, 5, 20, 100, 400])
      for (let seed = 0; seed < 5; seed++) {
        const value = await ceiling(all, { steps, random: new Random(seed) });
        expect(value * (1 + 1e-12)).toBeGreaterThanOrEqual(3);
        if (steps === 400) expect(value).toBeLessThan(3.004);
      }
  },
);

test("keeps to its tolerance", async () => {
  const value = await ceiling(SPECTRA.even, { steps: 1000, tolerance: 0.02 });
  expect(value).toBeGreaterThan(3.001);
  expect(value).toBeLessThanOrEqual(3 * 1.02);
});

test("fails no more often than the risk that it is allowed", async () => {
  const hidden = spectrum((at) => (at === 0 ? 3 : at / ORDER));
  let failures = 0;
  for (let seed = 0; seed < 400; seed++)
    failures += Number(
      (await ceiling(hidden, { steps: 3, risk: 0.2, random: new Random(seed) })) < 3,
    );
  expect(failures).toBeGreaterThan(0);
  expect(failures).toBeLessThanOrEqual(0.2 * 400);
});

test("passes a NaN on", async () => {
  expect(await ceiling([1, NaN], { steps: 10 })).toBeNaN();
});
