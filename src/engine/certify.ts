/** Makes the certificate of a solution: the solver's best proof, in the checker's format. */
import { disagreementsOf } from "../certificate/check";
import { CERTIFICATE_FORMAT, type Certificate } from "../certificate/format";
import { fractionsOf } from "../certificate/fractions";
import { matrixHash, sealOf } from "../certificate/hashes";
import { certifiable } from "../core/exact/certifiable";
import { toLabels } from "../core/model/clustering";
import type { SignedMatrix } from "../core/model/matrix";
import type { Solution } from "../core/solution";

export function certificateOf(
  matrix: SignedMatrix,
  solution: Solution,
  { k, seed, command }: { k?: number; seed: number; command: string },
): Certificate {
  const { rows, columns } = matrix;
  const { scale, unavoidable, argument } = certifiable(matrix, solution, seed);
  const clusters = clustersOf(matrix, solution, k);
  const [least, disagreements] = disagreementsOf(fractionsOf(matrix), { clusters, scale });
  const content = {
    format: CERTIFICATE_FORMAT,
    version: 1,
    command,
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
