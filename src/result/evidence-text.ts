/** The test against chance, in words. */
import type { EvidenceSummary } from "./schema";
import { counted, fixed, percent } from "./wording";

/** Counts that beat a redeal of single units, but not the tests that allow for clumps. */
function mayBeClumps({ counts, z }: EvidenceSummary): boolean {
  return counts !== undefined && counts.z >= 3 && z < 1.645;
}

export function verdictText(evidence: EvidenceSummary): string {
  if (evidence.verdict === "clear") return "clearly more than chance";
  if (evidence.verdict !== "weak") return `the evidence is "${evidence.verdict}"`;
  return mayBeClumps(evidence)
    ? "weak evidence, since counts that only come in clumps could give them"
    : "weak evidence, which chance gives less than once in twenty";
}

/** The figures behind the verdict. */
export function evidenceText(evidence: EvidenceSummary): string {
  const { verdict, hidden, counts, presence } = evidence;
  const shuffled = (test: EvidenceSummary["counts"], what: string): string | undefined =>
    test &&
    `Q ${what} is ${fixed(test.observed, 3)}, against ${fixed(test.mean, 3)} in ${counted(test.copies, "shuffled copy", "shuffled copies")} (z = ${fixed(test.z, 1)})`;
  const parts = [
    hidden &&
      `groups predict ${percent(hidden.explained, 1)} of the variance of ${counted(hidden.entries, "hidden entry", "hidden entries")} (z = ${fixed(hidden.z, 1)})`,
    shuffled(counts, "of the counts"),
    shuffled(presence, "of the links"),
  ];
  return `${verdict}: ${parts.filter(Boolean).join("; ")}`;
}
