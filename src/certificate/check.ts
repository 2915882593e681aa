/**
 * The checker of certificates. It trusts nothing in them, rounds nothing in their favour, and
 * imports nothing from the solvers. docs/certificate.md says why each step is sound.
 */
import { demand, parseCertificate, type Certificate, type ListedWeights } from "./claims";
import { fractionsOf, type Fractions } from "./fractions";
import { matrixHash, sealOf } from "./hashes";
import { highestLeaf } from "./prices";

/** Prices are checked on the weights written out. */
const MOST_PAIRS = 2 ** 22;

/** Throws Refuted, unless all that the certificate claims is true. `tick` may throw to stop it. */
export function check(matrix: ListedWeights, json: unknown, tick: () => void): Certificate {
  const certificate = parseCertificate(json);
  const { matrix: stated, clusters, k, scale, proof } = certificate;
  const { rows, columns } = matrix;
  demand(
    stated.rows === rows && stated.columns === columns && stated.sha256 === matrixHash(matrix),
    `It was made for another matrix: an entry differs, or the reading options do. It says that it came from: ${certificate.command}`,
  );
  const isComplete = clusters.rows.length === rows && clusters.columns.length === columns;
  demand(isComplete, "It does not give every row and column a cluster.");
  const used = new Set([...clusters.rows, ...clusters.columns]);
  demand(
    k === null || (used.size <= k && !used.has(0)),
    `Its clustering does not keep to k = ${k}.`,
  );

  const fractions = fractionsOf(matrix);
  const [least, most] = disagreementsOf(fractions, certificate);
  demand(
    most === certificate.disagreements,
    "Its clusters do not have the disagreements that it claims.",
  );

  const parts = BigInt(scale.parts);
  const wholeWeight = (row: number, column: number): bigint => {
    const weight = fractions.at(row, column);
    const [size] = inUnits(weight < 0n ? -weight : weight, fractions, scale);
    const capped = size < scale.cap ? size : BigInt(scale.cap);
    return parts * (weight < 0n ? -capped : capped);
  };
  let proved: bigint;
  if (proof.kind === "one cluster") {
    demand(k === 1, "Only with k = 1 is there just one clustering.");
    proved = BigInt(least) * parts;
  } else if (proof.kind === "cycles") {
    proved = packedWeight(matrix, proof.cycles, wholeWeight, tick);
  } else {
    demand(rows * columns <= MOST_PAIRS, "The matrix is too large for a proof by prices.");
    const isRows = proof.side === "rows";
    const weights = Array.from({ length: isRows ? rows : columns }, (_, one) =>
      Array.from({ length: isRows ? columns : rows }, (_, other) =>
        Number(isRows ? wholeWeight(one, other) : wholeWeight(other, one)),
      ),
    );
    const highest = highestLeaf(weights, proof, k ?? rows + columns, tick);
    proved = BigInt(weights.flat().reduce((sum, weight) => sum + Math.max(weight, 0), -highest));
  }
  // Whole weights give whole disagreements, so a fraction of a unit proves all of it.
  const bound = (proved + parts - 1n) / parts;
  demand(
    bound === BigInt(certificate.bound),
    `Its proof gives the bound ${bound}, not ${certificate.bound}.`,
  );
  demand(certificate.seal === sealOf(json as object), "It was changed after it was written.");
  return certificate;
}

/** A clustering's true disagreements in the scale's units, rounded down and rounded up. */
export function disagreementsOf(
  fractions: Fractions,
  { clusters, scale }: Pick<Certificate, "clusters" | "scale">,
): number[] {
  return inUnits(fractions.positive - fractions.inside(clusters), fractions, scale).map(Number);
}

/** A weight of at least 0 in the scale's units, rounded down and rounded up. */
function inUnits(
  weight: bigint,
  { denominator }: Fractions,
  { times, exponent }: Certificate["scale"],
): bigint[] {
  const above = (weight * BigInt(times)) << BigInt(Math.max(exponent, 0));
  const below = denominator << BigInt(Math.max(-exponent, 0));
  return [above / below, (above + below - 1n) / below];
}

/** Each cycle holds a disagreement, and no pair may be charged more than its weight. */
function packedWeight(
  { rows, columns }: ListedWeights,
  cycles: readonly { amount: number; path: readonly number[] }[],
  wholeWeight: (row: number, column: number) => bigint,
  tick: () => void,
): bigint {
  const charged = new Map<number, bigint>();
  let total = 0n;
  for (const { amount, path } of cycles) {
    tick();
    const isInside = path.every((one, place) => one < (place % 2 === 0 ? rows : columns));
    demand(
      isInside && path.length >= 4 && path.length % 2 === 0,
      "A cycle is not one of rows and columns.",
    );
    const charge = (row: number, column: number, sign: bigint): void => {
      const sum = (charged.get(row * columns + column) ?? 0n) + BigInt(amount);
      charged.set(row * columns + column, sum);
      demand(
        sum <= sign * wholeWeight(row, column),
        "The cycles ask more of an entry than it has.",
      );
    };
    charge(path[0], path[path.length - 1], -1n);
    for (let place = 0; place < path.length; place += 2) {
      charge(path[place], path[place + 1], 1n);
      if (place > 0) charge(path[place], path[place - 1], 1n);
    }
    total += BigInt(amount);
  }
  return total;
}
