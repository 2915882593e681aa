/** Packings of cycles with one −, as proofs. */
import { packCycles } from "../bound/cycles";
import { isWorthWritingOut } from "../bound/spectral";
import { writtenOut } from "../model/background";
import type { SignedMatrix } from "../model/matrix";
import type { Monitor } from "../monitor";
import type { Cycle, Proof } from "./proof";
import { toUnits, type WholeWeights } from "./whole-weights";

/** The packing that the default bound finds, cycle by cycle. Throws Cancelled when stopped. */
export function greedyCycles(
  matrix: SignedMatrix,
  { scale }: WholeWeights,
  { seed, found }: { seed: number; found: number },
  monitor: Monitor,
): Cycle[] {
  if (matrix.expected && !isWorthWritingOut(matrix, 1)) return [];
  const held = matrix.expected ? writtenOut(matrix, monitor) : matrix;
  const cycles: Cycle[] = [];
  const onCycle = (weight: number, vertices: number[]): void => {
    const amount = scale.parts * toUnits(scale, weight);
    cycles.push({ amount, path: pathOf(matrix, vertices) });
  };
  packCycles(held, { seed, effort: 1, enough: found, onCycle }, monitor);
  return cycles;
}

/** A path of vertices, in which columns are numbered after the rows, from its row to its column. */
export function pathOf({ rows }: SignedMatrix, vertices: readonly number[]): number[] {
  const fromRow = vertices[0] < rows ? vertices : vertices.toReversed();
  return fromRow.map((vertex, place) => vertex - (place % 2) * rows);
}

/** A cycle's pairs, as [row, column]: first its −, and then its + entries. */
export function pairsOf(path: Cycle["path"]): [number, number][] {
  return path.map((here, place) => {
    const before = path[(place || path.length) - 1];
    return place % 2 === 0 ? [here, before] : [before, here];
  });
}

/** The amounts are only hints. Each is made whole, and cut down to what its entries have left. */
export function packingProof(
  { columns }: SignedMatrix,
  { at, scale }: WholeWeights,
  hints: readonly Cycle[],
): Proof {
  const used = new Map<number, number>();
  const cycles: Cycle[] = [];
  let weight = 0;
  for (const hint of hints) {
    const pairs = pairsOf(hint.path);
    const keys = pairs.map(([row, column]) => row * columns + column);
    let amount = Math.floor(hint.amount + 1e-3);
    pairs.forEach(([row, column], place) => {
      const capacity = place === 0 ? -at(row, column) : at(row, column);
      amount = Math.min(amount, capacity - (used.get(keys[place]) ?? 0));
    });
    if (!(amount > 0)) continue;
    for (const key of keys) used.set(key, (used.get(key) ?? 0) + amount);
    cycles.push({ amount, path: hint.path });
    weight += amount;
  }
  return {
    scale,
    unavoidable: Math.ceil(weight / scale.parts),
    argument: { kind: "cycles", cycles },
  };
}
