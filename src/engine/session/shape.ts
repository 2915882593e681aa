import type { Result } from "../../result/result";
import { counted, numeral } from "../../result/wording";

/** A value in a few words, such as "clustering, 101 × 645, 2 clusters". */
export function shapeOf(result: Result): string {
  if (result.kind === "study") return result.study.title;
  const { matrix, clustering } = result.summary;
  const size = `${result.kind}, ${numeral(matrix.rows)} × ${numeral(matrix.columns)}`;
  return clustering ? `${size}, ${counted(clustering.clusters, "cluster")}` : size;
}
