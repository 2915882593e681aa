import type { SignedMatrix } from "../model/matrix";
import { UNWATCHED } from "../monitor";
import type { Solution } from "../solution";
import { greedyCycles, packingProof } from "./packing";
import type { Proof } from "./proof";
import { provedBy } from "./tighten";
import { wholeWeights } from "./whole-weights";

/**
 * The best bound on a solution that whole numbers can prove: a linear program's, or else a greedy
 * packing of cycles. It cannot be stopped, since a stopped run gets its certificate too.
 */
export function certifiable(matrix: SignedMatrix, solution: Solution, seed: number): Proof {
  const { proof, bound, disagreements: found } = solution;
  if (proof && provedBy(matrix, proof) >= (bound?.unavoidable ?? 0)) return proof;
  const whole = wholeWeights(matrix, found);
  const packed = packingProof(
    matrix,
    whole,
    greedyCycles(matrix, whole, { seed, found }, UNWATCHED),
  );
  return proof && provedBy(matrix, proof) >= provedBy(matrix, packed) ? proof : packed;
}
