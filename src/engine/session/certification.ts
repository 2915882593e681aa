/** What `--certificate` adds to the value of `cluster`, `groups` and `score`. */
import { TOLERANCE } from "../../core/exact/tighten";
import type { Instance } from "../../core/instance";
import type { Pool } from "../../core/pool";
import type { Solution } from "../../core/solution";
import { toFigures } from "../../result/wording";
import { certificateOf, certifiedBound, type CertifyOptions } from "../certify";
import { VERIFY } from "../verbs/verify";
import type { Value } from "./context";
import { reproduce } from "./result-command";

export async function withCertificate(
  value: Value,
  { weights, score }: Instance,
  solution: Solution,
  options: Omit<CertifyOptions, "command"> & { readonly certificate?: string },
  pool: Pool,
): Promise<Value> {
  const { result, subject } = value;
  if (result.kind !== "clustering" || !result.summary.clustering) return value;
  const { command, clustering, notices } = result.summary;
  pool.progress("Certifying");
  const certificate = await certificateOf(weights, solution, { ...options, command }, pool);
  const certified = certifiedBound(weights, certificate);
  const { bound, disagreements } = solution;
  const isWeaker = bound && bound.unavoidable - certified.unavoidable > TOLERANCE * disagreements;
  const footing =
    bound?.proof === "spectral"
      ? "rests on floating point and, for a large table, on a random draw"
      : "was worked out in floating point";
  const notice =
    `The bound shown ${footing}. The certificate holds the best that was proved in whole ` +
    `numbers: ${score.name.toLowerCase()} of at most ${toFigures(score.ofBound(certified), 5)}.`;
  const summary = {
    ...result.summary,
    clustering: { ...clustering, certifiedBound: certified.value },
    // Any advice stays the last notice.
    notices: isWeaker ? [notice, ...notices] : notices,
  };
  return {
    ...value,
    result: { ...result, summary },
    certificate: {
      text: `${JSON.stringify(certificate)}\n`,
      command: reproduce(VERIFY, subject?.origin, { certificate: options.certificate }),
    },
  };
}
