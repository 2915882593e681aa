/** The paper's objective: + entries inside clusters and − entries across them, by sign or by weight. */
import { overWeights, type Instance, type Posable } from "../instance";
import { isWeighted } from "../model/matrix";

export function pose({ matrix }: Posable): Instance {
  return isWeighted(matrix) ? overWeights(matrix) : overWeights(matrix, "Agreements");
}
