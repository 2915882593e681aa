/** What a summary says, in words. */
import type { ClusteringSummary, Fact, MatrixSummary, Summary } from "./schema";
import type { Side } from "./sides";
import { counted, duration, numeral, percent } from "./wording";

const PROOFS: Record<string, string> = {
  spectral: "by the spectral bound",
  cycles: "by the cycle bound",
  clusters: "by the cluster LP",
  total: "which is every entry",
};

const TRIVIAL: Record<string, string> = {
  together: "everything in one cluster",
  apart: "nothing together",
};

/** A saved result may name a proof that only a later version knows. */
function proofText(proof: string): string {
  return Object.hasOwn(PROOFS, proof) ? PROOFS[proof] : `by the proof "${proof}"`;
}

export function shapeText({ rows, columns }: MatrixSummary): string {
  return `${counted(rows, "row")} × ${counted(columns, "column")}`;
}

export function signsText({ positive, negative, missing }: MatrixSummary): string {
  return `${numeral(positive)} +, ${numeral(negative)} −, ${numeral(missing)} missing`;
}

export function matrixText(matrix: MatrixSummary): string {
  const weight = matrix.weighted ? `; total weight ${numeral(matrix.totalWeight)}` : "";
  return `${shapeText(matrix)}: ${signsText(matrix)}${weight}`;
}

export function trivialText(trivial: ClusteringSummary["trivial"], totalWeight: number): string {
  const answer = Object.hasOwn(TRIVIAL, trivial.answer) ? TRIVIAL[trivial.answer] : trivial.answer;
  return `${numeral(trivial.agreements)} (${percent(trivial.agreements, totalWeight)}), with ${answer}`;
}

/** How good the clustering is. */
export function scoreFacts({ matrix, clustering }: Summary): Fact[] {
  if (!clustering) return [];
  const { agreements, upperBound, proof, delta, shuffles } = clustering;
  const { totalWeight } = matrix;
  const whole = matrix.weighted
    ? `a total weight of ${numeral(totalWeight)}`
    : counted(totalWeight, "entry", "entries");
  return present({
    Agreements: `${numeral(agreements)} of ${whole} (${percent(agreements, totalWeight)})`,
    Bound: upperBound !== null && proof && `${numeral(upperBound, Math.ceil)}, ${proofText(proof)}`,
    Trivial: trivialText(clustering.trivial, totalWeight),
    Chance: shuffles?.length ? chanceText(agreements, shuffles, totalWeight) : undefined,
    Target: delta && deltaText(delta, clustering.interrupted),
    Clusters: clustersText(clustering),
  });
}

/** Where the result came from. */
export function originFacts({
  matrix,
  reading,
  clustering,
  seconds,
}: Pick<Summary, "matrix" | "reading" | "clustering" | "seconds">): Fact[] {
  const seed = clustering?.seed === undefined ? "" : `, seed ${clustering.seed}`;
  const times = (["read", "search", "bound"] as const).flatMap((phase) => {
    const taken = seconds?.[phase];
    return taken ? [`${phase} ${duration(taken)}`] : [];
  });
  return present({
    Matrix: matrixText(matrix),
    "Read as": `${reading.source}: ${reading.format}, ${reading.layout} layout`,
    Signs: reading.signRule,
    Method: clustering?.method && `${clustering.method}${seed}`,
    Time: times.join(", "),
  });
}

function present(facts: Record<string, string | false | null | undefined>): Fact[] {
  return Object.entries(facts).flatMap(([label, text]) => (text ? [{ label, text }] : []));
}

function chanceText(agreements: number, shuffles: readonly number[], totalWeight: number): string {
  const mean = shuffles.reduce((sum, one) => sum + one, 0) / shuffles.length;
  const best = shuffles.reduce((most, one) => Math.max(most, one));
  const asGood = shuffles.filter((one) => one >= agreements).length;
  const verdict = asGood
    ? `${numeral(asGood)} did as well as this result, which may be chance`
    : "none did as well as this result";
  const copies = counted(shuffles.length, "shuffled copy", "shuffled copies");
  const average = `${numeral(mean)} (${percent(mean, totalWeight)}) on average`;
  return `${copies} reached ${average} and ${numeral(best)} at most; ${verdict}`;
}

function deltaText(
  { value, reached }: NonNullable<ClusteringSummary["delta"]>,
  cut: boolean,
): string {
  const goal = `${Number((100 * (1 - value)).toPrecision(12))}% of the best possible`;
  if (reached) return `δ = ${value} was reached: at least ${goal} is proved`;
  const ending = cut ? "the work was interrupted" : "the budget ended";
  return `δ = ${value} was not reached: ${ending} before ${goal} was proved`;
}

function clustersText({ clusters, unmatched: { rows, columns } }: ClusteringSummary): string {
  const left = [rows && counted(rows, "row"), columns && counted(columns, "column")].filter(
    Boolean,
  );
  return `${numeral(clusters)}${left.length ? `, with ${left.join(" and ")} unmatched` : ""}`;
}

export const CLUSTER_HEADER = ["Cluster", "Rows", "Columns", "+ inside", "− inside", "Agree"];

export interface ClusterLine {
  /** Absent on the line that adds up the smaller clusters. */
  readonly cluster?: number;
  readonly cells: readonly string[];
}

/** The table of clusters: the largest few, one line for all the others, and the unmatched. */
export function clusterLines({ matrix, clustering }: Summary, most: number): ClusterLine[] {
  if (!clustering) return [];
  const { clusters, largest, unmatched } = clustering;
  const shown = largest.slice(0, clusters === most + 1 ? clusters : most);
  const lines: ClusterLine[] = shown.map((one, place) => ({
    cluster: place + 1,
    cells: [
      ...[place + 1, one.rows, one.columns, one.positive, one.negative].map((n) => numeral(n)),
      percent(one.agreements, one.weight),
    ],
  }));
  const sizeCells = (name: string, size: (side: Side) => number): string[] => [
    name,
    numeral(size("rows")),
    numeral(size("columns")),
    "",
    "",
    "",
  ];
  if (clusters > shown.length) {
    const cells = sizeCells(`${numeral(clusters - shown.length)} smaller`, (side) =>
      shown.reduce((left, one) => left - one[side], matrix[side] - unmatched[side]),
    );
    lines.push({ cells });
  }
  if (unmatched.rows + unmatched.columns > 0) {
    lines.push({ cluster: 0, cells: sizeCells("Unmatched", (side) => unmatched[side]) });
  }
  return lines;
}
