import { describe, expect, test } from "vitest";
import { upperBound } from "../../../src/core/bound/bound";
import { fromUnits } from "../../../src/core/exact/whole-weights";
import { clustersUsed } from "../../../src/core/model/clustering";
import { fewestDisagreements } from "../../support/matrices";
import { onThreads } from "../../support/pool";
import {
  checked,
  ENTRIES,
  matchingCase,
  provedFromNothing,
  seededCase,
  written,
} from "../../support/proofs";

const CASES = Number(process.env.BICLUSTER_CASES ?? 200);

/** Gives the certificate, once the answer and both bounds agree with brute force. */
async function expectProved({ matrix, grid, k }, label: string, pool) {
  const noise = matrix.expected ? 1e-12 : 0;
  const fewest = fewestDisagreements(grid, k);
  const ceiling = fewest * (1 + 1e-14) + noise;
  const solution = await provedFromNothing(matrix, { k }, pool);
  const { disagreements, bound, optimal, tolerance = 0, clustering } = solution;
  expect(bound.unavoidable, label).toBeLessThanOrEqual(ceiling);
  expect(optimal, label).toBe(true);
  expect(disagreements - tolerance, label).toBeLessThanOrEqual(ceiling * (1 + 1e-12));
  expect(tolerance, label).toBeLessThanOrEqual(1e-6 * disagreements);
  expect(clustersUsed(matrix, clustering), label).toBeLessThanOrEqual(k ?? Infinity);

  const certificate = checked(matrix, await written(matrix, solution, { k, exact: true }, pool));
  const certified = fromUnits(certificate.scale, certificate.bound);
  expect(certified, label).toBeLessThanOrEqual(ceiling);
  expect(certified, label).toBeGreaterThanOrEqual(fewest * (1 - 1e-6) - noise);
  return certificate;
}

test("proofs that must branch agree with brute force", () =>
  onThreads(1, async (pool) => {
    let branched = 0;
    for (let seed = 0; seed < CASES / 2; seed++) {
      const { proof } = await expectProved(matchingCase(seed), `seed ${seed}`, pool);
      branched += Number(proof.kind === "prices" && "pair" in proof.tree);
    }
    expect(branched).toBeGreaterThan(CASES / 10);
  }));

describe.each(Object.keys(ENTRIES))("against brute force, on %s", (kind) => {
  const noise = kind.startsWith("modularity") ? 1e-12 : 0;

  test("--exact finds the optimum, proves it, and its certificate holds", () =>
    onThreads(1, async (pool) => {
      for (let seed = 0; seed < CASES; seed++)
        await expectProved(seededCase(kind, seed), `seed ${seed}`, pool);
    }));

  test("the bound with squares is true", () =>
    onThreads(1, async (pool) => {
      for (let seed = 0; seed < CASES / 2; seed++) {
        const { matrix, grid, k } = seededCase(kind, 2 * CASES + seed);
        const fewest = fewestDisagreements(grid, k);
        // Told of a poor answer only, the bound has no reason to stop at the optimum.
        const options = { k, seed, found: 2 * fewest + noise, squares: { rounds: 120 } };
        const { unavoidable } = await upperBound(matrix, options, pool);
        expect(unavoidable, `seed ${seed}`).toBeLessThanOrEqual(fewest * (1 + 1e-14) + noise);
      }
    }));

  test("a proof that is cut short is still true", () =>
    onThreads(1, async (pool) => {
      for (let seed = 0; seed < CASES / 2; seed++) {
        const { matrix, grid, k } = seededCase(kind, CASES + seed);
        const options = { k, exact: false, effort: 0.002 * (1 + (seed % 20)) };
        const solution = await provedFromNothing(matrix, options, pool);
        const ceiling = fewestDisagreements(grid, k) * (1 + 1e-12) + noise;
        const { scale, bound } = checked(matrix, await written(matrix, solution, options, pool));
        expect(solution.bound.unavoidable, `seed ${seed}`).toBeLessThanOrEqual(ceiling);
        expect(fromUnits(scale, bound), `seed ${seed}`).toBeLessThanOrEqual(ceiling);
        if (solution.optimal) expect(solution.disagreements).toBeLessThanOrEqual(ceiling);
      }
    }));
});
