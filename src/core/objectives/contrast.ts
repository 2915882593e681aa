/** An entry weighs how far it lies from what its row's and its column's averages would give. */
import { overWeights, type Instance, type Posable } from "../instance";
import { knownValues, residualsOf } from "../model/residuals";

export function pose(data: Posable): Instance {
  return overWeights(residualsOf(knownValues(data.values())));
}
