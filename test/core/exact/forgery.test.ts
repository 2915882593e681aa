/** Each forgery has a fresh seal and sums that add up, so only the checker's arguments can refuse it. */
import { describe, expect, test } from "vitest";
import { sealOf } from "../../../src/certificate/hashes";
import { Random } from "../../../src/core/random";
import { onThreads } from "../../support/pool";
import {
  checked,
  ENTRIES,
  matchingCase,
  provedFromNothing,
  seededCase,
  written,
} from "../../support/proofs";

const CASES = 60;

const sealed = (certificate) => ({ ...certificate, seal: sealOf(certificate) });

const leavesOf = (tree) =>
  tree.prices ? [tree.prices] : [...leavesOf(tree.together), ...leavesOf(tree.apart)];

async function certified({ matrix, k }, pool) {
  const solution = await provedFromNothing(matrix, { k }, pool);
  return written(matrix, solution, { k, exact: true }, pool);
}

/** Makes the proof claim one unit more than the certificate's own clustering has, which is false. */
function overclaim(certificate, random: Random): RegExp {
  const { proof, scale, disagreements, bound } = certificate;
  const excess = (disagreements + 1 - bound) * scale.parts;
  certificate.bound = disagreements + 1;
  if (proof.kind === "prices") {
    for (const leaf of leavesOf(proof.tree)) {
      const prices = random.below(2) ? leaf.rows : leaf.columns;
      prices[random.below(prices.length)] -= excess;
    }
    return /worth more than its members' prices/;
  }
  if (!proof.cycles?.length) return /Its proof gives the bound/;
  proof.cycles[random.below(proof.cycles.length)].amount += excess;
  return /more of an entry than it has/;
}

describe.each(Object.keys(ENTRIES))("on %s", (kind) => {
  test("a price or an amount that is forged to prove too much is refused", () =>
    onThreads(1, async (pool) => {
      for (let seed = 0; seed < CASES; seed++) {
        const table = seededCase(kind, seed);
        const certificate = await certified(table, pool);
        const fault = overclaim(certificate, new Random(seed));
        expect(() => checked(table.matrix, sealed(certificate)), `seed ${seed}`).toThrow(fault);
      }
    }));

  test("any changed entry is refused", () =>
    onThreads(1, async (pool) => {
      for (let seed = 0; seed < CASES; seed++) {
        const table = seededCase(kind, seed);
        const certificate = await certified(table, pool);
        const weights = Float64Array.from(table.matrix.weights);
        if (weights.length === 0) continue;
        const at = new Random(seed).below(weights.length);
        weights[at] = weights[at] * (1 + Number.EPSILON) || Number.MIN_VALUE;
        const changed = { ...table.matrix, weights };
        expect(() => checked(changed, certificate), `seed ${seed}`).toThrow("another matrix");
      }
    }));
});

test("a proof that branches is refused with a forged price, or with a branch left out", () =>
  onThreads(1, async (pool) => {
    let branched = 0;
    for (let seed = 0; seed < CASES; seed++) {
      const table = matchingCase(seed);
      const certificate = await certified(table, pool);
      const { proof } = certificate;
      if (!proof.tree?.pair) continue;
      branched++;
      for (const tree of [proof.tree.together, proof.tree.apart]) {
        const half = sealed({ ...certificate, proof: { ...proof, tree } });
        expect(() => checked(table.matrix, half), `seed ${seed}`).toThrow("worth more than");
      }
      const fault = overclaim(certificate, new Random(seed));
      expect(() => checked(table.matrix, sealed(certificate)), `seed ${seed}`).toThrow(fault);
    }
    expect(branched).toBeGreaterThan(CASES / 10);
  }));
