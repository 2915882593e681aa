/** What a summary says, in words. */
import { evidenceText } from "./evidence-text";
import { proofText, scoreText } from "./quality";
import type { ClusteringSummary, Fact, MatrixSummary, Summary } from "./schema";
import type { Side } from "../core/model/sides";
import { counted, duration, fixed, numeral, percent } from "./wording";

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
function argumentText(proof: string): string {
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
export function scoreFacts({ matrix, clustering, evidence }: Summary): Fact[] {
  if (!clustering) return [];
  const { agreements, upperBound, proof, delta, shuffles } = clustering;
  const { totalWeight = matrix.totalWeight } = clustering;
  const whole =
    matrix.weighted || clustering.totalWeight !== undefined
      ? `a total weight of ${numeral(totalWeight)}`
      : counted(totalWeight, "entry", "entries");
  return present({
    Evidence: evidence && evidenceText(evidence),
    // With evidence, the headline is about the groups, and leaves this to be said here.
    Quality: evidence && `${scoreText(clustering, matrix)}: ${proofText(clustering)}`,
    Agreements: `${numeral(agreements)} of ${whole} (${percent(agreements, totalWeight)})`,
    Bound:
      upperBound !== null && proof && `${numeral(upperBound, Math.ceil)}, ${argumentText(proof)}`,
    Trivial: trivialText(clustering.trivial, totalWeight),
    ...ownFacts(clustering),
    Chance: shuffles?.length ? chanceText(agreements, shuffles, totalWeight) : undefined,
    Target: delta && deltaText(delta, clustering.interrupted),
    Clusters: clustersText(clustering),
  });
}

/** Modularity and profile have figures of their own, which stand in for those of the agreements. */
function ownFacts(clustering: ClusteringSummary): Record<string, string | undefined> {
  const { modularity, modularityBound, normalisedModularity, fit, fitBound, sumOfSquares, proof } =
    clustering;
  const others = { Agreements: undefined, Trivial: undefined };
  if (modularity !== undefined) {
    const normalised =
      typeof normalisedModularity === "number"
        ? `; normalised, ${fixed(normalisedModularity, 3)}`
        : "";
    const most =
      typeof modularityBound === "number" &&
      fixed(clustering.optimal ? modularity : Math.ceil(modularityBound * 1e5) / 1e5, 5);
    const bound = most && proof ? `${most}, ${argumentText(proof)}` : undefined;
    return {
      ...others,
      Bound: undefined,
      Modularity: `Q = ${fixed(modularity, 5)}${normalised}${bound ? `; at most ${bound}` : ""}`,
    };
  }
  if (fit === undefined) return {};
  const bound =
    typeof fitBound === "number"
      ? `; at most ${numeral(fitBound, Math.ceil)}, by the singular values`
      : "";
  return {
    ...others,
    Fit: `${numeral(fit)} of a sum of squares of ${numeral(sumOfSquares ?? 0)}${bound}`,
  };
}

/** Where the result came from. */
export function originFacts({
  matrix,
  reading,
  clustering,
  seconds,
}: Pick<Summary, "matrix" | "reading" | "clustering" | "seconds">): Fact[] {
  const seed = clustering?.seed === undefined ? "" : `, seed ${clustering.seed}`;
  const objective = scoresSigns({ clustering }) ? "" : `, for ${clustering?.objective}`;
  const times = (["read", "search", "bound"] as const).flatMap((phase) => {
    const taken = seconds?.[phase];
    return taken ? [`${phase} ${duration(taken)}`] : [];
  });
  return present({
    Matrix: matrixText(matrix),
    "Read as": `${reading.source}: ${reading.format}, ${reading.layout} layout`,
    Signs: reading.signRule,
    Method: clustering?.method && `${clustering.method}${objective}${seed}`,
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

/** Only the paper's objective asks of each sign that it agree: + inside a cluster, and − outside. */
export function scoresSigns({ clustering }: Pick<Summary, "clustering">): boolean {
  return (clustering?.objective ?? "agreements") === "agreements";
}

export function clusterHeader(summary: Summary): string[] {
  const signs = scoresSigns(summary) ? ["+ inside", "− inside", "Agree"] : [];
  return ["Cluster", "Rows", "Columns", ...signs];
}

export interface ClusterLine {
  /** Absent on the line that adds up the smaller clusters. */
  readonly cluster?: number;
  readonly cells: readonly string[];
}

/** The table of clusters: the largest few, one line for all the others, and the unmatched. */
export function clusterLines(summary: Summary, most: number): ClusterLine[] {
  const { matrix, clustering } = summary;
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
  const { length } = clusterHeader(summary);
  return lines.map((line) => ({ ...line, cells: line.cells.slice(0, length) }));
}
