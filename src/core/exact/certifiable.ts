import { boundOf, provesOptimal } from "../bound/rounding";
import type { SignedMatrix } from "../model/matrix";
import { UNWATCHED } from "../monitor";
import type { Pool } from "../pool";
import type { Solution } from "../solution";
import { greedyCycles, packingProof } from "./packing";
import type { Proof } from "./proof";
import { provedBy, tighten, type TightenOptions } from "./tighten";
import { wholeWeights } from "./whole-weights";

/**
 * The best bound on a solution that whole numbers can prove: a linear program's, or else a greedy
 * packing of cycles. The packing cannot be stopped, since a stopped run gets its certificate too.
 */
export async function certifiable(
  matrix: SignedMatrix,
  solution: Solution,
  options: TightenOptions,
  pool: Pool,
): Promise<Proof> {
  const { proof, bound, disagreements: found } = solution;
  if (proof && provedBy(matrix, proof) >= (bound?.unavoidable ?? 0)) return proof;
  const whole = wholeWeights(matrix, found);
  const cycles = greedyCycles(matrix, whole, { seed: options.seed, found }, UNWATCHED);
  const packed = packingProof(matrix, whole, cycles);
  const unavoidable = provedBy(matrix, packed);
  if (proof) return provedBy(matrix, proof) >= unavoidable ? proof : packed;
  if (options.k === 1 || provesOptimal(matrix, unavoidable, found)) return packed;

  // A bound in floating point may have ended the work before any linear program had its turn.
  const cyclesAlone = { bound: boundOf(matrix, unavoidable, "cycles"), proof: packed };
  const tight = await tighten(
    matrix,
    { ...solution, ...cyclesAlone, optimal: false },
    options,
    pool,
  );
  return tight.proof ?? packed;
}
