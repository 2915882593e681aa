/** Makes the certificate of a solution: the solver's best proof, in the checker's format. */
import { disagreementsOf } from "../certificate/check";
import { CERTIFICATE_FORMAT, type Certificate } from "../certificate/claims";
import { fractionsOf } from "../certificate/fractions";
import { matrixHash, sealOf } from "../certificate/hashes";
import { boundOf } from "../core/bound/rounding";
import { certifiable } from "../core/exact/certifiable";
import { provedBy } from "../core/exact/tighten";
import { toLabels } from "../core/model/clustering";
import type { SignedMatrix } from "../core/model/matrix";
import type { ObjectiveOptions } from "../core/objective-table";
import type { SolveOptions } from "../core/options";
import type { Pool } from "../core/pool";
import type { Bound, Solution } from "../core/solution";

export interface CertifyOptions
  extends ObjectiveOptions, Pick<SolveOptions, "k" | "seed" | "effort" | "time" | "exact"> {
  readonly command: string;
}

export async function certificateOf(
  matrix: SignedMatrix,
  solution: Solution,
  options: CertifyOptions,
  pool: Pool,
): Promise<Certificate> {
  const { rows, columns } = matrix;
  const { k, seed, effort, exact, time = Infinity } = options;
  const { objective = "agreements", binary = false, resolution = 1 } = options;
  if (objective === "profile") throw new Error("A profile has no weights to certify.");
  const spent = solution.seconds.search + solution.seconds.bound;
  const budget = { k, seed, effort, exact, deadline: Date.now() + 1000 * (time - spent) };
  const { scale, unavoidable, argument } = await certifiable(matrix, solution, budget, pool);
  const clusters = clustersOf(matrix, solution, k);
  const [least, disagreements] = disagreementsOf(fractionsOf(matrix), { clusters, scale });
  const content = {
    format: CERTIFICATE_FORMAT,
    version: 1,
    command: options.command,
    weights: objective === "modularity" ? { objective, binary, resolution } : { objective },
    matrix: { rows, columns, sha256: matrixHash(matrix) },
    k: k ?? null,
    scale,
    disagreements,
    bound: k === 1 ? least : unavoidable,
    clusters,
    proof: k === 1 ? { kind: "one cluster" as const } : argument,
  } as const;
  return { ...content, seal: sealOf(content) };
}

/** A certificate's bound, as results give one. */
export function certifiedBound(matrix: SignedMatrix, { scale, bound, proof }: Certificate): Bound {
  const unavoidable = provedBy(matrix, { scale, unavoidable: bound });
  return boundOf(matrix, unavoidable, proof.kind === "cycles" ? "cycles" : "clusters");
}

/** Under k, a certificate has no unmatched: they get numbers, and so count as clusters. */
function clustersOf(
  matrix: SignedMatrix,
  { clustering }: Solution,
  k: number | undefined,
): Certificate["clusters"] {
  if (k === undefined)
    return { rows: [...clustering.rowClusters], columns: [...clustering.columnClusters] };
  const numbers = Array.from(
    toLabels(matrix, clustering),
    (label) => label || clustering.clusters + 2,
  );
  return { rows: numbers.slice(0, matrix.rows), columns: numbers.slice(matrix.rows) };
}
