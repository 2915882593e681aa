/** How good a clustering is, in words. It is measured from doing nothing, which often scores high. */
import type { ClusteringSummary, MatrixSummary } from "./schema";
import { counted, fixed, numeral, percent, toFigures } from "./wording";

/** What was reached: "70,521 agreements, 15,146 more than doing nothing". */
export function scoreText(clustering: ClusteringSummary, matrix: MatrixSummary): string {
  const { agreements, trivial, modularity, fit, sumOfSquares, totalWeight } = clustering;
  if (modularity !== undefined) return `Modularity ${fixed(modularity, 3)}`;
  if (fit !== undefined)
    return `The groups' means fit ${percent(fit, sumOfSquares ?? 0)} of what the averages leave`;
  const byWeight = matrix.weighted || totalWeight !== undefined ? " by weight" : "";
  // Rounded as the agreements are shown, or a large total would leave a difference of noise.
  const lead = Number((agreements - trivial.agreements).toPrecision(12));
  const isLevel = Math.abs(lead) <= 1e-15 * agreements;
  const against = isLevel ? "no more" : `${numeral(Math.abs(lead))} ${lead > 0 ? "more" : "fewer"}`;
  return `${counted(agreements, "agreement")}${byWeight}, ${against} than doing nothing`;
}

/** What is proved of it: "at least 90.1% of the best possible gain". */
export function proofText(clustering: ClusteringSummary): string {
  const { k, optimal, boundPending, interrupted } = clustering;
  const limit = k === undefined ? "" : ` with at most ${counted(k, "cluster")}`;
  const gains = gainsOf(clustering);
  const parts = [];
  if (optimal) parts.push(`proved optimal${limit}${toleranceText(clustering)}`);
  else if (gains && gains.found > 0)
    parts.push(`at least ${percent(gains.found, gains.most)} of the best possible gain${limit}`);
  else if (gains)
    parts.push(`the best possible${limit} may gain up to ${numeral(gains.most, Math.ceil)}`);
  else if (boundPending) parts.push("working out the bound…");
  else if (!interrupted)
    parts.push(clustering.fit === undefined ? "the bound was skipped" : "no bound is proved");
  if (interrupted) parts.push("interrupted, so this is the best so far");
  return parts.join("; ");
}

function toleranceText({ tolerance, modularity = 0, modularityBound }: ClusteringSummary): string {
  if (tolerance === undefined) return "";
  const room = typeof modularityBound === "number" ? modularityBound - modularity : tolerance;
  return `, to within ${toFigures(room, 2)}`;
}

/** What the clustering gains over doing nothing, and what none gains more than. */
function gainsOf(clustering: ClusteringSummary): { found: number; most: number } | undefined {
  const { agreements, upperBound, trivial, fit, fitBound, modularity, modularityBound } =
    clustering;
  if (fit !== undefined)
    return typeof fitBound === "number" ? { found: fit, most: fitBound } : undefined;
  if (upperBound === null) return undefined;
  const [found, most] = [agreements - trivial.agreements, upperBound - trivial.agreements];
  const isInQ = found <= 0 && modularity !== undefined;
  return { found, most: isInQ ? (modularityBound ?? most) : most };
}
