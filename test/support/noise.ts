/** Random tables with strong row and column effects and no groups. Null is missing. */
import { Random } from "../../src/core/random";

export const NOISE_KINDS = ["signs", "ratings", "counts"] as const;
export type NoiseKind = (typeof NOISE_KINDS)[number];

/** The seed also draws the shape, the strength of the effects, the gaps and the clumping. */
export function noiseTable(kind: NoiseKind, seed: number): (number | null)[][] {
  const random = new Random(seed, NOISE_KINDS.indexOf(kind));
  const between = (low: number, high: number): number => low * (high / low) ** random.uniform();
  const effects = (count: number): number[] => {
    const spread = between(0.7, 1.8);
    return Array.from({ length: Math.round(count) }, () => spread * random.gaussian());
  };
  const [rows, columns] = [effects(between(20, 400)), effects(between(15, 150))];
  const level = random.gaussian() / 2;
  const seen = random.below(2) ? 1 : between(0.15, 0.9);
  const clumping = random.below(2) * between(0.3, 1);
  const valueAt: Record<NoiseKind, (lean: number) => number> = {
    signs: (lean) => (random.uniform() < 1 / (1 + Math.exp(-lean)) ? 1 : -1),
    ratings: (lean) =>
      Math.min(Math.max(Math.round(3.4 + 0.6 * lean + 0.9 * random.gaussian()), 1), 5),
    counts: (lean) => poisson(Math.exp(0.8 * lean - 1 + clumping * random.gaussian()), random),
  };
  return rows.map((row) =>
    columns.map((column) =>
      kind === "counts" || random.uniform() < seen ? valueAt[kind](level + row + column) : null,
    ),
  );
}

/** Counts the arrivals of a Poisson process within the time `mean`. */
function poisson(mean: number, random: Random): number {
  let count = -1;
  for (let time = 0; time <= mean; count++) time -= Math.log(1 - random.uniform());
  return count;
}
