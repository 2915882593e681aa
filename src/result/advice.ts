/** What to try when nearly everything lands in one cluster. */
import { isWeighted } from "../core/model/matrix";
import type { Run } from "./run";
import type { ClusteringSummary, Summary, TypedOptions } from "./schema";
import { percent } from "./wording";

const DOMINANT_SHARE = 0.85;

interface Remedy {
  readonly purpose: string;
  readonly options: TypedOptions;
}

export interface Advice extends NonNullable<Summary["advice"]> {
  readonly notice: string;
}

export function adviseOnDominance(
  run: Run,
  { largest, objective }: ClusteringSummary,
): Advice | undefined {
  // The other objectives have taken off what draws everything into one cluster.
  if (objective !== "agreements") return undefined;
  const { matrix } = run.dataset;
  const [dominant] = largest
    .flatMap((cluster, place) =>
      (["rows", "columns"] as const).map((side) => ({
        share: cluster[side] / matrix[side],
        finding: `Cluster ${place + 1} holds ${percent(cluster[side], matrix[side], 0)} of the ${side}`,
      })),
    )
    .filter(({ share }) => share > DOMINANT_SHARE);
  if (!dominant) return undefined;
  const { purpose, options } = remedyFor(run);
  const command = run.commandWith(options);
  const notice = `${dominant.finding}, which may hide the groups among them. To ${purpose}, try: ${command}`;
  return { notice, command, options };
}

/** A notice's words, and the command that it ends with, or "" if it suggests none. */
export function splitNotice(
  notice: string,
  advice: Summary["advice"],
): { words: string; command: string } {
  const command = advice && notice.endsWith(advice.command) ? advice.command : "";
  return { words: notice.slice(0, notice.length - command.length), command };
}

/** The first remedy that fits the data, and that the run has not used already. */
function remedyFor({ dataset: { matrix, reading, precautions = {} }, sign, k }: Run): Remedy {
  if (k === 1) return { purpose: "allow more clusters", options: { k: "2" } };
  const isMeasured = reading.valueKind === "measurements";
  const mean = isMeasured ? "row-mean" : "column-mean";
  const lists = Object.entries(precautions).map(([name, values]) => [name, values.join()]);
  const byMean: TypedOptions = { ...Object.fromEntries(lists), sign: mean };
  // A bare list of pairs has no values to take a mean of.
  const hasValues = reading.valueKind !== "presence" || reading.layout === "wide";
  if (isMeasured && sign !== mean && !isWeighted(matrix)) {
    return { purpose: "compare each value with its own row's mean", options: byMean };
  }
  if (hasValues && (sign !== mean || !isWeighted(matrix))) {
    return {
      purpose: `count each entry by its distance from its ${isMeasured ? "row" : "column"}'s mean`,
      options: { ...byMean, weighted: true },
    };
  }
  return { purpose: "see whether this is more than chance", options: { shuffles: "10" } };
}
