/** The first thing that is said of a result, in a terminal, a view and a figure alike. */
import { verdictText } from "./evidence-text";
import { shapeText, signsText } from "./facts";
import { proofText, scoreText } from "./quality";
import type { ClusteringSummary, Summary } from "./schema";
import { counted, numeral } from "./wording";

/** Read together, with a colon between: "2 groups, of 55 and 46 rows: clearly more than chance". */
export interface Headline {
  readonly claim: string;
  readonly quality: string;
}

const MOST_SIZES = 6;

export function headline({ matrix, clustering, evidence, evidencePending }: Summary): Headline {
  if (!clustering) return { claim: shapeText(matrix), quality: signsText(matrix) };
  if (!evidence && evidencePending)
    return { claim: groupsText(clustering), quality: "testing against chance…" };
  if (!evidence) return { claim: scoreText(clustering, matrix), quality: proofText(clustering) };
  if (evidence.verdict === "none") {
    return {
      claim: "No groups were found beyond chance",
      quality: "noise would give clusters like these",
    };
  }
  return { claim: groupsText(clustering), quality: verdictText(evidence) };
}

function groupsText({ clusters, largest, unmatched, side = "rows" }: ClusteringSummary): string {
  const sizes = largest.map((cluster) => cluster[side]).toSorted((first, second) => second - first);
  const [last, ...others] = sizes.map((size) => numeral(size)).reverse();
  const groups = counted(clusters, "group");
  if (clusters > MOST_SIZES) return `${groups}, the largest of ${numeral(sizes[0])} ${side}`;
  if (clusters === 0) return groups;
  const listed = [others.reverse().join(", "), last].filter(Boolean).join(" and ");
  const rest = unmatched[side] > 0 ? `, with ${numeral(unmatched[side])} in none` : "";
  return `${groups}, of ${listed} ${side}${rest}`;
}
