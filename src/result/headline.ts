/** The first thing that is said of a result, in a terminal, a view and a figure alike. */
import { shapeText, signsText } from "./facts";
import type { ClusteringSummary, Summary } from "./schema";
import { counted, percent } from "./wording";

/** Read together, with a colon between: "70,521 agreements: at least 97.4% of the best possible". */
export interface Headline {
  readonly claim: string;
  readonly quality: string;
}

export function headline({ matrix, clustering }: Summary): Headline {
  if (!clustering) return { claim: shapeText(matrix), quality: signsText(matrix) };
  const claim = `${counted(clustering.agreements, "agreement")}${matrix.weighted ? " by weight" : ""}`;
  const interrupted = clustering.interrupted ? ["interrupted, so this is the best so far"] : [];
  return { claim, quality: [...quality(clustering), ...interrupted].join("; ") };
}

function quality({ agreements, upperBound, optimal, k, ...state }: ClusteringSummary): string[] {
  const limit = k === undefined ? "" : ` with at most ${counted(k, "cluster")}`;
  if (optimal) return [`proved optimal${limit}`];
  if (upperBound !== null) {
    return [`at least ${percent(agreements, upperBound)} of the best possible${limit}`];
  }
  if (state.boundPending) return ["working out the bound…"];
  return state.interrupted ? [] : ["the bound was skipped"];
}
